/* What the map says of a way, and what a driver makes of it. */
import { describe, expect, test } from 'vitest';
import { parseTime } from '../../src/calendar/clock.ts';
import { openPack, writePack } from '../../src/city/pack.ts';
import { notesOnLeg } from '../../src/routing/advice/note.ts';
import { budgetOf, roundTrip } from '../../src/routing/money/round-trip.ts';
import { doorAt, stopDoorAt } from '../../src/routing/street/doors.ts';
import { noteTexts } from '../../src/words/note-text.ts';
import { stepText } from '../../src/words/step-text.ts';
import { pointAt, pointsOf } from '../support/osm.ts';
import { ZONE } from '../support/town.ts';
import { journey, lettersOn, streets } from './journeys.ts';

const ROAD = 'highway=unclassified maxspeed=30 mph';
const notesOf = ({ legs }) => noteTexts(legs.flatMap(notesOnLeg), ZONE);

// The way round is a sixth longer.
const POINTS = pointsOf(`
  A--B--C--D--E--H
     F--------G`);
const bypass = (tags, node = '') =>
  streets(POINTS, { ways: { AB: ROAD, BCDE: `${ROAD} ${tags}`.trim(), EH: ROAD, BFGE: ROAD }, nodes: { C: node } });
const drive = (city, options) => journey(city, POINTS.A, POINTS.H, { form: 'car', ...options });
const goesOn = ({ legs }) => lettersOn(legs[0].path, POINTS).includes('C');

describe('a driver', () => {
  test.each([
    'surface=mud',
    'surface=gravel',
    'surface=unpaved',
    'surface=dirt/sand',
    'surface=grass',
    'tracktype=grade4',
    'smoothness=very_bad',
    '4wd_only=yes',
    'ford=yes depth=0.4',
    'maxwidth=1.3',
    'maxwidth:physical=150 cm',
    'width=1,5',
    `maxwidth=5'6"`,
    'maxheight=4 ft 6 in',
    'maxlength=4',
    'maxweight=1',
    'maxweight=1,000 kg',
    'maxweight=2000 lbs',
    'maxweight:forward=1 t',
    'maxweight=1 maxweight:conditional=none @ destination',
  ])('goes round a road with %s', async (tags) => expect(goesOn(drive((await bypass(tags)).city))).toBe(false));

  test.each([
    'surface=asphalt',
    'smoothness=intermediate',
    `maxwidth=6'6"`,
    `maxwidth=6' 6''`,
    'maxwidth=2',
    'width=3',
    'maxheight=default',
    'maxheight=1.8',
    'maxheight=0',
    'maxweight=7.5',
    'maxweight=3500 kg',
    'maxweight:backward=1',
    'maxweight:hgv=1',
    'ford=no depth=2',
  ])('takes a road with %s', async (tags) => expect(goesOn(drive((await bypass(tags)).city))).toBe(true));

  test.each([
    ['barrier=height_restrictor maxheight=1.4', false],
    ['barrier=height_restrictor maxheight=2.1', true],
    ['barrier=gate width=1.2', false],
    ['maxwidth:physical=1.5', false],
    ['natural=tree width=1', true],
  ])('gets past %s: %s', async (node, passes) => expect(goesOn(drive((await bypass('', node)).city))).toBe(passes));
});

describe('a ford', () => {
  const through = (way, node) => streets(POINTS, { ways: { AB: ROAD, BCD: way, DH: ROAD }, nodes: { C: node } });

  test.each([
    ['ford=yes', 'car cycle walk'],
    ['ford=yes depth=15 cm', 'car cycle walk'],
    ['ford=yes depth=0.4', 'cycle walk'],
    ['ford=stepping_stones', 'cycle walk'],
    [`ford=yes depth=3'`, ''],
  ])('with %s is crossed, with a warning, by: %s', async (tags, forms) => {
    const road = `${ROAD} name=Water Lane`;
    for (const { city } of [await through(road, tags), await through(`${road} ${tags}`, '')]) {
      const found = ['car', 'cycle', 'walk'].map((form) => drive(city, { form })).filter((each) => each?.metres > 1400);
      expect(found.map(({ form }) => form).join(' ')).toBe(forms);
      for (const each of found)
        expect(notesOf(each)).toEqual(['There is a ford on Water Lane, which may be too deep after rain.']);
    }
  });
});

