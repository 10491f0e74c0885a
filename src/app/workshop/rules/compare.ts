/* Does a change help? The same journeys are made in the town before it and after it. */
import type { City } from '../../../city/city.ts';
import { MINUTE, parseTime } from '../../../city/clock.ts';
import { metresBetween, type Point, pointAlong } from '../../../city/geometry.ts';
import { InputError } from '../../../city/input-error.ts';
import { Flag, sectionPath } from '../../../city/streets.ts';
import { rowsOf } from '../../../city/table.ts';
import { type Emissions, emissionsOf } from '../../../environment/emissions.ts';
import { advise } from '../../../routing/advice/advise.ts';
import type { Journey } from '../../../routing/advice/journey.ts';
import { nearest } from './network.ts';

export const SAMPLE_SIZE = 200;
/** How much longer than the drive people will take, to leave the car behind. */
export const PATIENCE_MINUTES = 10;
const LEAST_METRES = 300;
const WEDNESDAY_MORNING = '2025-03-12T08:00';

export interface Trial {
  from: Point;
  to: Point;
  /** Departures are spread over an hour, so that no timetable is lucky. */
  minute: number;
}

export interface Totals {
  /** For a journey, on average. */
  minutes: number;
  /** For all of them. */
  emissions: Emissions;
  withoutCar: number;
  parkAndRide: number;
}

export interface Comparison {
  /** Those that can be made in both towns, which are all that the totals count. */
  journeys: number;
  /** Possible before, and not after. */
  lost: number;
  before: Totals;
  after: Totals;
  /** Journeys that are no longer, or newly, driven all the way. */
  switched: (Trial & { toCar: boolean })[];
}

/** Evenly spread over the roads, and always the same for one town. Every other journey goes to the centre. */
export function sampleOf(city: City, size = SAMPLE_SIZE): Trial[] {
  const { junctions, sections, places } = city;
  const spots = rowsOf(junctions).map((row) => ({ point: junctions.point.at(row) }));
  const [lon, lat] = [0, 1].map((axis) => spots.reduce((sum, { point }) => sum + point[axis], 0) / spots.length);
  const named = rowsOf(places).find((row) => places.kind.at(row) === 'city');
  const centre = nearest(spots, named === undefined ? [lon, lat] : places.point.at(named))!.point;
  const roads = rowsOf(sections).filter((section) => sections.flags[section] & Flag.footEnd);
  // Multiples of an irrational number never bunch up or repeat.
  const pick = (i: number, step: number): Point => {
    const position = ((i * step) % 1) * roads.length;
    const section = roads[Math.floor(position)] ?? 0;
    return pointAlong(sectionPath(city, section), (position % 1) * sections.metres[section]);
  };
  const trials: Trial[] = [];
  for (let i = 0; trials.length < size && i < 20 * size; i++) {
    const [from, to] = [pick(i, Math.SQRT2), i % 2 === 0 ? centre : pick(i, Math.sqrt(3))];
    if (metresBetween(from, to) >= LEAST_METRES) trials.push({ from, to, minute: (7 * i) % 60 });
  }
  return trials;
}

/** `depart` is when the traveller was ready, so that waiting for a bus counts. */
type Taken = Pick<Journey, 'form' | 'depart' | 'arrive' | 'emissions'>;

const secondsOf = ({ depart, arrive }: Taken): number => arrive - depart;

/** The greenest way that takes little longer than driving. */
function journeyTaken(city: City, { from, to, minute }: Trial): Taken | undefined {
  const at = parseTime(WEDNESDAY_MORNING, city.header.timeZone, 0) + minute * MINUTE;
  const { journeys } = advise(city, {
    from: { name: '', point: from, stops: [] },
    to: { name: '', point: to, stops: [] },
    at,
    forms: ['car', 'transit', 'car-transit', 'walk'],
    allowanceMinutes: PATIENCE_MINUTES,
  });
  const soonest = Math.min(...journeys.map(({ arrive }) => arrive));
  const [drive] = journeys.filter(({ form }) => form === 'car').toSorted((a, b) => a.arrive - b.arrive);
  return journeys
    .filter(
      (each) =>
        each === drive ||
        (each.form !== 'car' && each.arrive <= (drive?.arrive ?? soonest) + PATIENCE_MINUTES * MINUTE),
    )
    .map(({ form, arrive, emissions }) => ({ form, depart: at, arrive, emissions }))
    .toSorted((a, b) => a.emissions.co2e - b.emissions.co2e)[0];
}

function totalsOf(journeys: Taken[]): Totals {
  const sum = (part: (journey: Taken) => number): number => journeys.reduce((total, each) => total + part(each), 0);
  return {
    minutes: sum(secondsOf) / MINUTE / journeys.length,
    emissions: emissionsOf((pollutant) => sum(({ emissions }) => emissions[pollutant])),
    withoutCar: sum(({ form }) => Number(form === 'transit' || form === 'walk')),
    parkAndRide: sum(({ form }) => Number(form === 'car-transit')),
  };
}

/** `onProgress` is given a share from 0 to 1. */
export function compare(
  before: City,
  after: City,
  trials: Trial[],
  onProgress: (share: number) => void = () => {},
): Comparison {
  const taken = trials.map((trial, i) => {
    if (i % 20 === 0) onProgress(i / trials.length);
    return { trial, old: journeyTaken(before, trial), now: journeyTaken(after, trial) };
  });
  const both = taken.flatMap(({ trial, old, now }) => (old && now ? [{ trial, old, now }] : []));
  if (both.length === 0) {
    throw new InputError(
      `No journey of ${LEAST_METRES} m or more can be made both before and after; join up the roads, then count changes from here.`,
    );
  }
  return {
    journeys: both.length,
    lost: taken.filter(({ old, now }) => old && !now).length,
    before: totalsOf(both.map(({ old }) => old)),
    after: totalsOf(both.map(({ now }) => now)),
    switched: both
      .filter(({ old, now }) => (old.form === 'car') !== (now.form === 'car'))
      .map(({ trial, now }) => ({ ...trial, toCar: now.form === 'car' })),
  };
}
