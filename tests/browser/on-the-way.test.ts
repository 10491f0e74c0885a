/* Replayed tracks and live files, on a small town. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeLiveFile } from '../../src/city/live.ts';
import { packId, writePack } from '../../src/city/pack.ts';
import { host, mapDrawn, readyOffline, seriousFindings, visit, writeSite } from '../support/browser.ts';
import { crossroads } from '../support/crossroads.ts';
import { jittered } from '../support/fleet.ts';
import { seeded } from '../support/random.ts';
import { alert, CANCELED, late, liveAt, position, update } from '../support/realtime.ts';
import { pointAt, time } from '../support/town.ts';
import { cards, cityArguments, key, leafby, seen, setClock } from './handheld.ts';

const city = await crossroads();
const pack = writePack(city);
const RIDE = 'from=stop:Ash&to=stop:Zoo&form=transit';

/** A phone with an online voice and an offline one, an audio session, and a wake lock that needs a tap. */
function equip() {
  const signs = { said: [], sessions: [], isAwake: false };
  const voices = [false, true].map((localService) => ({ lang: 'en-GB', localService, default: !localService }));
  navigator.geolocation.watchPosition(({ coords }) => setTimeout(() => (signs.longitude = coords.longitude)));
  let isTapped = false;
  addEventListener('pointerdown', () => (isTapped = true));
  Object.assign(window, {
    signs,
    SpeechSynthesisUtterance: function (text) {
      this.text = text;
    },
  });
  Object.assign(speechSynthesis, {
    getVoices: () => voices,
    speak: ({ text, voice }) => text && signs.said.push(voice.localService ? text : 'online'),
  });
  navigator.audioSession = Object.defineProperty({}, 'type', {
    set(type) {
      signs.sessions.push(type);
    },
  });
  navigator.wakeLock.request = async () => {
    if (!isTapped) throw new DOMException('Not now', 'NotAllowedError');
    signs.isAwake = true;
    return { release: async () => void (signs.isAwake = false) };
  };
}

async function phone(options = {}, own = pack) {
  const folder = writeSite(cityArguments(own));
  const tab = await visit(await host(folder, '/town/'), { webgl: false, permissions: ['geolocation'], ...options });
  const { page, context } = tab;
  await context.addInitScript(equip);
  const random = seeded(1);
  return {
    ...tab,
    folder,
    async publish(at, entities) {
      writeFileSync(join(folder, 'testham.live.json'), writeLiveFile(packId(pack), liveAt(city, time(at), entities)));
      if (page.url() !== 'about:blank') await setClock(page, time(at) + 10);
    },
    /** Goes steadily from one time and place to another, with jitter. */
    async replay([start, ...from], [end, ...to], fixes = 4) {
      for (let i = 1; i <= fixes; i++) {
        const along = (a, b) => a + ((b - a) * i) / fixes;
        const [longitude, latitude] = jittered(pointAt(along(from[0], to[0]), along(from[1], to[1])), 6, random);
        await context.clock.setFixedTime(1000 * Math.round(along(time(start), time(end))));
        await context.setGeolocation({ latitude, longitude, accuracy: 12 });
        await page.waitForFunction((wanted) => window.signs.longitude === wanted, longitude, { polling: 10 });
      }
    },
    said: () => expect.poll(() => page.evaluate(() => window.signs.said.join(' | '))),
  };
}

test('live times reach cards, steps, boards and the map, and come and go with the signal', async () => {
  const { page, context, go, publish } = await phone({ webgl: true });
  const text = '<img src=x onerror=alert(1)> Works';
  const news = [
    update('0', [late('Ash', 120)]),
    position({ tripId: '0' }, pointAt(0, 0)),
    alert(text, [{ routeId: '1' }]),
  ];
  await publish('08:00', news);
  await go(`advise?${RIDE}`);
  await seen(page.locator('.card-face').first()).toContain(`Bus 1 at 08:07 · live: 2 min late ${text}`);
  await seen(page.locator('.honesty')).toContain('Live, as of 5 s ago');
  await mapDrawn(page);
  await seen(page.getByRole('img', { name: 'Your ride' })).toContain('1');

  await publish('08:00:30', [...news, update({ tripId: '3', scheduleRelationship: CANCELED })]);
  await expect.poll(async () => (await cards(page))[0]).toContain('Tram T');
  await go(`steps?${RIDE}`);
  await seen(page.locator('.timeline')).toMatch(/08:07 was due at 08:05 Ash.*live: 2 min late/);
  await go('stop?stop=Cross');
  await seen(page.locator('.departure')).toMatch(/Live: 2 min late.*08:16.*36 Zoo Cancelled 08:18/);
  await seen(page.locator('.alert')).toBe(text);
  expect([await page.locator('.panel img').count(), await seriousFindings(page)]).toEqual([0, []]);

  await readyOffline(page);
  await context.setOffline(true);
  await setClock(page, time('08:02'));
  await seen(page.locator('h2')).toContain('Live, as of 2 min ago');
  await setClock(page, time('08:05'));
  await seen(page.locator('h2')).toContain('Live times are 5 min old, so this is the timetable');
  await seen(page.locator('.departure')).not.toContain('late');
  await seen(page.locator('.departure')).toContain('Cancelled');
  await publish('08:05', news);
  await context.setOffline(false);
  await seen(page.locator('.departure')).toContain('2 min late');
});

