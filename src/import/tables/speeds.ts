/* Observed mean speeds by road. Each row becomes one factor on the model's time, so junctions keep their share of it. */
import { HOUR } from '../../calendar/clock.ts';
import { centresOf } from '../../city/centres.ts';
import type { City, RowOf } from '../../city/city.ts';
import { MPH } from '../../city/drafting/sections.ts';
import { bearing, between, type Bounds, contains, type Point } from '../../city/geometry.ts';
import { nameKey } from '../../city/names.ts';
import { arcAllows, arcEnd, arcStart, Flag, RoadClass, sectionOf } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import { counted } from '../../city/text.ts';
import { emptySecondsOn, profilesOf } from '../../environment/traffic-profiles.ts';
import { HOURS_PER_WEEK, trafficLoad } from '../../environment/traffic-volume.ts';
import { readTable } from '../files/csv.ts';
import { BadRow, type Row } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import type { Report } from '../report.ts';
import { BOX_COLUMNS, boxIn, hoursOfWeekIn } from './cells.ts';

export const SPEED_COLUMNS = ['road', 'mph', 'kmh', ...BOX_COLUMNS, 'days', 'hour', 'direction', 'authority'];

/** Of the model's time. A row beyond these is more likely in the wrong unit than true. */
const [LEAST_FACTOR, MOST_FACTOR] = [0.25, 8];
/** Observed road counts for half in the guess at the others when there is this much of it. */
const HALF_TRUST_METRES = 20_000;
/** By road class, from motorways down: how far an unobserved road is taken to be like the observed ones around it. */
const LIKENESS = [0, 0.5, 1, 1, 0.9, 0.7, 0.7];
/** A road's observed hours say this much of its other hours, if there are this many of them. */
const HALF_TRUST_HOURS = 30;
/** No arc's time changes by more than this in an hour, so that a later car never passes an earlier one. */
const STEEPEST_SECONDS = HOUR / 4;
const MOST_GROUPS = 65_535;
const HEADINGS: Record<string, number> = { north: 0, east: 90, south: 180, west: 270 };

interface Observation {
  arcs: number[];
  hours: number[];
  box?: Bounds;
  secondsPerMetre: number;
  /** The row that says more exactly where and when it holds prevails. */
  exactness: number;
}

const endsOf = ({ sections, junctions }: City, arc: number): [Point, Point] => [
  junctions.point.at(arcStart(sections, arc)),
  junctions.point.at(arcEnd(sections, arc)),
];
const middleOf = (city: City, arc: number): Point => between(...endsOf(city, arc), 0.5);
const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0) / values.length;
const roadKey = (text: string): string => nameKey(text).replaceAll(' ', '');

function headsThatWay(city: City, row: Row): (arc: number) => boolean {
  const text = row
    .text('direction')
    .toLowerCase()
    .replace(/[ -]?(bound|wards?)$/, '');
  if (text === '' || text === 'both') return () => true;
  const compass = Object.keys(HEADINGS).find((name) => name === text || name[0] === text || `${name[0]}b` === text);
  const centre = centresOf(city).at(0)?.point;
  if (!compass && text !== 'in' && text !== 'out')
    throw new BadRow('direction is not in, out, north, east, south or west', text);
  if (!compass && !centre) throw new BadRow('the map has no centre to lead in to; give north, east, south or west');
  return (arc) => {
    const [from, to] = endsOf(city, arc);
    const wanted = compass ? HEADINGS[compass] : bearing(between(from, to, 0.5), centre!) + (text === 'in' ? 0 : 180);
    return Math.cos(((bearing(from, to) - wanted) * Math.PI) / 180) > 0;
  };
}