describe('a track', () => {
  const farm = pointsOf(
    `
    A-B-C-D
      .   .
      E   .
      .   .
      Ff..G`,
    300,
  );
  farm.f = pointAt(630, 1200);
  const driven = async (track, door, to = 'f') => {
    const ways = { ABCD: ROAD, BEF: `highway=track ${track}`.trim(), FGD: 'highway=track' };
    const { city } = await streets(farm, { ways, nodes: { f: door } });
    const { legs } = journey(city, farm.A, farm[to], { form: 'car', maxWalkMinutes: 60 });
    return lettersOn(legs[0].path, farm).replace('f', '');
  };

  test.each([
    ['', 'building=farm', 'ABEF'],
    ['access=private', 'addr:housenumber=1', 'ABEF'],
    ['motor_vehicle=forestry', 'building=house', 'ABCDG'],
    ['', 'amenity=shelter', 'AB'],
  ])('with "%s" that leads to %s is driven by %s', async (track, door, way) => {
    expect(await driven(track, door)).toBe(way);
  });

  test('is not driven to a point in the woods on the way to a farm', async () => {
    expect(await driven('', 'building=farm', 'E')).toBe('AB');
  });

  test('is no short cut', async () => {
    const points = { ...POINTS, f: pointAt(600, -60), F: pointAt(300, 2000), G: pointAt(1200, 2000) };
    const ways = { AB: ROAD, BCDE: 'highway=track tracktype=grade1', EH: ROAD, BFGE: ROAD };
    const { way } = await streets(points, { ways, nodes: { f: 'building=farm' } });
    expect([way('car', 'AH'), way('car', 'AC')]).toEqual(['ABFGEH', 'ABC']);
  });
});

describe('a ferry', () => {
  const points = { ...POINTS, F: pointAt(300, 15_000), G: pointAt(1200, 15_000), Z: pointAt(700, -90_000) };
  const TIMES = 'duration=00:05 interval=10 opening_hours=07:00-20:00';
  const across = async (tags, more = {}) => {
    const ways = { AB: ROAD, BCDE: `route=ferry name=Maid ${tags}`, EH: ROAD, BFGE: ROAD, ...more };
    return openPack(writePack((await streets(points, { ways })).city));
  };
  const secondsOf = ({ depart, arrive }) => arrive - depart;

  test.each(['car', 'cycle', 'walk'])('takes its time and half its interval, and has a step: %s', async (form) => {
    const [quick, slow] = [
      await across(`motorcar=yes ${TIMES}`),
      await across(`motorcar=yes ${TIMES.replace('00:05', 'PT9M').replace('=10', '=00:20')}`),
    ];
    const found = drive(quick, { form });
    expect(secondsOf(drive(slow, { form })) - secondsOf(found)).toBeCloseTo(9 * 60, -1);
    expect(found.legs[0].steps.map(stepText)).toEqual(['Set off', 'Take the ferry (Maid)', 'Carry on']);
    expect(notesOf(found)).toEqual(['The ferry (Maid) is timed with an average wait of 5 min.']);
    expect(found.cost.parts).toContainEqual(expect.objectContaining({ name: 'Fare on Maid', amount: null }));
    expect(found.cost.complete).toBe(false);
    expect(secondsOf(drive(quick, { form, arriveBy: true }))).toBeCloseTo(secondsOf(found), -1);
  });

  test('burns no fuel, and is searched as such', async () => {
    const city = await across(`motorcar=yes ${TIMES}`, { BFGE: '' });
    const ashore = journey(city, POINTS.A, POINTS.B, { form: 'car' }).emissions.co2e;
    for (const priority of ['time', 'pollution', 'balanced'])
      expect(drive(city, { priority }).emissions.co2e / ashore).toBeCloseTo(2, 1);
  });

  test.each([
    ['motor_vehicle=yes foot=no', 'car'],
    ['ferry=secondary', 'car cycle walk'],
    ['foot=yes', 'cycle walk'],
    ['bicycle=no', 'walk'],
    ['access=no', ''],
  ])('with %s carries: %s', async (tags, forms) => {
    const city = await across(`${tags} ${TIMES}`);
    expect(['car', 'cycle', 'walk'].filter((form) => drive(city, { form })?.metres < 2000).join(' ')).toBe(forms);
  });

  test('is gone round outside its hours, and waited for just before them', async () => {
    const city = await across(`motorcar=yes ${TIMES}`);
    expect(drive(city, { at: '03:00' }).metres).toBeGreaterThan(30_000);
    expect(drive(city, { at: '06:55' }).arrive).toBeGreaterThan(parseTime('2025-03-12T07:10', ZONE, 0));
    expect(drive(city, { at: '06:55' }).metres).toBeLessThan(2000);
  });

  test('with no times has estimated ones, and does not run at night', async () => {
    const city = await across('motorcar=yes');
    expect(notesOf(drive(city))[0]).toMatch(/timed by estimate, with a wait of 15 min/);
    expect(drive(city, { at: '02:00' }).metres).toBeGreaterThan(30_000);
  });

  test('has a fare for each kind of traveller, or none', async () => {
    const fares = async (tags) => {
      const city = await across(`motorcar=yes ${TIMES} ${tags}`);
      const fareOf = (form) => drive(city, { form, people: 2 }).cost.parts.find(({ kind }) => kind === 'fare')?.amount;
      return ['car', 'cycle', 'walk'].map(fareOf);
    };
    expect(await fares('charge=5 GBP/motorcar; 1 GBP/person')).toEqual([2.5, null, 1]);
    expect(await fares('fee=no')).toEqual([undefined, undefined, undefined]);
  });

  test('that is faster than walking is still found by a walker', async () => {
    const far = { ...points, E: pointAt(9000, 0), H: pointAt(9300, 0) };
    const { city } = await streets(far, { ways: { AB: ROAD, BE: `route=ferry ${TIMES}`, EH: ROAD } });
    expect(secondsOf(journey(city, far.A, far.H, { form: 'walk' }))).toBeCloseTo(600 + 450, -1);
  });

  test('has no door or stop on it, and is left out if it lands nowhere', async () => {
    const city = await across(`motorcar=yes ${TIMES}`, { DZ: 'route=ferry' });
    expect(city.ferries.count).toBe(1);
    expect(doorAt(city, POINTS.C).street.gapMetres).toBeCloseTo(300, -1);
    expect(stopDoorAt(city, pointAt(550, 0), 'ferry').street.gapMetres).toBeCloseTo(250, -1);
  });
});

