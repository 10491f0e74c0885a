import { expect, test } from 'vitest';
import { pathMetres, pointAlong, project } from '../../src/city/geometry.ts';
import { writePack } from '../../src/city/pack.ts';
import { snap } from '../../src/city/snap.ts';
import { Flag } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { RIDE_MODES } from '../../src/city/timetable.ts';
import { folderSource } from '../../src/cli/disk.ts';
import { built } from './journeys.ts';

const build = async () => built({ town: await folderSource('data/nottingham') });
const { city, problems, lines } = await build();
const { patterns, landscape } = city;
const patternsOf = (mode) => rowsOf(patterns).filter((row) => RIDE_MODES[city.lines.mode[patterns.line[row]]] === mode);
const distinct = (mode, column) => new Set(patternsOf(mode).flatMap((row) => [...column.at(row)]));

test('the built-in Nottingham builds with no problems, and the same bytes each time', async () => {
  expect(problems).toEqual([]);
  expect(lines.filter((line) => /cut off|off the map|straight/.test(line))).toEqual([]);
  expect(Buffer.compare(writePack((await build()).city), writePack(city))).toBe(0);
});

test('it has 150 named junctions, 50 tram stops, a dozen bus lines and nine usable sites', () => {
  expect(rowsOf(city.junctions).filter((row) => city.junctions.name.at(row)).length).toBeGreaterThanOrEqual(150);
  expect(distinct('tram', patterns.stops).size).toBe(50);
  expect(new Set(patternsOf('bus').map((row) => patterns.line[row])).size).toBeGreaterThanOrEqual(12);
  expect(lines).toContain('9 Park & Ride sites, 9 usable.');
});

test('its timetable never expires and is labelled illustrative', () => {
  expect(city.header.feeds).toMatchObject([{ illustrative: true, validity: undefined }]);
});

test('every bus keeps to its roads and every tram to its rails', () => {
  const tramways = rowsOf(landscape)
    .filter((row) => landscape.kind.at(row) === 'tramway')
    .map((row) => landscape.path.at(row));
  const isOnItsWay = {
    bus: (point) => snap(city, point, 5, (section) => city.sections.flags[section] & Flag.bus),
    tram: (point) => tramways.some((path) => project(path, point).gapMetres <= 5),
  };
  for (const mode of ['bus', 'tram']) {
    const paths = [...distinct(mode, patterns.hops)].map((hop) => city.hops.path.at(hop));
    const samples = paths.flatMap((path) =>
      [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => pointAlong(path, share * pathMetres(path))),
    );
    expect(samples.length).toBeGreaterThan(400);
    expect(samples.filter((point) => !isOnItsWay[mode](point))).toEqual([]);
  }
});
