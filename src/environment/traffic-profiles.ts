/* How each arc behaves in each hour of the week: the default model, with whatever has been observed laid over it. */
import { centresOf } from '../city/centres.ts';
import { type City, derived, type FittedTraffic, NONE } from '../city/city.ts';
import { HOUR } from '../city/clock.ts';
import { eastScale, METRES_PER_DEGREE } from '../city/geometry.ts';
import { UNITS_PER_DEGREE } from '../city/columns.ts';
import type { ArcIndex, JunctionIndex } from '../city/quantities.ts';
import { arcControl, arcLimitKmh, Control, isBackward, RoadClass, roadName, sectionOf } from '../city/streets.ts';
import { rowsOf } from '../city/table.ts';
import { delaySeconds, queueMetresPerSecond } from './junction-delay.ts';
import { congestion, HOURS_PER_WEEK, Tide, trafficLoad } from './traffic-volume.ts';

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

const [CLASSES, CONTROLS, TIDES] = [RoadClass, Control, Tide].map((kinds) => Object.keys(kinds).length);
const KINDS = CLASSES * CONTROLS * TIDES * 2;
/** Within this of the centre, roads lead every way and may have a speed of their own; beyond the second, no peak runs to it. */
const [CENTRE_METRES, COMMUTING_METRES] = [1500, 25_000];
/** An arc leads in or out if it is within 60 degrees of doing so. */
const TOWARDS = 0.5;

/** What one driver's own drives say. Each figure multiplies the city's time. */
export interface OwnTraffic {
  /** From Monday 00:00. */
  hours: readonly number[];
  roads: readonly (readonly [name: string, factor: number])[];
}

export interface TrafficOptions {
  /** The model of the first release, with no tides, holidays or observations. Class codes are marked by it. */
  isFirstModel?: boolean;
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
  /** By arc: where its profile's rows start. */
  firstValue: Uint32Array;
  emptySeconds: Float64Array;
}

export const stretchAt = (roadClass: number, load: number): number =>
  1 + (RUNNING[roadClass] ?? MINOR_RUNNING).peakStretch * load ** 2;

export const delayAt = ({ control, roadClass }: Profile, load: number, factor: number): number =>
  Math.min(LONGEST_QUEUE_SECONDS, factor * delaySeconds(control, roadClass, load));

export function emptyKmh(sections: City['sections'], arc: ArcIndex): number {
  const { shareOfLimit } = RUNNING[sections.roadClass[sectionOf(arc)]] ?? MINOR_RUNNING;
  return Math.max(1, arcLimitKmh(sections, arc) * shareOfLimit);
}

const emptySecondsOf = derived(({ sections }: City) => {
  const seconds = new Float64Array(2 * sections.count);
  for (let arc = 0; arc < seconds.length; arc++)
    seconds[arc] = (3.6 * sections.metres[sectionOf(arc)]) / emptyKmh(sections, arc);
  return seconds;
});

const isMainRoad = (roadClass: number): boolean => roadClass <= RoadClass.tertiary;

/** The classes that are fitted together: motorways; trunk and primary; secondary and tertiary; the rest. */
export const GRADES = 4;
export const gradeOf = (roadClass: number): number => Math.min(GRADES - 1, Math.ceil(roadClass / 2));

/** By arc: twice its `Tide`, and one more if it is in the centre. */
export const liesOf = derived((city: City) => {
  const { sections, junctions } = city;
  const lies = new Uint8Array(2 * sections.count);
  const [centre] = centresOf(city);
  if (!centre) return lies;
  const { units } = junctions.point;
  const [lon, lat] = centre.point.map((degrees) => degrees * UNITS_PER_DEGREE);
  const north = METRES_PER_DEGREE / UNITS_PER_DEGREE;
  const east = north * eastScale(centre.point[1]);
  const metresOut = (junction: JunctionIndex): number =>
    Math.sqrt(((units[2 * junction] - lon) * east) ** 2 + ((units[2 * junction + 1] - lat) * north) ** 2);
  for (let section = 0; section < sections.count; section++) {
    const from = metresOut(sections.from[section]);
    const to = metresOut(sections.to[section]);
    const isRadial =
      isMainRoad(sections.roadClass[section]) && Math.abs(to - from) > TOWARDS * sections.metres[section];
    if (from + to < 2 * CENTRE_METRES) lies.fill(1, 2 * section, 2 * section + 2);
    else if (isRadial && from < COMMUTING_METRES) {
      lies[2 * section + Number(to > from)] = 2 * Tide.inward;
      lies[2 * section + Number(to < from)] = 2 * Tide.outward;
    }
  }
  return lies;
});

const UNFITTED: FittedTraffic = { roads: [1, 1, 1, 1], junctions: 1, centre: 1, startSeconds: 0, hours: [] };
const byHour = (valueAt: (hour: number) => number): Float64Array =>
  new Float64Array(HOURS_PER_WEEK).map((_, hour) => valueAt(hour));

