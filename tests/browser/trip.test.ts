import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { pathMetres, type Point, pointAlong, project } from '../../src/city/geometry.ts';
import { isRide, type Journey } from '../../src/routing/advice/journey.ts';
import { type DeviceOptions, seriousFindings, serve, TABLET, visit } from '../support/browser.ts';
import { cards, COMMUTE, ends, key, link, notices, seen, setClock, stored, stripKey } from './handheld.ts';

const LOCATED = { permissions: ['geolocation'] };

/** Counts what would be heard and felt, and notes whether the screen is being kept awake. */
function listen() {
  const signs = { tones: 0, buzzes: 0, isAwake: false };
  Object.assign(window, { signs });
  const hear = ({ coords }) => setTimeout(() => (window.heard = String([coords.longitude, coords.latitude])));
  navigator.geolocation.watchPosition(hear);
  OscillatorNode.prototype.start = OscillatorNode.prototype.stop = () => void (signs.tones += 0.5);
  navigator.vibrate = () => ++signs.buzzes > 0;
  navigator.wakeLock.request = async () => {
    signs.isAwake = true;
    return { release: async () => void (signs.isAwake = false) };
  };
}

async function setOff(address: string, options: DeviceOptions = {}) {
  const tab = await visit(await serve(), { webgl: false, ...options });
  await tab.context.addInitScript(listen);
  await tab.go(`steps?${address}`);
  await key(tab.page, 'Go').tap();
  await expect.poll(() => stored(tab.page, 'user', 'trip')).toBeDefined();
  const journey: Journey = (await stored(tab.page, 'user', 'trip')).journey;
  return { ...tab, journey, ride: journey.legs.find(isRide)! };
}

async function beAt(page: Page, [longitude, latitude]: Point, at: number) {
  await page.context().clock.setFixedTime(1000 * at);
  await page.context().setGeolocation({ latitude, longitude, accuracy: 10 });
  await page.waitForFunction((wanted) => window.heard === wanted, String([longitude, latitude]), { polling: 10 });
}

const instruction = (page: Page) => seen(page.locator('.instruction'));
const signs = (page: Page) => expect.poll(() => page.evaluate(() => window.signs));

/** Some positions along a path, from one distance and time on. */
async function travel(page: Page, path: Point[], [metres, at]: number[], speed: number, seconds: number, every = 5) {
  for (let after = 0; after <= seconds; after += every)
    await beAt(page, pointAlong(path, metres + speed * after), at + after);
}

test.each([
  ['phone', {}],
  ['tablet', { size: TABLET }],
])('on a %s a trip finds a late tram when it is unlocked, and alerts once from a dimmed screen', async (_, size) => {
  const { page, journey, ride } = await setOff(`${COMMUTE}&journey=transit`, { ...LOCATED, ...size });
  await beAt(page, ride.from.point, ride.depart - 120);
  await instruction(page).toMatch(/Wait for .* towards Toton Lane At Hucknall, \d\d:\d\d, in 2 min/);
  await seen(page.locator('.honesty')).toContain('Following your position');

  // By the clock alone it would be at the last stop but one.
  const along = (call: number) => project(ride.path, ride.calls.at(call)!.point).alongMetres;
  await setClock(page, ride.arrive - 20);
  await instruction(page).toContain('Finding where you are');
  await travel(page, ride.path, [along(-4) + 50, ride.arrive - 15], 8, 20);
  await instruction(page).toContain('4 stops to go');
  await seen(page.locator('.offer')).toContain('Alerts cannot sound while the phone is locked');
  await key(page, 'Keep awake, dimmed').tap();
  await seen(page.locator('wl-dimmed')).toContain('4 stops to go');
  await signs(page).toEqual({ tones: 0, buzzes: 0, isAwake: true });
  expect(await seriousFindings(page)).toEqual([]);

  await travel(page, ride.path, [along(-1) - 80, journey.arrive + 200], 8, 25);
  await signs(page).toEqual({ tones: 5, buzzes: 1, isAwake: true });
  await key(page, 'Tap twice to brighten').tap();
  await seen(page.locator('wl-dimmed')).toContain('Get off at the next stop');
  await key(page, 'Tap twice to brighten').dblclick();
  await page.locator('wl-dimmed').waitFor({ state: 'detached' });
  await instruction(page).toBe('Get off at the next stop Old Market Square');

  await expect.poll(async () => (await stored(page, 'user', 'trip')).said).toContain(`off ${ride.to.stopId}`);
  await page.reload();
  await instruction(page).toContain('Get off at the next stop');
  await beAt(page, journey.legs.at(-1)!.to.point, journey.arrive + 400);
  await instruction(page).toContain('You have arrived');
  await key(page, 'Done').tap();
  await signs(page).toEqual({ tones: 0, buzzes: 0, isAwake: false });
});

test('with location refused, a trip goes by the clock and still alerts', async () => {
  const { page, go, journey, ride } = await setOff(`${COMMUTE}&journey=transit`, { permissions: [] });
  await seen(page.locator('.honesty')).toContain('No position, so this goes by the clock');
  await setClock(page, ride.depart + 300);
  await instruction(page).toContain('Stay on to Old Market Square');
  await setClock(page, ride.arrive - 20);
  await instruction(page).toContain('Get off at the next stop');
  await signs(page).toMatchObject({ buzzes: 1 });
  await key(page, /^Waiting for the tram/).tap();
  await instruction(page).toMatch(/^Missed the .* leaves Hucknall at/);
  await key(page, 'Follow new advice').tap();
  await instruction(page).toContain('Wait for');
  await setClock(page, journey.arrive + 3600);
  await instruction(page).toContain('You should be there by now');

  await go('advise');
  await key(page, 'Start from my location').tap();
  await notices(page).toContain('not allowed to use your location');
});

