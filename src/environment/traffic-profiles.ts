/* How each arc behaves in each hour of the week: the default model, with whatever has been observed laid over it. */
import { HOUR } from '../calendar/clock.ts';
import { asWritten, type City, derived, derivedAsWritten, type FittedTraffic, NONE } from '../city/city.ts';
import { ferryPace, isFerry } from '../city/ferries.ts';
import { LruCache } from '../city/lru-cache.ts';
import { arcControl, arcTopKmh, RoadClass, roadName, sectionOf } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import type { ArcIndex, Seconds } from '../quantities.ts';
import { arcKindsOf, kindsApart, speedsRowOf } from './arc-kinds.ts';
import { delaySeconds, queueMetresPerSecond } from './junction-delay.ts';
import { congestion, HOURS_PER_WEEK, Tide } from './traffic-volume.ts';

/** By road class: the share of the limit that drivers keep on an empty road, and the time that a full one adds. */
const RUNNING: Record<number, { shareOfLimit: number; peakStretch: number }> = {
  [RoadClass.motorway]: { shareOfLimit: 0.95, peakStretch: 0.4 },
  [RoadClass.trunk]: { shareOfLimit: 0.92, peakStretch: 0.4 },
  [RoadClass.primary]: { shareOfLimit: 0.9, peakStretch: 0.33 },
  [RoadClass.secondary]: { shareOfLimit: 0.87, peakStretch: 0.33 },
  [RoadClass.tertiary]: { shareOfLimit: 0.8, peakStretch: 0.33 },
};
const MINOR_RUNNING = { shareOfLimit: 0.62, peakStretch: 0.33 };

/** No delay changes by an hour within an hour, which is what keeps a later car behind an earlier one. */
const LONGEST_QUEUE_SECONDS = HOUR / 2;

/** What one driver's own drives say. Each figure multiplies the city's time. */
export interface OwnTraffic {
  /** From Monday 00:00. */
  hours: readonly number[];
  roads: readonly (readonly [name: string, factor: number])[];
}

export interface TrafficOptions {
  own?: OwnTraffic;
  /** Multiplies every time. */
  scale?: number;
}

/** Arcs with one profile and one speed limit have the same pace and the same queue at every moment. */
export interface Profile {
  roadClass: number;
  control: number;
  tide: number;
  isCentral: boolean;
  /** What its running time and its delay are multiplied by, besides the hour's factor. */
  runningFactor: number;
  delayFactor: number;
  /** It has been observed by the hour, so follows no load. */
  isMeasured: boolean;
  /** It takes the same time in any traffic, and has no queue. */
  isFerry: boolean;
}

export interface Profiles {
  /** Different for each model of one city. */
  name: string;
  all: Profile[];
  /** By tide, and then like `hourFactors` by hour of the week. */
  loads: Float64Array[];
  hourFactors: Float64Array;
  /** A row for each profile, with a value for each hour. */
  stretch: Float64Array;
  delay: Float64Array;
  /** By arc. */
  kindOf: Int32Array;
  /** By kind of arc: where its profile's rows start, and its speed on an empty road. */
  firstValue: Uint32Array;
  emptyKmh: Float64Array;
}

export const stretchAt = (roadClass: number, load: number): number =>
  1 + (RUNNING[roadClass] ?? MINOR_RUNNING).peakStretch * load ** 2;

export const delayAt = ({ control, roadClass }: Profile, load: number, factor: number): number =>
  Math.min(LONGEST_QUEUE_SECONDS, factor * delaySeconds(control, roadClass, load));

function emptyKmhOn(city: City, arc: ArcIndex): number {
  const [{ sections }, section] = [city, sectionOf(arc)];
  if (isFerry(city, section)) return 3.6 / ferryPace(city, section);
  const { shareOfLimit } = RUNNING[sections.roadClass[section]] ?? MINOR_RUNNING;
  return Math.max(1, arcTopKmh(sections, arc) * shareOfLimit);
}

export const emptySecondsOn = ({ sections }: City, { kindOf, emptyKmh }: Profiles, arc: ArcIndex): Seconds =>
  (3.6 * sections.metres[sectionOf(arc)]) / emptyKmh[kindOf[arc]];

/** The classes that are fitted together: motorways; trunk and primary; secondary and tertiary; the rest. */
export const GRADES = 4;
export const gradeOf = (roadClass: number): number => Math.min(GRADES - 1, Math.ceil(roadClass / 2));

const UNFITTED: FittedTraffic = { roads: [1, 1, 1, 1], junctions: 1, centre: 1, startSeconds: 0, hours: [] };
const byHour = (valueAt: (hour: number) => number): Float64Array =>
  new Float64Array(HOURS_PER_WEEK).map((_, hour) => valueAt(hour));

