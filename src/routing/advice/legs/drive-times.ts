/* How sure a drive's time is, and what it is made of. */
import type { Instant } from '../../../calendar/clock.ts';
import { asWritten } from '../../../city/city.ts';
import { roadName, sectionOf } from '../../../city/streets.ts';
import { spreadOf, startSecondsOf } from '../../../environment/traffic-profiles.ts';
import { Traffic } from '../../../environment/traffic.ts';
import type { Seconds } from '../../../quantities.ts';
import type { Stretch } from '../../street/stretch.ts';
import type { CarLeg } from '../journey.ts';
import type { Context } from '../searching/context.ts';

export function likelySecondsOf(
  { city, query }: Context,
  drivingSeconds: Seconds,
  parkingSeconds: Seconds,
): CarLeg['likelySeconds'] {
  const [quick, slow] = spreadOf(city);
  const usual = (drivingSeconds + startSecondsOf(city)) / (query.allowForSlowDrive ? slow : 1);
  return [Math.round(quick * usual) + parkingSeconds, Math.round(slow * usual) + parkingSeconds];
}

/** Each road in turn, timed by the city's own model, which is what a driver's drives are measured against. */
export function roadTimes(
  context: Context,
  stretches: readonly Stretch[],
  depart: Instant,
): Pick<CarLeg, 'roads' | 'isFromOwnDrives'> {
  const { city, query } = context;
  const traffic = query.ownTraffic || query.allowForSlowDrive ? new Traffic(city, depart) : context.traffic;
  const roads: NonNullable<CarLeg['roads']> = [];
  let now = depart;
  stretches.forEach(({ arc, fromMetres, toMetres }, i) => {
    const [name, metres] = [roadName(asWritten(city), sectionOf(arc)), toMetres - fromMetres];
    const left = traffic.exitTime(
      arc,
      now,
      metres && metres / city.sections.metres[sectionOf(arc)],
      i < stretches.length - 1,
    );
    if (roads.at(-1)?.name !== name) roads.push({ name, metres: 0, seconds: 0, hour: traffic.hourAt(now) });
    roads.at(-1)!.metres += metres;
    roads.at(-1)!.seconds += left - now;
    now = left;
  });
  const own = query.ownTraffic;
  const isKnown = ({ name, hour }: (typeof roads)[number]): boolean =>
    own!.hours[hour] !== 1 || own!.roads.some(([road]) => road === name);
  return { roads, isFromOwnDrives: own !== undefined && roads.some(isKnown) };
}