test('a car left at a Park & Ride is remembered, and the way home collects it', async () => {
  const { page, go, journey, ride } = await setOff('from=Kimberley&to=Old Market Square&journey=car-transit', {
    permissions: [],
  });
  const site = journey.site!.name;
  await seen(page.locator('.remark.warning')).toContain('Do not handle your phone while driving');
  await setClock(page, ride.depart + 60);
  await seen(page.locator('.offer').first()).toContain(`Did you leave your car at ${site}?`);
  await key(page, 'Yes, remember it').tap();
  await notices(page).toContain(`your car is at ${site}`);
  await key(page, 'End').tap();
  await expect.poll(() => stored(page, 'user', 'trip')).toBeUndefined();

  await setClock(page, '2025-03-12T17:00:00Z');
  await go('places');
  await page.reload();
  await key(page, 'Way home').tap();
  await ends(page).toBe('From Old Market Square | To Kimberley');
  expect((await cards(page))[0]).toContain(`Collect your car at ${site.replace(' Park & Ride', '')}`);
  await seen(page.locator('.answer > .remark').first()).toMatch(
    /^Last service to your car: .* at (23|Thu 00):\d\d\. Leave by/,
  );
  await key(page, 'I have collected my car').waitFor();
  await setClock(page, '2025-03-13T02:30:00Z');
  await seen(page.locator('.answer > .remark').first()).toContain('too late for the last service');

  await setClock(page, '2025-03-13T08:00:00Z');
  await seen(page.locator('.card-times').first()).toMatch(/^Leave 08:/);
  await page
    .getByRole('link', { name: /^Steps for/ })
    .first()
    .tap();
  await key(page, 'Go').tap();
  await seen(page.locator('.timeline')).toContain('Collect your car');
  await setClock(page, (await stored(page, 'user', 'trip')).journey.arrive - 240);
  await key(page, /^Driving to/).tap();
  await expect.poll(async () => (await stored(page, 'user', 'profile')).parked).toEqual([]);
  await key(page, 'End').tap();
  await stripKey(page, 'Places').tap();
  await seen(page.locator('wl-places')).toMatch(/^Your places Home/);
});

test('a newcomer is asked once about a bike, which is left at the tram and collected on the way home', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('advise?from=Kimberley&to=Old Market Square');
  await key(page, 'Yes').tap();
  await seen(page.locator('[data-form=cycle-transit] .card-face')).toMatch(/Leave your bike at .* busy roads/);
  expect(await page.locator('.bike-question').count()).toBe(0);
  await link(page, /^Steps for Bike & Ride/).tap();
  await seen(page.locator('.timeline')).toMatch(/Cycle .* m (up|down).*Lock your bike here/);
  await page.locator('.hill-profile').first().waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await key(page, /^I have left my bike at/).tap();

  await setClock(page, '2025-03-12T17:00:00Z');
  await go('places');
  await page.reload();
  await key(page, 'Way home').tap();
  await expect.poll(async () => (await cards(page))[0]).toContain('Collect your bike at');
  await key(page, 'I have collected my bike').tap();
  await expect.poll(async () => (await stored(page, 'user', 'profile')).parked).toEqual([]);
});

test('a slow drive followed by GPS lengthens the next, says so, and can be forgotten', async () => {
  const { page, go, journey } = await setOff(`${COMMUTE}&form=car`, LOCATED);
  const drive = journey.legs.find(({ mode }) => mode === 'car')!;
  for (let metres = 200; metres < 0.6 * pathMetres(drive.path); metres += 600) {
    await beAt(page, pointAlong(drive.path, metres), Math.round(drive.depart + metres / 3));
    await expect
      .poll(async () => (await stored(page, 'user', 'trip')).track?.at(-1)?.[0])
      .toBeGreaterThan(metres - 100);
  }
  await key(page, /^End/).first().tap();
  await go(`advise?${COMMUTE}&form=car&at=2025-03-13T08:00`);
  await seen(page.locator('.card-caveat')).toContain('from your own drives');
  const minutes = async () => parseInt(await page.locator('.card-duration').first().innerText());
  const learned = await minutes();

  await go('settings');
  await key(page, 'Forget my drives').tap();
  await go(`advise?${COMMUTE}&form=car&at=2025-03-13T08:00`);
  await expect.poll(minutes).toBeLessThan(learned);
  expect(await page.locator('.card-caveat').count()).toBe(0);
});

test('cards, steps and Compare show money, and a pass makes the tram cheapest', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`steps?${COMMUTE}&journey=transit`);
  await seen(page.locator('.costs')).toMatch(/Tram single price as of July 2024 £3\.30/);
  await go(`compare?${COMMUTE}&journey=transit`);
  await seen(page.locator('.headline')).toMatch(/^£[\d,]+ and .* less/);
  await seen(page.locator('.costs')).toMatch(/Tram day ticket; singles come to £6\.60 £5\.40/);
  await go('settings');
  await page.getByRole('switch', { name: 'Pass for Nottingham Express Transit' }).tap();
  await go(`advise?${COMMUTE}&priority=cost`);
  await seen(page.locator('.card-face').first()).toMatch(/Cheapest.*Free/);
});