function buildProfiles(city: City, name: string, { own, scale = 1 }: TrafficOptions): Profiles {
  const { sections, queues, speeds, header } = city;
  const fitted = header.traffic ?? UNFITTED;
  const loads = Object.values(Tide).map((tide) => byHour((hour) => congestion(hour, tide)));
  const hourFactors = byHour((hour) => scale * (fitted.hours[hour] ?? 1) * (own?.hours[hour] ?? 1));
  const ownRoads = new Map(own?.roads);
  const { kindOf, kinds } = kindsApart(city, new Set(ownRoads.keys()));
  const queueRows = new Map(rowsOf(queues).map((row) => [queues.arc[row], row]));

  const all: Profile[] = [];
  const [stretches, delays]: Float64Array[][] = [[], []];
  const add = (arc: ArcIndex, lie: number, speedsRow: number, ownFactor: number): number => {
    const [roadClass, control] = [sections.roadClass[sectionOf(arc)], arcControl(sections, arc)];
    const observed = speedsRow === NONE ? [1000] : speeds.thousandths.at(speedsRow);
    const isCentral = (lie & 1) === 1;
    const factor = ownFactor * (isCentral ? fitted.centre : 1) * (observed.length === 1 ? observed[0] / 1000 : 1);
    const queueMetres = queueRows.has(arc) ? queues.metresByHour.at(queueRows.get(arc)!) : undefined;
    const profile: Profile = {
      roadClass,
      control,
      tide: lie >> 1,
      isCentral,
      runningFactor: factor * fitted.roads[gradeOf(roadClass)],
      delayFactor: factor * fitted.junctions,
      isMeasured: observed.length > 1 || queueMetres !== undefined,
      isFerry: isFerry(city, sectionOf(arc)),
    };
    if (profile.isFerry) {
      stretches.push(byHour(() => 1));
      delays.push(byHour(() => 0));
      return all.push(profile) - 1;
    }
    const load = loads[profile.tide];
    const then = (hour: number): number => hourFactors[hour] * (observed.length > 1 ? observed[hour] / 1000 : 1);
    stretches.push(byHour((hour) => profile.runningFactor * then(hour) * stretchAt(roadClass, load[hour])));
    delays.push(
      byHour((hour) =>
        queueMetres && queueMetres[hour] !== NONE
          ? Math.min(LONGEST_QUEUE_SECONDS, queueMetres[hour] / queueMetresPerSecond(control))
          : delayAt(profile, load[hour], profile.delayFactor * then(hour)),
      ),
    );
    return all.push(profile) - 1;
  };

  // Kinds that differ only in their limit share a profile.
  const known = new Map<string, number>();
  const sharedKinds = arcKindsOf(city).kinds.length;
  const firstValue = Uint32Array.from(kinds, ({ example: arc, lie }, kind) => {
    const speedsRow = speedsRowOf(city, arc);
    const ownFactor = kind < sharedKinds ? 1 : ownRoads.get(roadName(asWritten(city), sectionOf(arc)))!;
    const road = [sections.roadClass[sectionOf(arc)], arcControl(sections, arc)];
    const key = String([road, lie, speedsRow, ownFactor, queueRows.get(arc), isFerry(city, sectionOf(arc))]);
    if (!known.has(key)) known.set(key, add(arc, lie, speedsRow, ownFactor));
    return known.get(key)! * HOURS_PER_WEEK;
  });
  const emptyKmh = Float64Array.from(kinds, ({ example }) => emptyKmhOn(city, example));

  const [stretch, delay] = [stretches, delays].map((rows) => {
    const values = new Float64Array(rows.length * HOURS_PER_WEEK);
    rows.forEach((row, i) => values.set(row, i * HOURS_PER_WEEK));
    return values;
  });
  return { name, all, loads, hourFactors, stretch, delay, kindOf, firstValue, emptyKmh };
}

export const plainProfilesOf = derivedAsWritten((city: City) => buildProfiles(city, 'plain', {}));

/** Besides the plain one: a driver's own, and the slow end of each. */
const KEPT_MODELS = 3;
const modelsOf = derived((_city: City) => ({ kept: new LruCache<Profiles>(KEPT_MODELS), made: 0 }));

export function profilesOf(city: City, options: TrafficOptions = {}): Profiles {
  const { scale = 1, own } = options;
  if (scale === 1 && !own) return plainProfilesOf(city);
  const models = modelsOf(city);
  const key = JSON.stringify([scale, own]);
  return models.kept.get(key, () => buildProfiles(city, `model ${models.made++}`, options));
}

/** Of the default model, on the observed drives that docs/performance.md describes. */
const USUAL_SPREAD: [number, number] = [0.75, 1.35];

/** The shares of a drive's usual time that it is likely to take between. */
export const spreadOf = ({ header }: City): [number, number] => header.traffic?.spread ?? USUAL_SPREAD;

export const startSecondsOf = ({ header }: City): number => header.traffic?.startSeconds ?? 0;