describe('a toll', () => {
  const tollsOf = ({ cost }) => cost.parts.filter(({ kind }) => kind === 'toll').map(({ amount }) => amount);

  test.each([
    ['toll=yes charge=2.50 GBP', '', [2.5]],
    ['toll:motorcar=yes charge=£2.50', '', [2.5]],
    ['toll=yes charge=80p', '', [0.8]],
    ['toll=yes charge=6 GBP/hgv; 2,50 GBP/motorcar', '', [2.5]],
    ['toll=yes charge=9 charge:motorcar=GBP 2', '', [2]],
    ['toll=yes charge=0.10 GBP/km', '', [null]],
    ['toll=yes', '', [null]],
    ['toll=yes', 'barrier=toll_booth charge=3 GBP', [3]],
    ['toll=yes charge=3 GBP', 'barrier=toll_booth', [3]],
    ['', 'highway=toll_gantry charge=1.20', [1.2]],
    ['', 'barrier=toll_booth', [null]],
    ['toll=yes toll:motorcar=no', 'barrier=toll_booth', []],
    ['toll:hgv=yes', 'highway=toll_gantry', []],
    ['toll:backward=yes', '', []],
  ])('of "%s" with "%s" on it costs %j', async (way, node, amounts) => {
    const found = drive((await bypass(way, node)).city, { freeParking: true });
    expect([goesOn(found), tollsOf(found), found.cost.complete]).toEqual([true, amounts, !amounts.includes(null)]);
  });

  test('is paid once for a road of many parts, shared, and paid again on the way back', async () => {
    const toll = `${ROAD} toll=yes`;
    const ways = { AB: ROAD, BC: toll, CD: `${toll} charge=3 GBP`, DE: `${toll} charge=3 GBP`, EH: ROAD, CF: ROAD };
    const { city } = await streets(POINTS, { ways });
    const found = drive(city, { people: 2 });
    const payer = { vehicle: 'petrol', people: 2, stayHours: 2, freeParking: true, passes: [] };
    expect(tollsOf(found)).toEqual([1.5]);
    expect(tollsOf({ cost: budgetOf(city, (hours) => roundTrip(found.purchase, hours), payer, 5).alone })).toEqual([
      1.5, 1.5,
    ]);
  });

  test.each([
    ['toll=yes charge=2.50 GBP', '', false],
    ['toll=yes', '', false],
    ['toll=yes charge=1p', '', true],
    ['', 'barrier=toll_booth charge=£1', false],
  ])('of "%s" with "%s" on it is paid by the cheapest drive: %s', async (way, node, pays) => {
    const { city } = await bypass(way, node);
    for (const arriveBy of [false, true])
      expect(goesOn(drive(city, { priority: 'cost', freeParking: true, arriveBy }))).toBe(pays);
  });
});
