/* What the map says that a way is like, and what walkers and cyclists make of it. */
import { describe, expect, test } from 'vitest';
import { adviceJson } from '../../src/questions/advice-json.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { stepText } from '../../src/words/step-text.ts';
import { pointsOf } from '../support/osm.ts';
import { time, ZONE } from '../support/town.ts';
import { journey, lettersOn, streets } from './journeys.ts';

const [ROAD, PATH] = ['highway=residential', 'highway=cycleway'];

// The way round is a third longer.
const POINTS = pointsOf(`
  A--B--C--D--E
     F-----G`);
const bypass = (tags, node = '') =>
  streets(POINTS, { ways: { AB: ROAD, BCD: tags, DE: ROAD, BFGD: ROAD }, nodes: { C: node } });

/** Whether someone goes straight on, eastwards unless other ends are given. */
async function goesOn(tags, { node, ends = 'AE', ...options }) {
  const { city } = await bypass(tags, node);
  const { legs } = journey(city, POINTS[ends[0]], POINTS[ends[1]], options);
  return lettersOn(legs[0].path, POINTS).includes('C');
}

describe('a cyclist', () => {
  test.each([
    ['highway=residential', 'quiet balanced quick'],
    ['highway=tertiary maxspeed=20 mph', 'balanced quick'],
    ['highway=secondary maxspeed=30 mph cycleway=lane', 'balanced quick'],
    ['highway=primary maxspeed=30 mph', 'quick'],
    ['highway=primary maxspeed=50 cycleway:both=track', 'quiet balanced quick'],
    ['highway=primary maxspeed=50 cycleway=shared_lane', 'quick'],
    ['highway=trunk maxspeed=70 mph', ''],
  ])('takes %s if their taste is: %s', async (tags, tastes) => {
    const taken = [];
    for (const cycling of ['quiet', 'balanced', 'quick'])
      if (await goesOn(tags, { form: 'cycle', cycling })) taken.push(cycling);
    expect(taken.join(' ')).toBe(tastes);
  });

  test('keeps off a busy road under every priority but the shortest', async () => {
    const on = (priority) => goesOn('highway=primary', { form: 'cycle', priority });
    expect(await Promise.all(['balanced', 'time', 'pollution', 'cost', 'distance'].map(on))).toEqual([
      false,
      false,
      false,
      false,
      true,
    ]);
  });

  test.each([
    ['cycleway:left=track', [true, false]],
    ['cycleway:right=track', [false, true]],
    ['cycleway:right=track cycleway:right:oneway=no', [true, true]],
  ])('in Britain is sheltered by %s in these directions: %j', async (tags, expected) => {
    const on = (ends) => goesOn(`highway=primary ${tags}`, { form: 'cycle', ends });
    expect([await on('AE'), await on('EA')]).toEqual(expected);
  });

  test.each([
    ['highway=path surface=asphalt', '', true],
    ['highway=path surface=compacted', '', true],
    ['highway=path surface=sand', '', false],
    ['highway=path surface=grass', '', false],
    ['highway=track tracktype=grade5', '', false],
    ['highway=path surface=asphalt smoothness=horrible', '', false],
    ['highway=path mtb:scale=3', '', false],
    [PATH, 'barrier=stile', false],
    [PATH, 'barrier=kissing_gate', false],
    [PATH, 'barrier=cycle_barrier', true],
    [PATH, 'barrier=bollard', true],
  ])('takes %s with %j: %s', async (tags, node, expected) => {
    expect(await goesOn(tags, { form: 'cycle', node })).toBe(expected);
  });

  test('wheels along a footway that saves a long way round, but not along a platform', async () => {
    const points = pointsOf('A-BC-D\n\n\n\n\n  EF');
    const way = async (tags) =>
      (await streets(points, { ways: { AB: ROAD, BC: tags, CD: ROAD, BEFC: ROAD } })).way('cycle', 'AD');
    expect([await way('highway=footway'), await way('railway=platform')]).toEqual(['ABCD', 'ABEFCD']);
  });

  test('is told where to wheel, and how much is on busy roads, in steps that add up to the leg', async () => {
    const ways = {
      AB: 'highway=primary name=Main Road',
      BCD: 'highway=pedestrian bicycle=dismount name=Market Street',
      DE: `${ROAD} name=Market Street`,
    };
    const { city } = await streets(POINTS, { ways });
    const [from, to] = ['A', 'E'].map((end) => ({
      name: end,
      stops: [],
      point: [POINTS[end][0], POINTS[end][1] + 3e-4],
    }));
    const advice = advise(city, { from, to, at: time('08:00'), forms: ['cycle'] });
    const [leg] = adviceJson(advice, ZONE).journeys[0].legs;
    expect(advice.journeys[0].legs[0].steps.map(stepText)).toEqual([
      'Set off along Main Road',
      'Wheel your bike along Market Street',
      'Carry on along Market Street',
    ]);
    expect(leg).toMatchObject({ metres: 1267, busyMetres: 300, climbMetres: 0, descentMetres: 0 });
    expect(leg.steps.map(({ metres }) => metres)).toEqual([333, 600, 334]);
    expect(advice.notes).toContainEqual({ code: 'flat' });
  });

  test('wheels through a street only in the hours when riding is banned', async () => {
    const ways = { AB: ROAD, BCDE: 'highway=pedestrian bicycle=yes bicycle:conditional=no @ (10:00-18:00)' };
    const { city } = await streets(POINTS, { ways });
    const wheels = (at) =>
      journey(city, POINTS.A, POINTS.E, { form: 'cycle', at }).legs[0].steps.some(({ wheel }) => wheel);
    expect([wheels('08:00'), wheels('12:00')]).toEqual([false, true]);
  });
});

