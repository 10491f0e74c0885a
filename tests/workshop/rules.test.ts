import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { timeText } from '../../src/calendar/clock.ts';
import { problemsOf } from '../../src/town/checks.ts';
import { compare, isTargetMet, percentCut, sampleOf } from '../../src/town/compare.ts';
import { begun, done, redone, undone } from '../../src/town/history.ts';
import * as lines from '../../src/town/edits/lines.ts';
import { targetAt } from '../../src/town/network.ts';
import { addSite } from '../../src/town/edits/sites.ts';
import * as streets from '../../src/town/edits/streets.ts';
import { folderSource } from '../../src/cli/disk.ts';
import { Report } from '../../src/import/report.ts';
import { readDrawing } from '../../src/import/town/read-drawing.ts';
import { at, cityOf, roadsOf, sketch, withLine } from './sketch.ts';

const street = sketch('A 0 0, B 1000 0, C 2000 0', 'A-B B-C');
const callsOf = ({ lines: [line] }) => line.calls.map(({ stop, seconds }) => `${stop} ${seconds / 60}`).join(', ');
const rushHour = { weekdays: 0b11111, fromHour: 7, untilHour: 10, metres: 300 };

describe('editing', () => {
  test('a junction on a road cuts it in two, and each queue stays at its own end', () => {
    const queued = streets.setQueue(street, 0, 'queueAtTo', rushHour);
    const [cut, name] = streets.junctionAt(queued, targetAt(queued, at(400, 10), 30));
    expect(roadsOf(cut)).toBe(`A-${name} B-C ${name}-B`);
    expect(cut.sections.map(({ queueAtTo }) => queueAtTo?.[8])).toEqual([undefined, undefined, 300]);
  });

  test('a junction dropped on another takes its roads and its calls there', () => {
    const town = withLine(sketch('A 0 0, B 1000 0, C 1100 0, D 2000 0', 'A-B B-C A-C C-D'), 'A B C D');
    const joined = streets.dropJunction(town, 'C', targetAt(town, at(1005, 0), 30, 'C'));
    expect([roadsOf(joined), joined.lines[0].calls.map(({ stop }) => stop)]).toEqual(['A-B B-D', ['A', 'B', 'D']]);
  });

  test('a new name reaches roads and lines, and must not be taken or blank', () => {
    const renamed = streets.rename(withLine(street, 'A B'), 'B', '  Mill\nLane ');
    expect([roadsOf(renamed), callsOf(renamed)]).toEqual(['A-Mill Lane Mill Lane-C', 'A 0, Mill Lane 3']);
    expect(() => streets.rename(street, 'B', 'c')).toThrow('Another junction or stop is called c');
    expect(() => streets.rename(street, 'B', ' ')).toThrow('needs a name');
  });

  test('School moves to where it is placed, and keeps its roads', () => {
    const moved = streets.placeEnd(
      streets.placeEnd(streets.placeEnd(street, 'A', 'Home'), 'B', 'School'),
      'C',
      'School',
    );
    expect(roadsOf(moved)).toBe('Home-Junction 1 Junction 1-School');
  });

  test('stops are timed by the road between them, and times that were typed are kept', () => {
    const line = withLine(street, 'A C');
    const { id } = line.lines[0];
    expect(callsOf(line)).toBe('A 0, C 5.5');
    const slowed = lines.setHopSeconds(lines.addCall(line, id, 'B', 1), id, 2, 600);
    expect(callsOf(slowed)).toBe('A 0, B 3, C 13');
    expect(callsOf(lines.deleteCall(slowed, id, 0))).toBe('B 0, C 10');
  });

  test('listed times are read as people type them', () => {
    expect(lines.parseClocks('8:05, 0715;7.30  5:10 pm 24:30 08:05').map(timeText)).toEqual([
      '07:15',
      '07:30',
      '08:05',
      '17:10',
      '24:30',
    ]);
    expect(() => lines.parseClocks('7:15, soon')).toThrow('“soon” is not a time');
  });

  test('undo and redo retrace each step, and a new edit ends what could be redone', () => {
    const history = done(done(begun('a'), 'b'), 'c');
    expect([undone(history).present, undone(undone(undone(history))).present]).toEqual(['b', 'a']);
    expect(redone(undone(history))).toEqual(history);
    expect(redone(done(undone(history), 'd')).present).toBe('d');
  });

  test('no run of edits and fixes changes the drawing before it, or makes a town that cannot be built', async () => {
    const spot = fc.tuple(fc.nat(8), fc.nat(4)).map(([east, north]) => at(260 * east, 130 * north));
    const edits = [
      (town, point, name) => {
        const [next, end] = streets.junctionAt(town, targetAt(town, point, 45));
        return streets.addSection(next, name, end);
      },
      (town, point, name) => streets.dropJunction(town, name, targetAt(town, point, 45, name)),
      (town, _, name) => (town.junctions.length > 2 ? streets.deleteJunction(town, name) : town),
      (town, point) => {
        const [next, stop] = lines.stopAt(town, targetAt(town, point, 45));
        return town.lines[0]
          ? lines.addCall(next, town.lines[0].id, stop, Math.min(1, town.lines[0].calls.length))
          : town;
      },
      (town, point) => addSite(town, point),
      (town) => (town.sections[0] ? streets.setQueue(town, 0, 'queueAtFrom', rushHour) : town),
      (town) => (town.sections[0] ? streets.changeSection(town, 0, { oneway: true }) : town),
      (town) => problemsOf(town)[0]?.fixes[0].fixed() ?? town,
    ];
    const steps = fc.array(fc.tuple(fc.nat(edits.length - 1), spot, fc.nat()), { minLength: 5, maxLength: 14 });
    const property = fc.asyncProperty(steps, async (chosen) => {
      let town = withLine(street, 'A C');
      for (const [edit, point, pick] of chosen) {
        const [old, text] = [town, JSON.stringify(town)];
        town = edits[edit](town, point, town.junctions[pick % town.junctions.length].name);
        expect(JSON.stringify(old)).toBe(text);
      }
      fc.pre(town.sections.length > 0);
      expect((await cityOf(town)).junctions.count).toBe(town.junctions.length);
    });
    await fc.assert(property, { numRuns: Number(process.env.EDIT_RUNS ?? 40), seed: 3 });
  });
});

