/* A journey to try, for someone who has only just arrived. */
import { HOUR, type Instant, instantOf, isoTime, localDay, MINUTE, weekdayOf } from '../calendar/clock.ts';
import { asWritten, type City } from '../city/city.ts';
import { metresBetween, type Point } from '../city/geometry.ts';
import { isDistrict } from '../city/landscape.ts';
import { rowsOf } from '../city/table.ts';
import { type Entry, thingAt } from '../places/gazetteer.ts';
import { nearest, pointText } from '../places/nearby.ts';
import { spokenName } from '../places/spoken-name.ts';
import { advise } from '../routing/advice/advise.ts';
import type { Steps } from '../routing/steps.ts';

type End = { name: string; place: string; point: Point };
/** `at` is a local time, for when the journey is best shown at another than now. */
export type Example = Record<'from' | 'to', End> & { at?: string };

/** Far enough that there is a choice of ways, and no further than people commute by bus. */
const [LEAST_METRES, MOST_METRES] = [3000, 9000];
const AT_STOP_METRES = 400;
const SATURDAY = 5;
const MOST_TRIED = 12;
/** An example with this many cards shows that there is a choice. */
const ENOUGH_CARDS = 3;

function runsByStop({ stops, patterns, trips }: City): Float64Array {
  const byPattern = new Float64Array(patterns.count);
  for (const trip of rowsOf(trips)) byPattern[trips.pattern[trip]] += trips.runs[trip];
  const runs = new Float64Array(stops.count);
  for (const pattern of rowsOf(patterns))
    for (const stop of patterns.stops.at(pattern)) runs[stop] += byPattern[pattern];
  return runs;
}

/** From well served districts to the busiest stop. A city with no timetable has none. */
function examplesIn(city: City): Example[] {
  const { stops, places, patterns } = city;
  const runs = runsByStop(city);
  const pointOf = (stop: number): Point => stops.point.at(stop);
  const busiestFirst = rowsOf(stops)
    .filter((stop) => runs[stop] > 0 && (stops.section[stop] >= 0 || city.sections.count === 0))
    .toSorted((a, b) => runs[b] - runs[a]);
  const [hub] = busiestFirst;
  if (hub === undefined) return [];
  const calling = rowsOf(patterns).map((pattern) => patterns.stops.at(pattern));
  const direct = new Set(calling.flatMap((calls) => (calls.includes(hub) ? [...calls] : [])));
  const metresOut = (stop: number): number => metresBetween(pointOf(stop), pointOf(hub));
  const outer = busiestFirst.filter((stop) => direct.has(stop) && metresOut(stop) <= MOST_METRES && stop !== hub);

  const named = rowsOf(places).map((row) => thingAt(asWritten(city).places, row));
  const placeAt = (stop: number, wanted: (kind: string) => boolean): Entry | undefined =>
    nearest(
      named.filter(({ kind }) => wanted(kind)),
      ({ point }) => point,
      pointOf(stop),
      AT_STOP_METRES,
    );
  const far = outer.filter((stop) => metresOut(stop) >= LEAST_METRES);
  const endAt = (stop: number, place?: Entry): End => {
    const [name, point] = place ? [spokenName(city, place), place.point] : [stops.name.at(stop), pointOf(stop)];
    return { name, point, place: pointText(point) };
  };
  const districts = far.filter((stop) => placeAt(stop, isDistrict));
  const starts =
    [districts, far, outer.toSorted((a, b) => metresOut(b) - metresOut(a))].find(({ length }) => length > 0) ?? [];
  const to = endAt(
    hub,
    placeAt(hub, (kind) => ['landmark', 'station', 'shop'].includes(kind)),
  );
  const byName = new Map(starts.map((stop) => endAt(stop, placeAt(stop, isDistrict))).map((from) => [from.name, from]));
  return [...byName.values()].slice(0, MOST_TRIED).map((from) => ({ from, to }));
}

/** The CO2e that its first card saves on driving, doubled if there are enough cards, and again if it is as quick. */
function worthOf(city: City, { from, to }: Example, at: Instant): number {
  const [start, end] = [from, to].map(({ name, point }) => ({ name, point, stops: [] }));
  const { journeys, driving } = advise(city, { from: start, to: end, at });
  const [first] = journeys;
  if (first?.form !== 'transit' || first.depart > at + HOUR) return 0;
  const virtues = [journeys.length >= ENOUGH_CARDS, first.arrive <= (driving?.arrive ?? Infinity) + MINUTE];
  return -(first.versusDriving?.emissions.co2e ?? -1) * 2 ** virtues.filter(Boolean).length;
}

/** The one that best shows a way that is better than the car: now, or else in the next weekday's morning peak. */
export function* exampleOf(city: City, now: Instant): Steps<Example | undefined> {
  const { timeZone } = city.header;
  const examples = examplesIn(city);
  const peak = [0, 1, 2, 3]
    .map((days) => localDay(timeZone, now) + days)
    .filter((day) => weekdayOf(day) < SATURDAY)
    .map((day) => instantOf(timeZone, day, 8 * HOUR))
    .find((at) => at > now)!;
  for (const at of [now, peak]) {
    const worths: number[] = [];
    for (const example of examples) {
      worths.push(worthOf(city, example, at));
      yield;
    }
    const best = Math.max(0, ...worths);
    if (best > 0)
      return { ...examples[worths.indexOf(best)], at: at === now ? undefined : isoTime(timeZone, at).slice(0, 16) };
  }
  return examples.at(0);
}
