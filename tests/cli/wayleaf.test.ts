import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { commandIn, faultsIn } from '../support/command.ts';
import { scratch, zipped } from '../support/files.ts';
import { feed } from '../support/gtfs.ts';
import { pbfBytes, pointsOf } from '../support/osm.ts';

const POINTS = pointsOf('A-------B-------C-------D', 300);
const OSM = pbfBytes(POINTS, {
  ways: { ABCD: 'highway=primary name=High Street' },
  nodes: { A: 'place=town name=Leafby', B: 'amenity=library name=Library', D: 'amenity=library name=Library' },
});
const FEED = feed({ A: POINTS.A, C: POINTS.C }, '1: A 08:10 C 08:20');
const ZIP = zipped(FEED);

const root = scratch({
  'map.osm.pbf': OSM,
  'cut.osm.pbf': OSM.subarray(0, -20),
  'feed.zip': ZIP,
  'cut.zip': ZIP.subarray(0, -100),
  ...Object.fromEntries(Object.entries(FEED).map(([name, text]) => [`feed/${name}`, text])),
  'odd/stops.txt/inside': '',
  empty: '',
  'kept.city': 'an older pack',
  'queries.jsonl': `\uFEFF{"from": "stop:A", "to": "stop:C", "at": "2025-07-01T08:00", "note": 1}\r

    {"from": "stop:A", "to": "stop:C", "form": "car", "priority": "pollution"}`,
  'mixed.jsonl': '{"from": "Atlantis", "to": "stop:C"}\nnonsense\n{"from": "stop:A", "to": "stop:C"}',
});

const wayleaf = commandIn(root);
const ADVISE = 'advise --city leafby.city --at 2025-03-12T08:00';
const jsonLines = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

let build;
beforeAll(async () => {
  build = await wayleaf('build --osm map.osm.pbf --timetable feed.zip --out leafby.city');
  const pack = readFileSync(join(root, 'leafby.city'));
  writeFileSync(join(root, 'cut.city'), pack.subarray(0, -8));
  pack[pack.length - 30] ^= 1;
  writeFileSync(join(root, 'damaged.city'), pack);
});

