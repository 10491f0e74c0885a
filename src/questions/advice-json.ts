/* Advice as the public JSON. Fields may be added here, but never renamed or removed. */
import { isoTime } from '../calendar/clock.ts';
import type { Point } from '../city/geometry.ts';
import type { Emissions } from '../environment/emissions.ts';
import {
  type ActiveLeg,
  type Advice,
  busyMetresOf,
  type CarLeg,
  type Connection,
  isRide,
  type Journey,
  type Leg,
  type RideLeg,
  type Standing,
  type Travel,
  type Waypoint,
} from '../routing/advice/journey.ts';
import type { Step } from '../routing/street/directions.ts';
import { noteTexts } from '../words/note-text.ts';

export interface PositionJson {
  lat: number;
  lon: number;
}

export interface WaypointJson extends PositionJson {
  name: string;
  stopId?: string;
  stand?: string;
}

export interface EmissionsJson {
  co2eGrams: number;
  noxGrams: number;
  pm25Grams: number;
}

/** Times are ISO 8601, with the city's offset. Emissions are estimates for one traveller. */
interface TravelJson {
  depart: string;
  arrive: string;
  metres: number;
  emissions: EmissionsJson;
}

/** A ride has its line and calls; a walk, a cycle ride or a drive has steps. */
interface DetailsJson extends Partial<
  Pick<
    RideLeg,
    | 'headsign'
    | 'times'
    | 'headwaySeconds'
    | 'tripId'
    | 'routeId'
    | 'boarding'
    | 'alighting'
    | 'footnotes'
    | 'waitsForConnection'
    | 'alerts'
  > &
    Pick<CarLeg, 'queueSeconds' | 'parkingSeconds' | 'likelySeconds'> &
    Pick<ActiveLeg, 'climbMetres' | 'descentMetres' | 'heights'>
> {
  /** Beside live or estimated times. */
  scheduledDepart?: string;
  scheduledArrive?: string;
  vehicle?: PositionJson & { at: string };
  busyMetres?: number;
  line?: string;
  colour?: string;
  operator?: string;
  calls?: (WaypointJson & { arrive: string })[];
  continuesAs?: { stop: WaypointJson; line: string; headsign: string }[];
  connection?: Omit<Connection, 'ifMissed'> & { ifMissed?: { depart: string; arrive: string } };
  steps?: (Omit<Step, 'point'> & PositionJson)[];
}

export interface LegJson extends TravelJson, DetailsJson {
  mode: Leg['mode'];
  from: WaypointJson;
  to: WaypointJson;
  /** Longitude first. */
  path: number[][];
}

export interface JourneyJson extends TravelJson, Standing, Pick<Journey, 'form' | 'lastOfDay' | 'cost'> {
  site?: WaypointJson & { assumed: boolean };
  versusDriving?: { seconds: number; metres: number; emissions: EmissionsJson };
  nextDepartures: { depart: string; board: string; arrive: string }[];
  otherStops: { end: 'from' | 'to'; stop: string; depart: string; arrive: string }[];
  legs: LegJson[];
}

export interface AdviceJson {
  from: WaypointJson;
  to: WaypointJson;
  /** The recommended one first; but a named priority has its own order. */
  journeys: JourneyJson[];
  notes: string[];
}

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits)) + 0;
const toMillionths = (degrees: number): number => Math.round(1e6 * degrees) / 1e6 + 0;
export const position = ([lon, lat]: Point): PositionJson => ({ lat: toMillionths(lat), lon: toMillionths(lon) });
export const waypointJson = ({ name, point, stopId, stand }: Waypoint): WaypointJson => ({
  name,
  ...position(point),
  stopId,
  stand,
});

export const emissionsJson = ({ co2e, nox, pm25 }: Emissions): EmissionsJson => ({
  co2eGrams: rounded(co2e, 1),
  noxGrams: rounded(nox, 4),
  pm25Grams: rounded(pm25, 5),
});

/** It is the running total that is rounded, so that they still add up to the leg. */
function stepsJson({ steps, metres: total }: ActiveLeg | CarLeg): DetailsJson['steps'] {
  let along = 0;
  return steps.map(({ turn, road, at, exit, wheel, metres, point: [lon, lat] }, i) => {
    const before = Math.round(along);
    along = i === steps.length - 1 ? total : along + metres;
    return {
      turn,
      road,
      at,
      exit,
      wheel,
      metres: Math.round(along) - before,
      lat: toMillionths(lat),
      lon: toMillionths(lon),
    };
  });
}