describe('checks', () => {
  const gapInLine = streets.deleteSection(withLine(sketch('A 0 0, B 500 0, C 250 3000', 'A-B A-C B-C'), 'A B'), 0);

  test.each([
    ['duplicate', sketch('A 0 0, B 500 0, C 505 0, D 900 0', 'A-B C-D'), 'B and C are in the same place.', 'A-B B-D'],
    [
      'miss',
      sketch('A 0 0, B 900 0, C 400 30, D 400 600', 'A-B C-D'),
      'C is 30 m from the road from A to B, but not joined to it.',
      'A-C C-D C-B',
    ],
    [
      'miss',
      sketch('A 0 0, B 500 0, C 540 0, D 900 0', 'A-B C-D'),
      'B is 40 m from C, but not joined to it.',
      'A-C C-D',
    ],
    [
      'crossing',
      sketch('A 0 0, B 900 0, C 400 -400, D 400 400', 'A-B C-D'),
      'There is no junction where the road from C to D crosses the road from A to B.',
      'A-Junction 1 C-Junction 1 Junction 1-B Junction 1-D',
    ],
    [
      'cut-off',
      sketch('A 0 0, B 500 0, C 900 0, D 1500 0, E 1900 0', 'A-B B-C D-E'),
      'D and 1 other junction are cut off from the rest of the town.',
      'A-B B-C D-E D-C',
    ],
    [
      'one-way',
      sketch('A 0 0, B 500 0, C 900 0', 'A-B B>C'),
      'Cars that take the road from B to C can never get back.',
      'A-B B-C',
    ],
    ['missing-road', gapInLine, 'Line 1 has no direct road from A to B.', 'A-C B-C A-B'],
    ['idle-line', withLine(street, 'A'), 'Line 1 needs at least two stops.', 'A-B B-C'],
    [
      'site',
      addSite(withLine(street, 'A B'), at(2000, 0)),
      'The Park & Ride at Site 1 has no line that stops within 800 m.',
      'A-B B-C',
    ],
  ])('%s is found, has a place, and is cured by its fix', (kind, town, text, roads) => {
    const [problem] = problemsOf(town);
    expect(problem).toMatchObject({ kind, text, point: [expect.any(Number), expect.any(Number)] });
    const fixed = problem.fixes[0].fixed();
    expect([roadsOf(fixed), problemsOf(fixed)]).toEqual([roads, []]);
  });

  test('a crossing that is called a bridge is left alone', () => {
    const town = sketch('A 0 0, B 900 0, C 400 -400, D 400 400', 'A-B C-D B-D');
    expect(problemsOf(problemsOf(town)[0].fixes[1].fixed())).toEqual([]);
  });

  test('a copy of the built-in Nottingham starts with nothing to fix', async () => {
    const { drawing } = await readDrawing(await folderSource('data/nottingham'), new Report());
    expect(problemsOf(drawing).map(({ text }) => text)).toEqual([]);
  });
});