describe('a walker', () => {
  test.each([
    ['highway=steps conveying=forward', [true, false]],
    ['highway=steps conveying=backward', [false, true]],
    ['highway=steps conveying=reversible', [true, true]],
    ['highway=steps conveying=yes oneway=yes', [true, false]],
    ['highway=footway conveying=forward', [true, false]],
    ['highway=footway oneway:foot=yes', [true, false]],
    ['highway=residential oneway=yes', [true, true]],
  ])('takes %s in these directions: %j', async (tags, expected) => {
    const on = (ends) => goesOn(tags, { form: 'walk', ends });
    expect([await on('AE'), await on('EA')]).toEqual(expected);
  });

  test.each([
    ['highway=path sac_scale=hiking', true],
    ['highway=path sac_scale=demanding_mountain_hiking', false],
    ['highway=path sac_scale=difficult_alpine_hiking', false],
    ['highway=path via_ferrata_scale=2', false],
    ['highway=footway incline=25%', true],
    ['man_made=pier', true],
    ['man_made=pier foot=no', false],
    ['man_made=breakwater', false],
    ['man_made=breakwater foot=yes', true],
  ])('takes %s: %s', async (tags, expected) => {
    expect(await goesOn(tags, { form: 'walk' })).toBe(expected);
  });

  test.each([
    ['', 'highway=elevator', true],
    ['', 'highway=elevator access=no', false],
    ['', 'highway=elevator wheelchair=no', false],
    ['', 'highway=elevator operational_status=out_of_order', false],
    ['', 'disused:highway=elevator', false],
    ['incline=4%', '', true],
    ['incline=up', '', true],
    ['incline=10%', '', false],
    ['incline=-25%', '', false],
    ['incline=12°', '', false],
    ['incline=1:6', '', false],
    ['surface=sand', '', false],
    ['surface=cobblestone', '', false],
  ])('on wheels takes a footway with %j and %j: %s', async (tags, node, expected) => {
    expect(await goesOn(`highway=footway ${tags}`.trim(), { form: 'walk', stepFree: true, node })).toBe(expected);
  });
});

test.each(['walk', 'cycle'])('after dark a %s keeps off a path that is known to be unlit', async (form) => {
  const on = (tags, at) => goesOn(`${PATH}${tags}`, { form, at });
  const cases = [on(' lit=no', '12:00'), on(' lit=no', '21:00'), on(' lit=no', '2025-06-21T21:00'), on('', '21:00')];
  expect(await Promise.all(cases)).toEqual([true, false, true, true]);
});