test('the first screen warns when a cancellation breaks a routine', async () => {
  const { page, go, publish } = await phone();
  await publish('08:00', []);
  await go('day?from=stop:Ash&visits=stop:Cedar@08:12-08:30&date=2025-03-12&way=transit');
  await key(page, 'Wednesday').tap();
  await go('advise');
  await seen(page.locator('.commute')).toMatch(/^To Cedar .*Leave in \d min.*arrive 08:11$/);
  await publish('08:00:30', [update({ tripId: '0', scheduleRelationship: CANCELED })]);
  await seen(page.locator('.commute')).toMatch(/usual way does not work.*Bus 1.*cancelled/);
});

test('a released pack says that it needs rebuilding, and a hidden app asks for nothing', async () => {
  const { page, go, folder, publish } = await phone({}, leafby({ name: 'Testham', estimated: [] }));
  await publish('08:00', []);
  await go();
  await key(page, /^Try an example/).tap();
  await seen(page.locator('.honesty')).toContain('This city needs rebuilding for live times');
  rmSync(join(folder, 'testham.live.json'));
  const asked = await page.evaluate(() => {
    const urls = [];
    window.fetch = async (url) => (urls.push(String(url)), new Response(null, { status: 404 }));
    return [true, false].map((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
      return urls.filter((url) => url.includes('live')).length;
    });
  });
  expect(asked).toEqual([0, 1]);
});

test('offline, a bus that is stuck in traffic loses its change, and the phone finds another way', async () => {
  const { page, context, go, replay, said } = await phone();
  await go(`steps?${RIDE}`);
  await readyOffline(page);
  await context.setOffline(true);
  await key(page, 'Go').tap();
  await said().toBe(
    'Wait at Ash for Bus 1 towards Beeston, due in 5 minutes. | Alerts cannot sound while the phone is locked.',
  );
  await replay(['08:05', 0, 0], ['08:09:30', 1.5, 0]);
  await seen(page.locator('.running')).toBe('Running on time');
  await replay(['08:09:30', 1.5, 0], ['08:11:30', 1.5, 0]);
  await seen(page.locator('.running')).toBe('Running 2 min late');
  await replay(['08:11:30', 1.5, 0], ['08:15:30', 1.5, 0], 1);
  const warning = 'Running 6 min late. Stay on to Beeston for the tram. Tram T leaves Beeston at 08:30.';
  await seen(page.getByRole('alert')).toBe(`You will miss the 36 ${warning} You arrive at 08:38.`);
  await said().toContain(`You will miss the 36. ${warning.replace('min', 'minutes')}`);
  expect(await page.evaluate(() => window.signs.sessions)).toContain('playback');
  await key(page, 'Follow new advice').tap();
  await seen(page.locator('.instruction')).toContain('Stay on to Beeston 4 stops to go');
});

test("I'm on a bus recognises the line, asks, and follows it to somewhere that is searched for", async () => {
  const { page, go, replay } = await phone();
  await go();
  await key(page, "I'm on a bus").tap();
  await seen(page.locator('wl-aboard')).toContain('Keep Wayleaf open');
  await replay(['08:10:50', 1.3, 0], ['08:12:10', 1.72, 0], 8);
  await seen(page.locator('wl-aboard .row')).toMatch(/1 To Beeston Running 2 min late, at a guess$/);
  await page.locator('wl-aboard .row').tap();
  await seen(page.locator('wl-aboard .row')).toBe('Cedar | Cross | Elm | Beeston');
  await key(page, 'Search').first().tap();
  await page.locator('wl-search input').fill('Zoo');
  await page.locator('wl-search .row', { hasText: 'Zoo' }).first().tap();
  await seen(page.locator('.instruction')).toContain('Stay on to Cross');
  await seen(page.locator('.timeline')).toContain('36');
});

test('a drive is spoken, goes another way after a wrong turn, and shows the true state of the screen lock', async () => {
  const { page, go, replay, said } = await phone();
  await go('steps?from=stop:Ash&to=stop:Zoo&form=car');
  await key(page, 'Go').tap();
  await key(page, 'Test the alert').tap();
  await seen(page.locator('.flash')).toContain('only a test');
  await said().toContain('only a test');
  await replay(['08:00', 0, 0], ['08:01:20', 1, 0]);
  await seen(page.locator('.driving')).toMatch(/^1\.2 mi Turn left onto Zoo Road/);
  await replay(['08:01:20', 1, 0], ['08:01:45', 1, 0.25], 5);
  await said().toContain('Going another way.');
  await replay(['08:01:45', 1, 0.25], ['08:03', 1, 1], 2);
  await replay(['08:03', 1, 1], ['08:05:30', 2.5, 1], 2);
  await replay(['08:05:30', 2.5, 1], ['08:06:15', 2.95, 1], 9);
  await said().toMatch(/In \d+ yards, turn left onto Zoo Road.* \| Turn left onto Zoo Road/);

  await page.reload();
  await seen(page.locator('.remark.warning')).toContain('refused to stay awake');
  expect(await page.getByRole('switch', { name: 'Keep the screen awake' }).isChecked()).toBe(false);
  await page.locator('.instruction').tap();
  await expect.poll(() => page.evaluate(() => window.signs.isAwake)).toBe(true);
  await seen(page.locator('wl-trip')).not.toContain('refused');
});