describe('before and after', async () => {
  const town = sketch('A 0 0, B 3000 0, C 6000 0, D 9000 0, E 12000 0', 'A-B B-C C-D D-E');
  const before = await cityOf(town);
  const against = async (after) => compare(before, await cityOf(after), sampleOf(before, 40));
  const tram = lines.setVehicle(withLine(town, 'B C D'), 'line 1', 'Tram');

  test('no change makes no difference', async () => {
    const result = await against(town);
    expect(result).toMatchObject({ journeys: 40, lost: 0, after: result.before, switched: [] });
  });

  test('a tram takes people out of their cars, and a Park & Ride takes more', async () => {
    const [withTram, withSite] = [await against(tram), await against(addSite(tram, at(3000, 0)))];
    const gained = withTram.after.withoutCar - withTram.before.withoutCar;
    expect(gained).toBeGreaterThan(0);
    expect(withTram.switched.map(({ toCar }) => toCar)).toEqual(Array(gained).fill(false));
    expect(withTram.after.emissions.co2e).toBeLessThan(withTram.before.emissions.co2e);
    expect([withTram.after.parkAndRide, withSite.after.parkAndRide > 0]).toEqual([0, true]);
    expect(withSite.after.emissions.co2e).toBeLessThan(withTram.after.emissions.co2e);
    expect(isTargetMet(withSite)).toBe(true);
  });

  test('an empty bus is not free: one every minute adds CO2e, and breaks the budget', async () => {
    const [line] = withLine(town, 'A B C D E').lines;
    const every = (minutes) =>
      against({
        ...town,
        lines: [
          {
            ...line,
            periods: line.periods.map((period) => ({
              ...period,
              repeat: { ...period.repeat, everySeconds: 60 * minutes },
            })),
          },
        ],
      });
    const [often, seldom] = [await every(1), await every(30)];
    // Sixty each way, over 12 km, at 1.57 kg a kilometre.
    expect(often.after.fleetGrams / 1000).toBeCloseTo(2265, -1);
    expect(often.after.fleetGrams).toBeCloseTo(30 * seldom.after.fleetGrams, -3);
    expect([percentCut(often) < 0, often.after.coins - often.before.coins > often.budget]).toEqual([true, true]);
    expect(isTargetMet(often)).toBe(false);
  });

  test('a long queue makes journeys slower', async () => {
    const { before: old, after } = await against(streets.setQueue(town, 1, 'queueAtTo', { ...rushHour, metres: 800 }));
    expect(after.minutes).toBeGreaterThan(old.minutes);
  });

  test('journeys that can no longer be made are counted, and left out of both sides', async () => {
    const { journeys, lost } = await against(streets.deleteJunction(town, 'E'));
    expect([journeys + lost, lost > 0]).toEqual([40, true]);
  });
});
