/* What is said of a whole day. */
import { t } from '../language/message.ts';
import { FORM_FACTS } from '../routing/advice/form.ts';
import { isRide } from '../routing/advice/journey.ts';
import type { Break, DayPlan } from '../routing/day/day.ts';
import { clockText, durationText, roughClockText } from './wording.ts';

export function dayTitle({ journeys }: DayPlan): string {
  const uses = (vehicle: string): boolean => journeys.some(({ form }) => FORM_FACTS[form].vehicle === vehicle);
  const rides = journeys.some(({ legs }) => legs.some(isRide));
  if (uses('car') && uses('bike')) return t('By car and by bike');
  if (uses('car')) return rides ? t('Park & Ride') : t('By car');
  if (uses('bike')) return rides ? t('Bike & Ride') : t('By bike');
  return rides ? t('By public transport') : t('On foot');
}

function causeText(broken: Break, timeZone: string): string {
  const { from, to } = broken;
  if (broken.why === 'no-way') return t('No way was found from {from} to {to} at that time.', { from, to });
  const duration = durationText(Math.max(60, broken.seconds));
  if (broken.why === 'late')
    return t('From {from}, the soonest you can be at {to} is {time}, which is {duration} late.', {
      from,
      to,
      duration,
      time: clockText(timeZone, broken.arrive),
    });
  const { line, stop, at, isRough } = broken.last;
  const time = (isRough ? roughClockText : clockText)(timeZone, at);
  return t(
    'The last {mode, select, rail {train} other {{mode}}} from {stop} is at {time}. To get to {to}, leave {from} {duration} sooner.',
    { mode: line.mode, stop, time, from, to, duration },
  );
}

export const breakText = (broken: Break, timeZone: string): string =>
  `${t(broken.isCarFree ? 'This day cannot be done without the car.' : 'This day cannot be done.')} ${causeText(broken, timeZone)}`;