describe.concurrent('the command', () => {
  test('build reports on standard error, and says how to change a name that it chose', () => {
    expect(build).toMatchObject({ status: 0, stdout: '' });
    expect(build.stderr).toMatch(/1 line, 1 trip.*--name.*Wrote Leafby to leafby.city/s);
  });

  test('build makes the same bytes from a folder as from its zip, in a folder that it creates', async () => {
    await wayleaf('build --osm map.osm.pbf --timetable feed --out new/again.city');
    expect(readFileSync(join(root, 'new/again.city'))).toEqual(readFileSync(join(root, 'leafby.city')));
  });

  test('advise prints each journey with its steps, and uses the built-in Nottingham if given no city', async () => {
    const { status, stdout } = await wayleaf('advise --from Hucknall --to Beeston --at 2025-03-12T08:00');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^Hucknall to Beeston, leaving at 08:00 on Wednesday 12 March 2025\n\n1\. /);
    for (const part of [/Drive to/, /Get off at/, /CO2e|CO₂e/, /illustrative/]) expect(stdout).toMatch(part);
  });

  test('day prints each way of spending it, or with --json its days, and shows the form of a bad visit', async () => {
    const line = 'day --from Carlton --visit Sneinton@08:30-08:40 --visit QMC+20 --date 2027-03-10';
    const [text, json, bad] = await Promise.all([line, `${line} --json`, `${line} --visit QMC`].map(wayleaf));
    expect(text.stdout).toMatch(
      /^Carlton to Sneinton to .* to Carlton, on Wednesday 10 March 2027\n\n1\. .*recommended/,
    );
    const [answer] = jsonLines(json.stdout);
    expect(Object.keys(answer)).toEqual(['days', 'notes']);
    expect(Object.keys(answer.days[0])).toEqual(['recommended', 'journeys', 'emissions', 'cost']);
    expect(answer.days[0].journeys).toHaveLength(3);
    expect(bad).toMatchObject({ status: 1, stderr: expect.stringContaining('PLACE@FROM-UNTIL') });
  });

  test('advise --json has the public shape, with longitude first in paths', async () => {
    const { stdout } = await wayleaf(`${ADVISE} --from stop:A --to stop:C --form transit --json`);
    const [{ journeys, notes }] = jsonLines(stdout);
    const number = expect.any(Number);
    const times = { depart: '2025-03-12T08:10:00+00:00', arrive: '2025-03-12T08:20:00+00:00', metres: 4800 };
    expect(journeys).toMatchObject([
      {
        form: 'transit',
        ...times,
        emissions: { co2eGrams: number, noxGrams: number, pm25Grams: number },
        legs: [{ mode: 'bus', from: { name: 'A', lat: 53, lon: -1.2 }, to: { name: 'C' }, ...times }],
      },
    ]);
    expect([journeys[0].legs[0].path[0], typeof notes[0]]).toEqual([[-1.2, 53], 'string']);
  });

  test('no journey is an empty list with a note, and exit 0', async () => {
    const { status, stdout } = await wayleaf(`${ADVISE} --from stop:C --to stop:A --form transit --json`);
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { journeys: [], notes: [expect.stringMatching(/^No /)] }]);
  });

  test('a batch gets a line for each query, with the options as defaults', async () => {
    const { status, stdout } = await wayleaf(`${ADVISE} --batch queries.jsonl --form transit`);
    expect([status, ...jsonLines(stdout).map(({ journeys: [{ form, depart }] }) => `${form} ${depart}`)]).toEqual([
      0,
      'transit 2025-07-01T08:10:00+01:00',
      'car 2025-03-12T08:00:00+00:00',
    ]);
  });

  test('a bad line in a batch gets its line too, and the exit is not zero', async () => {
    const { status, stdout, stderr } = await wayleaf(`${ADVISE} --batch mixed.jsonl`);
    expect([status, ...jsonLines(stdout).map(({ error }) => error !== undefined)]).toEqual([1, true, true, false]);
    expect(stderr).toMatch(/^mixed.jsonl, line 1: .*Atlantis.*\nmixed.jsonl, line 2: /);
  });

  test.each([
    ['build', /nothing to build from/],
    ['build --osm missing.pbf', /^missing.pbf does not exist/],
    ['build --osm empty', /^empty is empty/],
    ['build --osm cut.osm.pbf', /^cut.osm.pbf .*cut short/],
    ['build --osm feed.zip', /^feed.zip is not an OpenStreetMap PBF/],
    ['build --osm feed', /^feed is a folder/],
    ['build --osm kept.city', /^kept.city is one of the inputs/],
    ['build --timetable empty', /^empty is empty/],
    ['build --timetable cut.zip', /^cut.zip .*cut short/],
    ['build --timetable map.osm.pbf', /^map.osm.pbf is not a zip/],
    ['build --timetable odd', /stops.txt is a folder/],
    ['build --town feed', /^feed has no town.csv/],
    ['build --osm map.osm.pbf --park-and-ride feed.zip', /^feed.zip has no name, lat, lon columns/],
    ['build --osm map.osm.pbf --bounds 1,2,3', /^--bounds 1,2,3 is not a box/],
    ['build --osn map.osm.pbf', /^Unknown option '--osn' \(did you mean --osm\?\); see "wayleaf build --help"/],
    ['advise --city cut.city', /^cut.city is damaged.*cut short/],
    ['advise --city damaged.city', /^damaged.city is damaged.*checksum/],
    ['advise --city feed.zip', /^feed.zip is not a Wayleaf city pack/],
    [`${ADVISE} --from Leafby`, /no "to" place/],
    [`${ADVISE} --from Atlantis --to stop:C`, /no place called "Atlantis"/],
    [`${ADVISE} --from Leafby --to stop:C --without bus,boat`, /"boat" is not a mode to leave out/],
    ['build --timetable feed.zip --encoding klingon --out new.city', /"klingon" is not an encoding/],
    [`${ADVISE} --from Library --to stop:C`, /"Library" is ambiguous/],
    [`${ADVISE} --from -33.9,151.2 --to stop:C`, /km off the map of Leafby/],
    [`${ADVISE} --from stop:A --to stop:C --at 12/03/2025`, /not a date and time/],
    [`${ADVISE} --from stop:A --to stop:C --priority comfort`, /"comfort" is not a priority/],
    [`${ADVISE} --people many`, /'--people <n>' argument 'many' is invalid/],
    [`${ADVISE} --batch empty`, /^empty has no queries/],
    [`${ADVISE} --batch feed.zip`, /^feed.zip has no queries/],
  ])('"%s" fails with one sentence and leaves nothing behind', async (line, cause) => {
    const { status, stdout, stderr } = await wayleaf(line.startsWith('build') ? `${line} --out kept.city` : line);
    const said = faultsIn(stderr);
    expect([status, stdout, said]).toEqual([1, '', [expect.stringMatching(cause)]]);
    expect(said[0]).toMatch(/; .+[.?]$/);
    expect(readFileSync(join(root, 'kept.city'), 'utf8')).toBe('an older pack');
    expect(readdirSync(root).filter((name) => name.startsWith('kept'))).toEqual(['kept.city']);
  });
});

test('flags leave out the car, a mode and borrowed days, and the text leads with the recommended journey', async () => {
  const forms = async (flags) => {
    const { stdout } = await wayleaf(`${ADVISE} --from stop:A --to stop:C --max-walk 5 --json ${flags}`.trim());
    return JSON.parse(stdout).journeys.map(({ form }) => form);
  };
  expect(
    await Promise.all(
      [
        '',
        '--no-car',
        '--without tram --without Bus',
        '--at 2026-01-14T08:00',
        '--at 2026-01-14T08:00 --scheduled-only',
      ].map(forms),
    ),
  ).toEqual([['car', 'transit'], ['transit'], ['car'], ['car', 'transit'], ['car']]);
  expect((await wayleaf(`${ADVISE} --from Leafbee --to stop:C --priority pollution`)).stdout).toMatch(
    /^Leafby to C.*\n\n1\. .*\(recommended/,
  );
});