async function readObservations(
  file: Readable,
  needs: 'some' | undefined,
  city: City,
  report: Report,
): Promise<Observation[]> {
  const { sections } = city;
  const byRoad = new Map<string, number[]>();
  const keys = new Map<string, string>();
  for (const arc of rowsOf({ count: 2 * sections.count }).filter((each) => arcAllows(sections, each, Flag.car))) {
    for (const name of new Set([sections.ref.at(sectionOf(arc)), sections.name.at(sectionOf(arc))].filter(Boolean))) {
      const key = keys.get(name) ?? keys.set(name, roadKey(name)).get(name)!;
      if (!byRoad.get(key)?.push(arc)) byRoad.set(key, [arc]);
    }
  }
  const observations: Observation[] = [];
  await readTable(
    file,
    { required: ['road'], optional: SPEED_COLUMNS.slice(1), amounts: ['mph', 'kmh'], needs },
    report,
    (row) => {
      if (!row.text('mph') && !row.text('kmh')) throw new BadRow('there is no speed in a column called mph or kmh');
      const kmh = row.text('kmh') ? row.amount('kmh') : MPH * row.amount('mph');
      if (kmh < 2 || kmh > 160)
        throw new BadRow('the speed is not from 2 to 160 km/h', row.text('kmh') || row.text('mph'));
      const [box, hours, isThatWay] = [boxIn(row), hoursOfWeekIn(row), headsThatWay(city, row)];
      const road = byRoad.get(roadKey(row.required('road')));
      if (!road) throw new BadRow('there is no such road on the map', row.text('road'));
      const arcs = road.filter((arc) => (!box || contains(box, middleOf(city, arc))) && isThatWay(arc));
      if (arcs.length === 0) throw new BadRow('none of the road is in that box and goes that way', row.text('road'));
      const exactness =
        4 * (HOURS_PER_WEEK - hours.length) +
        2 * Number(arcs.some((arc) => !isThatWay(arc ^ 1))) +
        Number(box !== undefined);
      observations.push({ arcs, hours, box, secondsPerMetre: 3.6 / kmh, exactness });
    },
  );
  return observations;
}

/** Arcs that the same rows speak of, and for each hour the rows that prevail. */
interface Group {
  arcs: number[];
  byHour: Observation[][];
}

function groupsOf(observations: readonly Observation[]): Group[] {
  const rowsAt = new Map<number, number[]>();
  observations.forEach(({ arcs }, row) => arcs.forEach((arc) => rowsAt.get(arc)?.push(row) ?? rowsAt.set(arc, [row])));
  const groups = new Map<string, Group>();
  for (const [arc, rows] of rowsAt) {
    if (groups.get(String(rows))?.arcs.push(arc)) continue;
    const byHour = rowsOf({ count: HOURS_PER_WEEK }).map((): Observation[] => []);
    for (const own of rows.map((row) => observations[row]).toSorted((a, b) => b.exactness - a.exactness))
      for (const hour of own.hours) if ((byHour[hour].at(0) ?? own).exactness === own.exactness) byHour[hour].push(own);
    groups.set(String(rows), { arcs: [arc], byHour });
  }
  return [...groups.values()];
}

/** For each row: the logarithm of its time over the model's, where and when it prevails, with each hour weighted by its traffic. */
function excessesOf(city: City, groups: readonly Group[]): Map<Observation, { excess: number; metres: number }> {
  const profiles = profilesOf(city);
  const { kindOf, firstValue, stretch, delay } = profiles;
  const sums = new Map<Observation, { observed: number; modelled: number; metres: number }>();
  for (const { arcs, byHour } of groups) {
    const metres = arcs.reduce((sum, arc) => sum + city.sections.metres[sectionOf(arc)], 0);
    byHour.forEach((rows, hour) => {
      if (rows.length === 0) return;
      const seconds = arcs.reduce((sum, arc) => {
        const at = firstValue[kindOf[arc]] + hour;
        return sum + emptySecondsOn(city, profiles, arc) * stretch[at] + delay[at];
      }, 0);
      for (const row of rows) {
        const sum = sums.get(row) ?? sums.set(row, { observed: 0, modelled: 0, metres: 0 }).get(row)!;
        sum.observed += trafficLoad(hour) * metres * row.secondsPerMetre;
        sum.modelled += trafficLoad(hour) * seconds;
        sum.metres += metres / HOURS_PER_WEEK / rows.length;
      }
    });
  }
  const within = (ratio: number): number => Math.min(MOST_FACTOR, Math.max(LEAST_FACTOR, ratio || 1));
  return new Map(
    [...sums].map(([row, { observed, modelled, metres }]) => [
      row,
      { excess: Math.log(within(observed / modelled)), metres },
    ]),
  );
}

