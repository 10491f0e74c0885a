import { type Message, msg } from '../language/message.ts';
import type { Metres, Seconds } from '../quantities.ts';
import { type Curve, FUEL, NOX, SOOT, WEAR } from './curves.ts';
import type { Pollutant } from './emissions.ts';

/** The speed at which a car emits exactly its published CO2e factor. */
export const REFERENCE_KMH = 50;
const SLOWEST_KMH = 10;
const FASTEST_KMH = 130;
/** A queue backs up over this much road, however short the last section before the junction happens to be. */
export const APPROACH_METRES = 400;

export interface Vehicle {
  label: Message;
  gramsPerKm: Record<Pollutant, Curve>;
  fuel: 'petrol' | 'diesel' | 'electricity';
  /** Litres or kWh for each gram of CO2e, so that what it uses follows the same curve as what it emits. */
  unitsPerGram: number;
  /** For want of its own curves, it has a petrol car's. */
  isLikePetrol?: boolean;
}

const flat: Curve = () => 1;
const none: Curve = () => 0;

export const GRID_GRAMS_PER_KWH = 184.36;

/** An average car uses the curve's own litres. */
const FUELLED = new Map<Curve, Pick<Vehicle, 'fuel' | 'unitsPerGram'>>([
  [FUEL.petrol, { fuel: 'petrol', unitsPerGram: FUEL.petrol(REFERENCE_KMH) / 207.51 }],
  [FUEL.diesel, { fuel: 'diesel', unitsPerGram: FUEL.diesel(REFERENCE_KMH) / 214.11 }],
  [flat, { fuel: 'electricity', unitsPerGram: 1 / GRID_GRAMS_PER_KWH }],
]);

/** The level is the published factor; only the shape comes from the curve. */
function vehicle(label: Message, co2e: number, shape: Curve, nox: Curve, soot: Curve, wear = WEAR.car): Vehicle {
  const scale = co2e / shape(REFERENCE_KMH);
  return {
    label,
    ...FUELLED.get(shape)!,
    gramsPerKm: { co2e: (v) => scale * shape(v), nox, pm25: (v) => soot(v) + wear(v) },
  };
}

const petrol = (label: Message, co2e: number): Vehicle => vehicle(label, co2e, FUEL.petrol, NOX.petrol, SOOT.petrol);
const diesel = (label: Message, co2e: number): Vehicle =>
  vehicle(label, co2e, FUEL.diesel, NOX.dieselEuro6, SOOT.dieselEuro6);
const likePetrol = (label: Message, co2e: number): Vehicle => ({
  ...petrol(label, co2e),
  isLikePetrol: true,
});

/** CO2e in grams per vehicle-kilometre, in use plus well-to-tank: DESNZ conversion factors, 2026. */
export const VEHICLES = {
  petrol: petrol(msg('Petrol car'), 207.51),
  'small-petrol': petrol(msg('Small petrol car'), 182.72),
  'large-petrol': petrol(msg('Large petrol car'), 341.34),
  diesel: diesel(msg('Diesel car'), 214.11),
  'small-diesel': diesel(msg('Small diesel car'), 177.36),
  'large-diesel': diesel(msg('Large diesel car'), 259.75),
  'older-diesel': vehicle(msg('Older diesel car (Euro 5)'), 214.11, FUEL.diesel, NOX.dieselEuro5, SOOT.dieselEuro5),
  hybrid: likePetrol(msg('Hybrid car'), 162.76),
  'plug-in-hybrid': likePetrol(msg('Plug-in hybrid car'), 128.52),
  electric: vehicle(msg('Electric car'), 40, flat, none, none, WEAR.electricCar),
  motorbike: likePetrol(msg('Motorbike'), 143.23),
} satisfies Record<string, Vehicle>;

export type VehicleId = keyof typeof VEHICLES;
export const VEHICLE_IDS = Object.keys(VEHICLES) as VehicleId[];
export const CLEAN_VEHICLES: readonly VehicleId[] = ['hybrid', 'plug-in-hybrid', 'electric'];

/** From the socket. It is an assumption: 6 Wh a kilometre, and the motor's share of lifting the rider. */
export const eBikeGrams = (metres: Metres, climbMetres: Metres): number =>
  (GRID_GRAMS_PER_KWH * (0.006 * metres + 0.25 * climbMetres)) / 1000;

const atPace = (curve: Curve, secondsPerMetre: number): number =>
  curve(Math.min(FASTEST_KMH, Math.max(SLOWEST_KMH, 3.6 / secondsPerMetre)));

/**
 * Grams for a stretch of road and the queue at its end. The curves already count stops, so a queue
 * is not idling on top: it lowers the average speed over the approach.
 */
export function drivingGrams(curve: Curve, metres: Metres, runningSeconds: Seconds, queueSeconds: Seconds): number {
  if (metres === 0) return 0;
  const pace = runningSeconds / metres;
  const running = atPace(curve, pace);
  if (queueSeconds === 0) return (running * metres) / 1000;
  // The curves end at a crawl, so a queue too long for the approach crawls over more road. Otherwise it would be free.
  const spareSecondsPerMetre = 3.6 / SLOWEST_KMH - pace;
  const crawlMetres = spareSecondsPerMetre > 0 ? queueSeconds / spareSecondsPerMetre : 0;
  const approachMetres = Math.max(metres, APPROACH_METRES, crawlMetres);
  const change = (atPace(curve, pace + queueSeconds / approachMetres) - running) * approachMetres;
  // Above the most frugal speed, slowing down saves fuel; but it can only do so on this stretch.
  return (running * metres + (change > 0 ? change : (change * metres) / approachMetres)) / 1000;
}
