import { AREA_KINDS, LINE_KINDS, PLACE_KINDS } from '../../city/landscape.ts';
import type { Point } from '../../city/geometry.ts';
import { Control, Flag, RoadClass } from '../../city/streets.ts';
import { setControls, type Sign } from '../controls.ts';
import type { MapDraft, StreetsDraft } from '../draft.ts';
import { addOnce, BadRow, lookUp, type Row } from '../files/row.ts';
import { bothWays, parseSpeed, sectionRow } from '../sections.ts';
import { fillSpeedLimits } from '../speed-limits.ts';
import { pointsIn, type TownTables } from './town-files.ts';

const CONTROLS = {
  none: Control.none,
  'give-way': Control.giveWay,
  roundabout: Control.roundabout,
  signals: Control.signals,
};
const CLASSES = Object.keys(RoadClass) as (keyof typeof RoadClass)[];

function flagsOf(row: Row, roadClass: number): number {
  const access = row.choice('access', ['all', 'bus', 'destination'], 'all');
  const ways = row.yes('oneway') ? (vehicle: number): number => vehicle : bothWays;
  let flags = roadClass === RoadClass.motorway ? 0 : Flag.foot | ways(Flag.bike);
  if (roadClass < RoadClass.pedestrian || access === 'bus') flags |= ways(Flag.bus);
  if (roadClass < RoadClass.pedestrian && access !== 'bus') flags |= ways(Flag.car);
  return access === 'destination' ? flags | Flag.destinationOnly : flags;
}

export async function readTownStreets(read: TownTables): Promise<StreetsDraft> {
  const named = new Map<string, { point: Point; control: keyof typeof CONTROLS | 'guess' }>();
  await read('junctions', (row) => {
    const control = row.text('control')
      ? row.choice('control', Object.keys(CONTROLS) as (keyof typeof CONTROLS)[])
      : 'guess';
    addOnce(named, row.name('name'), { point: row.point(), control }, 'junction name');
  });
  const numbers = new Map([...named.keys()].map((name, i) => [name, i]));
  const junctions = [...named].map(([name, { point }]) => ({ name, point, barrier: 0 }));

  const sections = new Map<string, StreetsDraft['sections'][number]>();
  await read('sections', (row) => {
    const [from, to] = ['from', 'to'].map((end) => lookUp(numbers, row.name(end), 'junction'));
    const roadClass = RoadClass[row.choice('class', CLASSES, 'street')];
    const limitKmh = row.text('limit') ? parseSpeed(row.text('limit')) : 0;
    if (limitKmh === undefined) throw new BadRow('limit is not a speed like "30 mph" or "50 km/h"', row.text('limit'));
    const path = [junctions[from].point, ...pointsIn(row, 'bends'), junctions[to].point];
    if (from === to && path.length === 2) throw new BadRow('from and to are the same junction', row.name('to'));
    const road = { name: row.name('road'), ref: row.name('ref'), roadClass, limitKmh, flags: flagsOf(row, roadClass) };
    const section = sectionRow(from, to, path, road);
    sections.set(JSON.stringify(section), section);
  });

  const streets = { junctions, sections: [...sections.values()], bannedTurns: [] };
  const signs = new Map<number, Sign>();
  [...named.values()].forEach(
    ({ control }, junction) => control !== 'guess' && signs.set(junction, { control: CONTROLS[control] }),
  );
  fillSpeedLimits(streets, true);
  setControls(streets, signs, true);
  return streets;
}

export async function readTownFeatures(read: TownTables): Promise<Pick<MapDraft, 'places' | 'landscape' | 'tracks'>> {
  const places: MapDraft['places'] = [];
  await read('places', (row) => {
    places.push({ name: row.name('name'), kind: row.choice('kind', PLACE_KINDS, 'landmark'), point: row.point() });
  });

  const landscape: MapDraft['landscape'] = [];
  await read('landscape', (row) => {
    const kind = row.choice('kind', [...AREA_KINDS, ...LINE_KINDS]);
    const points = pointsIn(row, 'points');
    const isArea = (AREA_KINDS as readonly string[]).includes(kind);
    if (points.length < (isArea ? 3 : 2)) throw new BadRow(`points is too short for a ${kind}`, row.text('points'));
    landscape.push({ kind, name: row.name('name'), path: isArea ? [...points, points[0]] : points, hole: 0 });
  });
  const rails = landscape.filter(({ kind }) => kind === 'tramway' || kind === 'railway');
  return { places, landscape, tracks: rails.map(({ kind, path }) => ({ path, forTrams: kind === 'tramway' })) };
}