function buildProfiles(city: City, name: string, { isFirstModel = false, own, scale = 1 }: TrafficOptions): Profiles {
  const { sections, queues, speeds, header } = city;
  const fitted = (!isFirstModel && header.traffic) || UNFITTED;
  const loads = Object.values(Tide).map((tide) =>
    byHour((hour) => (isFirstModel ? trafficLoad(hour) : congestion(hour, tide))),
  );
  const hourFactors = byHour((hour) => scale * (fitted.hours[hour] ?? 1) * (own?.hours[hour] ?? 1));
  const lies = isFirstModel ? new Uint8Array(2 * sections.count) : liesOf(city);
  const ownRoads = new Map(own?.roads.map(([road], i) => [road, i + 1]));
  const queueRows = new Map(rowsOf(queues).map((row) => [queues.arc[row], row]));

  const all: Profile[] = [];
  const [stretches, delays]: Float64Array[][] = [[], []];
  const add = (arc: ArcIndex, speedsRow: number, ownFactor: number): number => {
    const [roadClass, control] = [sections.roadClass[sectionOf(arc)], arcControl(sections, arc)];
    const observed = speedsRow === NONE ? [1000] : speeds.thousandths.at(speedsRow);
    const isCentral = (lies[arc] & 1) === 1;
    const factor = ownFactor * (isCentral ? fitted.centre : 1) * (observed.length === 1 ? observed[0] / 1000 : 1);
    const queueMetres = queueRows.has(arc) ? queues.metresByHour.at(queueRows.get(arc)!) : undefined;
    const profile: Profile = {
      roadClass,
      control,
      tide: lies[arc] >> 1,
      isCentral,
      runningFactor: factor * fitted.roads[gradeOf(roadClass)],
      delayFactor: factor * fitted.junctions,
      isMeasured: observed.length > 1 || queueMetres !== undefined,
    };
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

  // Nearly every arc is of a plain kind, whose profile is found without a map.
  const [plain, special] = [new Int32Array(KINDS).fill(NONE), new Map<number, number>()];
  const profileOf = (arc: ArcIndex): number => {
    const section = sectionOf(arc);
    const observed = isFirstModel ? 0 : (isBackward(arc) ? sections.speedsBackward : sections.speedsForward)[section];
    const ownRoad = (ownRoads.size > 0 && ownRoads.get(roadName(city, section))) || 0;
    const kind = (sections.roadClass[section] * CONTROLS + arcControl(sections, arc)) * TIDES * 2 + lies[arc];
    const key =
      queueRows.size > 0 && queueRows.has(arc) ? ~arc : (ownRoad * (speeds.count + 1) + observed) * KINDS + kind;
    const known = key === kind ? plain[kind] : (special.get(key) ?? NONE);
    if (known !== NONE) return known;
    const profile = add(arc, observed - 1, own?.roads[ownRoad - 1]?.[1] ?? 1);
    if (key === kind) plain[kind] = profile;
    else special.set(key, profile);
    return profile;
  };
  const firstValue = new Uint32Array(2 * sections.count);
  for (let arc = 0; arc < firstValue.length; arc++) firstValue[arc] = profileOf(arc) * HOURS_PER_WEEK;

  const [stretch, delay] = [stretches, delays].map((rows) => {
    const values = new Float64Array(rows.length * HOURS_PER_WEEK);
    rows.forEach((row, i) => values.set(row, i * HOURS_PER_WEEK));
    return values;
  });
  return { name, all, loads, hourFactors, stretch, delay, firstValue, emptySeconds: emptySecondsOf(city) };
}

/** The plain model, a driver's own, and the slow end of each. */
const KEPT_MODELS = 4;
const modelsOf = derived((_city: City) => ({ kept: new Map<string, Profiles>(), made: 0 }));

export function profilesOf(city: City, options: TrafficOptions = {}): Profiles {
  const models = modelsOf(city);
  const key = JSON.stringify([options.isFirstModel ?? false, options.scale ?? 1, options.own]);
  const profiles = models.kept.get(key) ?? buildProfiles(city, `model ${models.made++}`, options);
  models.kept.delete(key);
  models.kept.set(key, profiles);
  if (models.kept.size > KEPT_MODELS) models.kept.delete(models.kept.keys().next().value!);
  return profiles;
}

/** Of the default model, on the observed drives that docs/performance.md describes. */
const USUAL_SPREAD: [number, number] = [0.75, 1.35];

/** The shares of a drive's usual time that it is likely to take between. */
export const spreadOf = ({ header }: City): [number, number] => header.traffic?.spread ?? USUAL_SPREAD;

export const startSecondsOf = ({ header }: City): number => header.traffic?.startSeconds ?? 0;