/** Gives the excess that the observed roads in a box, or in none, suggest for an arc that nobody has observed. */
function guesser(city: City, excesses: ReturnType<typeof excessesOf>): (arc: number) => number {
  const areas = new Map<string, { box?: Bounds; sum: number; metres: number }>();
  for (const [{ box }, { excess, metres }] of excesses) {
    const area = areas.get(String(box)) ?? areas.set(String(box), { box, sum: 0, metres: 0 }).get(String(box))!;
    area.sum += excess * metres;
    area.metres += metres;
  }
  const sizeOf = (box: Bounds = [-180, -90, 180, 90]): number => (box[2] - box[0]) * (box[3] - box[1]);
  const smallestFirst = [...areas.values()].toSorted((a, b) => sizeOf(a.box) - sizeOf(b.box));
  return (arc) => {
    const area = smallestFirst.find(({ box }) => !box || contains(box, middleOf(city, arc)));
    return area
      ? ((LIKENESS[city.sections.roadClass[sectionOf(arc)]] ?? 0) * area.sum) / (area.metres + HALF_TRUST_METRES)
      : 0;
  };
}

/** Raises the hours either side of a sharp peak, until an arc that takes some seconds changes gently enough. */
function gentle(factors: number[], seconds: number): number[] {
  const step = STEEPEST_SECONDS / seconds;
  const apart = (a: number, b: number): number => Math.min(Math.abs(a - b), HOURS_PER_WEEK - Math.abs(a - b));
  return step >= MOST_FACTOR
    ? factors
    : factors.map((_, hour) => Math.max(...factors.map((other, at) => other - step * apart(hour, at))));
}

export interface Speeds {
  rows: RowOf<'speeds'>[];
  speedsForward: Uint16Array;
  speedsBackward: Uint16Array;
}

/** An optional file need have no good row. */
export async function readSpeeds(file: Readable, isOptional: boolean, city: City, report: Report): Promise<Speeds> {
  const { sections } = city;
  const observations = await readObservations(file, isOptional ? undefined : 'some', city, report);
  const groups = groupsOf(observations);
  const excesses = excessesOf(city, groups);
  // Observed drives have already said what the other roads are like.
  const guess = city.header.traffic ? (): number => 0 : guesser(city, excesses);

  const numbers = new Map<string, number>([['1000', 0]]);
  const rows: Speeds['rows'] = [];
  const numberOf = (factors: readonly number[]): number => {
    const all = factors.map((factor) => Math.round(1000 * factor));
    const thousandths = all.every((each) => each === all[0]) ? [all[0]] : all;
    if (!numbers.has(String(thousandths)) && rows.length < MOST_GROUPS)
      numbers.set(String(thousandths), rows.push({ thousandths }));
    return numbers.get(String(thousandths)) ?? 0;
  };
  const byArc = new Uint16Array(2 * sections.count).map((_, arc) =>
    sections.roadClass[sectionOf(arc)] <= RoadClass.service && arcAllows(sections, arc, Flag.car)
      ? numberOf([Math.exp(guess(arc))])
      : 0,
  );
  const profiles = profilesOf(city);
  for (const { arcs, byHour } of groups) {
    const known = byHour.map((own) => (own.length > 0 ? mean(own.map((row) => excesses.get(row)!.excess)) : undefined));
    const seen = known.filter((excess) => excess !== undefined);
    const otherwise = (mean(seen) * seen.length) / (seen.length + HALF_TRUST_HOURS);
    const longest = arcs.reduce((most, arc) => Math.max(most, 1.5 * emptySecondsOn(city, profiles, arc)), 1);
    const number = numberOf(
      gentle(
        known.map((excess) => Math.exp(excess ?? otherwise)),
        longest,
      ),
    );
    for (const arc of arcs) byArc[arc] = number;
  }

  if (observations.length > 0) {
    const middle = [...excesses.values()].map(({ excess }) => excess).toSorted((a, b) => a - b)[excesses.size >> 1];
    report.tell(
      `${file.name}: ${counted(observations.length, 'observed speed')}. At the median, the roads take ${Math.exp(middle).toFixed(2)} times as long as the model had it.`,
    );
  }
  const [speedsForward, speedsBackward] = [0, 1].map((side) => byArc.filter((_, arc) => arc % 2 === side));
  return { rows, speedsForward, speedsBackward };
}
