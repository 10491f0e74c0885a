import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { metresBetween } from '../../src/city/geometry.ts';
import { writePack } from '../../src/city/pack.ts';
import { mapDrawn, PHONE, serve, type Tab, TABLET, visit } from '../support/browser.ts';
import { haveCities, realCity } from '../support/real-cities.ts';
import {
  cards,
  cityArguments,
  COMMUTE,
  downloaded,
  dialogKey,
  ends,
  fingerAt,
  forms,
  key,
  link,
  notices,
  paramOf,
  pickFiles,
  savePlace,
  seen,
  setClock,
  stored,
  stripKey,
  THREE_WAYS,
  tipOf,
} from './handheld.ts';

const SUBURB = { lat: 52.998, lon: -1.208 };
const CENTRE = { lat: 52.9531, lon: -1.1452 };
const EVERY_WAY = expect.arrayContaining(['car', 'transit', 'car-transit']);

const latitudeOf = (page: Page, end: string) => parseFloat(paramOf(page, end) ?? '');

async function middleOfMap(page: Page) {
  const { x, y, width, height } = (await page.locator('.map').boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Where to tap is found by first putting the pins there by address. A phone's map then grows about its middle. */
async function tapTwiceAndDrag({ page, go }: Tab, goal = CENTRE) {
  await go(`advise?from=${SUBURB.lat},${SUBURB.lon}&to=${goal.lat},${goal.lon}&priority=time`);
  await page.locator('.pin.to').waitFor();
  await mapDrawn(page);
  const [suburb, centre] = [await tipOf(page, 'from'), await tipOf(page, 'to')];
  const keys = (await page.locator('.map-views').boundingBox())!;
  expect(centre.x + 16, 'a pin keeps clear of the buttons').toBeLessThan(keys.x);
  const middle = await middleOfMap(page);
  await key(page, 'New journey').tap();
  await page.locator('.pin.to').waitFor({ state: 'detached' });
  await mapDrawn(page);
  const down = (await middleOfMap(page)).y - middle.y;

  await page.touchscreen.tap(suburb.x, suburb.y + down);
  await expect.poll(() => latitudeOf(page, 'from')).toBeCloseTo(SUBURB.lat, 2);
  await page.touchscreen.tap(centre.x, centre.y + down);
  await expect.poll(() => latitudeOf(page, 'to')).toBeCloseTo(goal.lat, 2);
  await forms(page).toEqual(EVERY_WAY);
  const before = await cards(page);

  await mapDrawn(page);
  const pin = await tipOf(page, 'to');
  const finger = await fingerAt(page, { x: pin.x, y: pin.y - 22 });
  await finger.move(0, 24);
  await finger.lift();
  await expect.poll(() => latitudeOf(page, 'to')).toBeLessThan(goal.lat - 0.001);
  await expect.poll(() => cards(page)).not.toEqual(before);
  await forms(page).toEqual(EVERY_WAY);
}

test.each([
  // A phone's map makes room for three cards.
  ['phone', PHONE, 1 / 3],
  ['tablet', TABLET, 1 / 2],
])('on a %s, two taps and a drag give advice by car, transit and Park & Ride', async (_, size, share) => {
  const tab = await visit(await serve(), { size });
  await tapTwiceAndDrag(tab);
  const map = (await tab.page.locator('.map').boundingBox())!;
  expect(map.height).toBeGreaterThan(size.height * share);
  const [card, strip] = await Promise.all(
    ['.journey-card', '.key-strip'].map((part) => tab.page.locator(part).first().boundingBox()),
  );
  expect(card!.y + card!.height).toBeLessThan(strip!.y);
});

test.skipIf(!haveCities)('so they do on the real Nottingham, whose expired timetable is owned up to', async () => {
  const pack = writePack(await realCity('nottingham'));
  const tab = await visit(await serve(...cityArguments(pack)));
  // Beside the tram stop, Park & Ride is both quicker and greener than the car, which then gets no card.
  await tapTwiceAndDrag(tab, { lat: 52.952, lon: -1.144 });
  await seen(tab.page.locator('.honesty')).toContain('Not live times');
  await tab.go(`advise?from=${SUBURB.lat},${SUBURB.lon}&to=${CENTRE.lat},${CENTRE.lon}&at=2031-03-12T08:00`);
  await key(tab.page, 'Use old times').tap();
  await seen(tab.page.locator('.honesty')).toContain('Timetable out of date');
});

test('with no WebGL, forgiving search gives advice, and Back and reload restore it', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go();
  await seen(page.locator('.no-map')).toContain('needs WebGL');
  for (const [field, typed, found] of [
    ['From…', 'hucknal', /^Hucknall Town/],
    ['To…', 'lace markit', /^Lace Market/],
  ] as const) {
    await link(page, field).tap();
    await page.getByRole('searchbox').fill(typed);
    await key(page, found).first().tap();
  }
  await forms(page).toEqual(EVERY_WAY);
  const out = await cards(page);

  await key(page, 'Swap start and destination').tap();
  await ends(page).toBe('From Lace Market | To Hucknall');
  await page.getByLabel('Priority').selectOption('Greenest');
  const back = await cards(page);
  expect(back[0]).toMatch(/Saves .*Greenest/);
  await page.reload();
  expect(await cards(page)).toEqual(back);
  await page.goBack();
  await page.goBack();
  await expect.poll(() => cards(page)).toEqual(out);
});

test('a shared address gives the same advice another day, with other settings, in another time zone', async () => {
  const server = await serve();
  const sender = await visit(server, { webgl: false, permissions: ['clipboard-read', 'clipboard-write'] });
  await sender.go('settings');
  await sender.page.getByLabel('Vehicle').selectOption('electric');
  await sender.go(`advise?${COMMUTE}`);
  const sent = await cards(sender.page);
  await key(sender.page, 'Share').tap();
  await sender.page.getByRole('switch', { name: 'Send my settings' }).tap();
  await seen(sender.page.getByRole('dialog')).toContain('It has your settings: vehicle.');
  await key(sender.page, 'Copy link').tap();
  await notices(sender.page).toContain('copied');
  const address = await sender.page.evaluate(() => navigator.clipboard.readText());

  const { page } = await visit(server, { webgl: false, timezoneId: 'Pacific/Auckland', time: '2025-07-01T21:30:00Z' });
  await page.goto(address);
  expect(await cards(page)).toEqual(sent);
  await seen(page.locator('.clock')).toContain('22:30');
  await key(page, 'Use mine').tap();
  await expect.poll(() => cards(page)).not.toEqual(sent);

  await key(page, /^Leave/).tap();
  await page.getByRole('radio', { name: 'Arrive by' }).tap();
  await page.getByLabel('Time in Nottingham').fill('09:30');
  await key(page, 'OK').tap();
  await expect.poll(async () => (await cards(page))[0]).toMatch(/arrive 09:(2\d|30)/);
});

test('Share shows what it sends, which is a stop near home and no settings', async () => {
  const tab = await visit(await serve(), { webgl: false, permissions: ['clipboard-read', 'clipboard-write'] });
  const { page, go } = tab;
  const door = '52.99812,-1.20834';
  const sent = async () => {
    await dialogKey(page, 'Copy link').tap();
    await notices(page).toContain('copied');
    await key(page, 'Dismiss').tap();
    const address = await page.evaluate(() => navigator.clipboard.readText());
    return Object.fromEntries(new URLSearchParams(address.split('?')[1]));
  };
  await savePlace(tab, 'home', door);
  await go('settings');
  await page.getByRole('switch', { name: 'Step-free travel' }).tap();
  await go(`advise?from=${door}&to=Lace Market`);
  await cards(page);
  await key(page, 'Share').tap();
  await seen(page.getByRole('dialog')).toMatch(
    /Sellers Wood Drive.* to Lace Market.*not your exact place.*none of your settings/,
  );
  const nearby = await sent();
  expect(nearby).toEqual({ city: 'nottingham', from: expect.any(String), to: 'Lace Market', at: '2025-03-12T08:00' });
  const [lat, lon] = nearby.from.split(',').map(Number);
  expect(metresBetween([lon, lat], [-1.20834, 52.99812])).toBeGreaterThan(100);

  await key(page, 'Share').tap();
  await page.getByRole('switch', { name: 'Send the exact places' }).tap();
  await seen(page.getByRole('dialog')).toContain('to the metre');
  expect(await sent()).toEqual({ ...nearby, from: door });
});

test('a bare time is its next occurrence, a stop says when its list starts, and open steps keep still', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`steps?${THREE_WAYS}&journey=transit`);
  await page.locator('.timeline').waitFor();
  const steps = await page.locator('.timeline').textContent();
  await setClock(page, '2025-03-12T10:57:00Z');
  await seen(page.locator('wl-steps .remark').first()).toMatch(/^These steps are for leaving at 08:0\d/);
  expect(await page.locator('.timeline').textContent()).toBe(steps);
  await key(page, 'Leave now').tap();
  await seen(page.locator('wl-steps h2')).toMatch(/^Tram .* arrive 11:\d\d/);

  await stripKey(page, 'Plan').tap();
  await key(page, /^Leave/).tap();
  await page.getByRole('radio', { name: 'Arrive by' }).tap();
  await page.getByLabel('Time in Nottingham').fill('09:00');
  await key(page, 'OK').tap();
  await seen(page.locator('.when')).toMatch(/^By Thu\w* 09:00$/);
  expect(paramOf(page, 'at')).toBe('2025-03-13T09:00');

  await go('stop?stop=Lace Market&at=2025-03-12T17:00');
  await seen(page.locator('wl-stop')).toContain('Departures from 17:00, not from now.');
  await key(page, 'Show now').tap();
  await seen(page.locator('.departure').first()).toMatch(/10:5\d|11:0\d/);
});

