/* What is said of a whole day. */
import { FORM_FACTS } from '../routing/advice/form.ts';
import { isRide } from '../routing/advice/journey.ts';
import type { Break, DayPlan } from '../routing/day/day.ts';
import { clockText, durationText, roughClockText, VEHICLE_WORDS } from './wording.ts';

export function dayTitle({ journeys }: DayPlan): string {
  const uses = (vehicle: string): boolean => journeys.some(({ form }) => FORM_FACTS[form].vehicle === vehicle);
  const rides = journeys.some(({ legs }) => legs.some(isRide));
  if (uses('car') && uses('bike')) return 'By car and by bike';
  if (uses('car')) return rides ? 'Park and ride' : 'By car';
  if (uses('bike')) return rides ? 'Bike and ride' : 'By bike';
  return rides ? 'By public transport' : 'On foot';
}

function causeText(broken: Break, timeZone: string): string {
  const { from, to } = broken;
  if (broken.why === 'no-way') return `No way was found from ${from} to ${to} at that time.`;
  const by = durationText(Math.max(60, broken.seconds));
  if (broken.why === 'late')
    return `From ${from}, the soonest you can be at ${to} is ${clockText(timeZone, broken.arrive)}, which is ${by} late.`;
  const { line, stop, at, isRough } = broken.last;
  const [vehicle, time] = [
    VEHICLE_WORDS[line.mode].toLowerCase(),
    (isRough ? roughClockText : clockText)(timeZone, at),
  ];
  return `The last ${vehicle} from ${stop} is at ${time}. To get to ${to}, leave ${from} ${by} sooner.`;
}

export const breakText = (broken: Break, timeZone: string): string =>
  `${broken.isCarFree ? 'This day cannot be done without the car.' : 'This day cannot be done.'} ${causeText(broken, timeZone)}`;
