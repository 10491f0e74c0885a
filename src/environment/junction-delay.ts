import { Control, RoadClass } from '../city/streets.ts';
import type { Seconds } from '../quantities.ts';

const SATURATION_PER_HOUR = 1900;
const CYCLE_SECONDS = 90;
const GREEN_SHARE = 0.45;
const PERIOD_HOURS = 0.25;

/** A queueing car takes up this much road. */
const METRES_PER_CAR = 6;

/** Vehicles an hour that one lane gets through each kind of control. */
const CAPACITY: Record<number, number> = {
  [Control.none]: SATURATION_PER_HOUR,
  [Control.giveWay]: 600,
  [Control.roundabout]: 900,
  [Control.signals]: SATURATION_PER_HOUR * GREEN_SHARE,
  [Control.crossing]: SATURATION_PER_HOUR * 0.75,
};

/** Flow over capacity on an approach in the busiest hour. Calibrated: see docs/models.md. */
const PEAK_SATURATION = { mainRoad: 0.98, sideStreet: 0.85 };

/** The Highway Capacity Manual's delay from random arrivals and overflow. */
function overflowSeconds(saturation: number, capacity: number): Seconds {
  const excess = saturation - 1;
  return 900 * PERIOD_HOURS * (excess + Math.sqrt(excess ** 2 + (4 * saturation) / (capacity * PERIOD_HOURS)));
}

/** The Highway Capacity Manual's delay at signals. */
export function signalSeconds(saturation: number): Seconds {
  const red = (0.5 * CYCLE_SECONDS * (1 - GREEN_SHARE) ** 2) / (1 - Math.min(1, saturation) * GREEN_SHARE);
  return red + overflowSeconds(saturation, CAPACITY[Control.signals]);
}

/** Time lost at the end of an approach. `load` is the traffic as a share of the busiest hour's. */
export function delaySeconds(control: number, roadClass: number, load: number): Seconds {
  const saturation = load * PEAK_SATURATION[roadClass <= RoadClass.tertiary ? 'mainRoad' : 'sideStreet'];
  switch (control) {
    case Control.signals:
      return signalSeconds(saturation);
    case Control.roundabout:
      return 4 + overflowSeconds(0.9 * saturation, CAPACITY[control]);
    case Control.giveWay:
      return 3 + overflowSeconds(0.8 * saturation, CAPACITY[control]);
    case Control.crossing:
      return 5 * load;
    default:
      return 0;
  }
}

/** How fast a queue moves up. This turns a measured length into a delay, and a modelled delay into a length. */
export function queueMetresPerSecond(control: number): number {
  // A queue where the data shows no control has something holding it up all the same.
  return (CAPACITY[control === Control.none ? Control.signals : control] * METRES_PER_CAR) / 3600;
}