test('the pump’s 145.9 is questioned, and a price stays with its fuel', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  const drive = async () => {
    await go(`advise?${THREE_WAYS}&form=car`);
    const price = /£[\d.]+/.exec((await cards(page))[0])![0];
    await go('settings');
    return price;
  };
  const usual = await drive();
  const petrol = page.getByLabel('Petrol, a litre (GBP)');
  await petrol.fill('145.9');
  await petrol.blur();
  await seen(page.getByRole('alert')).toContain('did you mean 1.459?');
  expect(await drive()).toBe(usual);
  await key(page, 'Use 1.459').tap();
  await page.getByLabel('Vehicle').selectOption('electric');
  expect(await page.getByLabel('Electricity, a kWh (GBP)').inputValue()).toBe('');
  await page.getByLabel('Vehicle').selectOption('petrol');
  expect(await petrol.inputValue()).toBe('1.459');
});

test('after the last bus a card owns up to the wait, one bus is one card, and two that tie are not both fastest', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  const journey = 'advise?from=Old Market Square&to=Carlton&form=transit&priority=time';
  const first = async () => (await cards(page))[0];
  await go(`${journey}&at=2025-03-11T00:40`);
  expect(await first()).toMatch(/leave 05:30.*Starts after a wait of 4 h 50 min/);
  expect((await cards(page)).filter((card) => card.includes('arrive 05:49'))).toEqual([
    expect.stringContaining('get on at Hockley'),
  ]);
  await go(`${journey}&at=2025-03-11T04:00&arriveBy=1`);
  await expect.poll(first).toMatch(/Arrives 3 h( \d+ min)? early/);
  await go(`${journey}&at=2025-03-11T08:00`);
  await expect.poll(first).toMatch(/leave 08:/);
  expect(await first()).not.toMatch(/wait|early/);

  await go('advise?from=Clifton&to=Old Market Square&priority=time&at=2025-03-12T08:10');
  await expect.poll(async () => (await cards(page)).filter((card) => card.includes('arrive 08:39'))).toHaveLength(2);
  expect(await page.locator('.journey-card .tag.time').count()).toBeLessThan(2);
});