export function journeysJson(journeys: readonly Journey[], timeZone: string): JourneyJson[] {
  const time = (at: number): string => isoTime(timeZone, at);
  const travelJson = ({ depart, arrive, metres, emissions }: Travel): TravelJson => ({
    depart: time(depart),
    arrive: time(arrive),
    metres: Math.round(metres),
    emissions: emissionsJson(emissions),
  });

  const detailsJson = (leg: Leg): DetailsJson => {
    if (isRide(leg)) {
      const { line, headsign, times, tripId, routeId, boarding, alighting, footnotes, waitsForConnection } = leg;
      const calls = leg.calls.map((call) => ({ ...waypointJson(call), arrive: time(call.arrive) }));
      const continuesAs = leg.continuesAs?.map((next) => ({
        stop: waypointJson(next.stop),
        line: next.line.name,
        headsign: next.headsign,
      }));
      const missed = leg.connection?.ifMissed;
      const ifMissed = missed && { depart: time(missed.depart), arrive: time(missed.arrive) };
      const connection = leg.connection && { ...leg.connection, ifMissed };
      const particulars = {
        headwaySeconds: leg.headwaySeconds,
        tripId,
        routeId,
        boarding,
        alighting,
        footnotes,
        waitsForConnection,
        continuesAs,
        connection,
        scheduledDepart: leg.scheduledDepart === undefined ? undefined : time(leg.scheduledDepart),
        scheduledArrive: leg.scheduledArrive === undefined ? undefined : time(leg.scheduledArrive),
        vehicle: leg.vehicle && { ...position(leg.vehicle.point), at: time(leg.vehicle.at) },
        alerts: leg.alerts,
      };
      return { line: line.name, colour: line.colour, operator: line.operator, headsign, times, calls, ...particulars };
    }
    const steps = stepsJson(leg);
    if (leg.mode === 'car')
      return {
        queueSeconds: leg.queueSeconds,
        parkingSeconds: leg.parkingSeconds,
        likelySeconds: leg.likelySeconds,
        steps,
      };
    const { climbMetres = 0, descentMetres = 0, heights, busy } = leg;
    return {
      climbMetres: Math.round(climbMetres),
      descentMetres: Math.round(descentMetres),
      heights,
      busyMetres: busy && Math.round(busyMetresOf([leg])),
      steps,
    };
  };

  return journeys.map(
    ({
      form,
      site,
      bestFor,
      withinAllowance,
      recommended,
      worthwhile,
      lastOfDay,
      versusDriving,
      nextDepartures,
      otherStops = [],
      legs,
      ...travel
    }) => ({
      form,
      ...travelJson(travel),
      cost: travel.cost,
      bestFor,
      withinAllowance,
      recommended,
      worthwhile,
      lastOfDay,
      site: site && { ...waypointJson(site), assumed: site.assumed },
      versusDriving: versusDriving && {
        seconds: versusDriving.seconds,
        metres: Math.round(versusDriving.metres),
        emissions: emissionsJson(versusDriving.emissions),
      },
      nextDepartures: nextDepartures.map(({ depart, board, arrive }) => ({
        depart: time(depart),
        board: time(board),
        arrive: time(arrive),
      })),
      otherStops: otherStops.map((each) => ({ ...each, depart: time(each.depart), arrive: time(each.arrive) })),
      legs: legs.map((leg) => ({
        mode: leg.mode,
        from: waypointJson(leg.from),
        to: waypointJson(leg.to),
        ...travelJson(leg),
        ...detailsJson(leg),
        path: leg.path.map(([lon, lat]) => [toMillionths(lon), toMillionths(lat)]),
      })),
    }),
  );
}

export const adviceJson = ({ from, to, journeys, notes }: Advice, timeZone: string): AdviceJson => ({
  from: waypointJson(from),
  to: waypointJson(to),
  journeys: journeysJson(journeys, timeZone),
  notes: noteTexts(notes, timeZone),
});