test('an address that makes no sense says why, and offers a way on', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('advise?from=Hucknall&to=<b>Atlantis</b>');
  await seen(page.getByRole('alert')).toContain('<b>Atlantis</b>');
  await go(`advise?${THREE_WAYS}&at=teatime`);
  await seen(page.getByRole('alert')).toContain('teatime');
  await key(page, 'Start again').tap();
  await forms(page).toEqual(EVERY_WAY);
  await go('nowhere');
  await seen(page.locator('h2')).toBe('Nothing is at this address');
});

test('either end can be my location, a saved place or a recent journey', async () => {
  const geolocation = { latitude: SUBURB.lat, longitude: SUBURB.lon };
  const { page, go } = await visit(await serve(), { webgl: false, geolocation, permissions: ['geolocation'] });
  await go();
  await key(page, 'Work').tap();
  await page.getByRole('searchbox').fill('lace market');
  await page.keyboard.press('Enter');
  await notices(page).toBe('Work is now Lace Market.');
  await key(page, 'Work').tap();
  await ends(page).toMatch(/To Lace Market$/);
  await expect.poll(() => latitudeOf(page, 'from')).toBeCloseTo(SUBURB.lat, 4);
  const advice = await cards(page);

  await key(page, 'New journey').tap();
  await key(page, /^Lace Market from/).tap();
  await expect.poll(() => cards(page)).toEqual(advice);
  await go('places?go=work');
  await ends(page).toMatch(/To Lace Market$/);
});

test('Compare shows the greatest saving over a year, and what sharing a car does', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go(`compare?${THREE_WAYS}&journey=car`);
  const kilograms = async (list: string) =>
    (await page.getByRole('list', { name: list }).locator('b').allInnerTexts()).map(
      (text) => parseFloat(text) * { g: 0.001, kg: 1, t: 1000 }[text.split(' ')[1]]!,
    );
  const saving = parseFloat((await page.locator('.headline strong').innerText()).replace(/^£\S+ and /, ''));
  const years = await kilograms('A year, by journey');
  const greatest = Math.max(...years) - Math.min(...years);
  expect(Math.abs((saving < 10 ? 1000 * saving : saving) / greatest - 1)).toBeLessThan(0.1);

  const dirtiest = async () => Math.max(...(await kilograms('Each traveller, by vehicle')));
  await expect.poll(dirtiest).toBeGreaterThan(0);
  const alone = await dirtiest();
  const year = await page.getByRole('list', { name: 'A year, by journey' }).elementHandle();
  await page.getByRole('group', { name: 'People in the car' }).getByRole('button', { name: 'More' }).tap();
  await expect.poll(async () => (await dirtiest()) / alone).toBeCloseTo(0.5, 1);
  await expect.poll(() => kilograms('A year, by journey')).not.toEqual(years);
  expect(await year.evaluate((list) => list.isConnected), 'the year stayed on the screen').toBe(true);
});

test('a stop, tapped or searched for, shows its departures and then a line’s whole route', async () => {
  const { page, go } = await visit(await serve());
  await go('search?q=old market square');
  await link(page, 'Departures from Old Market Square').tap();
  await seen(page.locator('h2')).toContain('Old Market Square');
  await page.locator('.departure').first().waitFor();
  await mapDrawn(page);

  await go('advise?from=stop:Old Market Square');
  await page.locator('.pin.from').waitFor();
  await mapDrawn(page);
  const stop = await tipOf(page, 'from');
  await page.touchscreen.tap(stop.x, stop.y + 13);
  await page.locator('.departure', { hasText: 'Hucknall' }).first().tap();
  await seen(page.locator('.line-calls span')).toMatch(/^Toton Lane \| .* Old Market Square .* \| Hucknall$/);
});

test('the hour slider shows queues growing and clearing', async () => {
  const { page, go } = await visit(await serve(), { webgl: false });
  await go('traffic?at=2025-03-12T03:00');
  const wait = async () => Number(/(\d+) seconds/.exec(await page.locator('.rows .row').first().innerText())![1]);
  const night = await wait();
  const bar = (await page.locator('ion-range .range-slider').boundingBox())!;
  const slideTo = (hour: number) => page.touchscreen.tap(bar.x + (bar.width * hour) / 23.75, bar.y + bar.height / 2);
  await slideTo(8);
  await expect.poll(wait).toBeGreaterThan(1.5 * night);
  await expect.poll(() => paramOf(page, 'at')).toBe('2025-03-12T08:00');
  const peak = await wait();
  await slideTo(23);
  await expect.poll(wait).toBeLessThan(peak / 1.5);
});

test('settings last, reach other tabs, and move to another device in a file', async () => {
  const server = await serve();
  const { page, go, newTab } = await visit(server, { webgl: false });
  await go('settings');
  const other = await newTab();
  await other.go(`advise?${COMMUTE}`);
  await cards(other.page);
  await page.getByLabel('Distances').selectOption('miles');
  await page.getByRole('radio', { name: 'NOx' }).tap();
  await page.getByRole('switch', { name: 'I have a bike' }).tap();
  await expect.poll(async () => (await cards(other.page))[0]).toMatch(/ mi, about .* NOx/);
  await expect.poll(() => stored(page, 'user', 'profile')).toMatchObject({ preferences: { bike: true }, recent: [{}] });
  await page.reload();
  const file = await downloaded(key(page, 'Export my data'));

  const device = await visit(server, { webgl: false });
  await device.go('settings');
  await pickFiles(key(device.page, 'Import'), { 'cut.json': file.subarray(0, 90) });
  await notices(device.page).toContain('cut.json is not Wayleaf data');
  await pickFiles(key(device.page, 'Import'), { 'mine.json': file });
  await notices(device.page).toBe('Your settings and places have been imported from mine.json.');
  await stripKey(device.page, 'Places').tap();
  await key(device.page, 'Old Market Square from Hucknall').tap();
  expect(await cards(device.page)).toEqual(await cards(other.page));
});
