/* A journey against driving all the way, in the terms that its card is read in. */
import { MINUTE } from '../calendar/clock.ts';
import { POLLUTANT_NAMES } from '../environment/emissions.ts';
import { t } from '../language/message.ts';
import type { Journey } from '../routing/advice/journey.ts';
import type { FullQuery } from '../routing/advice/query.ts';
import { durationText, massText, moneyText } from './wording.ts';

/** Less than this share of the drive's is within the error of the estimate. */
const SAME_SHARE = 0.03;
const LEAST_MONEY = 0.5;

interface Saving {
  /** Each is negative for a loss. */
  grams: number;
  /** Only where both prices are whole. */
  money?: number;
  /** By the clock at the end whose time is not given, so that waiting for a bus counts. Not for someone with no car to hand. */
  minutes?: number;
}

type Asked = Pick<FullQuery, 'arriveBy' | 'pollutant' | 'noCar'> & { parkedAt?: unknown };

function savingOf(own: Journey, driving: Journey, { arriveBy, pollutant, noCar, parkedAt }: Asked): Saving {
  const minuteOf = ({ depart, arrive }: Journey): number =>
    arriveBy ? -Math.floor(depart / MINUTE) : Math.floor(arrive / MINUTE);
  const grams = driving.emissions[pollutant] - own.emissions[pollutant];
  const isPriced = own.cost.complete && driving.cost.complete && own.cost.currency === driving.cost.currency;
  return {
    grams: Math.abs(grams) < SAME_SHARE * driving.emissions[pollutant] ? 0 : grams,
    money: isPriced && !noCar ? driving.cost.amount! - own.cost.amount! : undefined,
    minutes: noCar || parkedAt !== undefined ? undefined : minuteOf(driving) - minuteOf(own),
  };
}

function timeText({ minutes }: Saving, arriveBy: boolean): string {
  if (minutes === undefined) return '';
  if (minutes === 0) return t('as quick as the car');
  const duration = durationText(MINUTE * Math.abs(minutes));
  if (arriveBy)
    return t(minutes > 0 ? 'leave {duration} later than by car' : 'leave {duration} earlier than by car', { duration });
  return t(minutes > 0 ? '{duration} before the car' : '{duration} after the car', { duration });
}

/** "Saves 1.6 kg CO₂e and £3.22", or else what it emits; and "3 min after the car", which may be empty. */
export function savingTexts(
  own: Journey,
  driving: Journey | undefined,
  asked: Asked,
): { gain: string; time: string; isSaving: boolean } {
  const mass = (grams: number): string => `${massText(grams)} ${POLLUTANT_NAMES[asked.pollutant]}`;
  const saving: Saving = driving && own.form !== 'car' ? savingOf(own, driving, asked) : { grams: 0 };
  const { grams, money = 0 } = saving;
  const time = timeText(saving, asked.arriveBy);
  if (grams <= 0)
    return { gain: t('Emits {pollution}', { pollution: mass(own.emissions[asked.pollutant]) }), time, isSaving: false };
  const blanks = { pollution: mass(grams), money: moneyText(money, own.cost.currency) };
  const gain =
    money >= LEAST_MONEY
      ? t(time ? 'Saves {pollution} and {money}' : 'Saves {pollution} and {money} on driving', blanks)
      : t(time ? 'Saves {pollution}' : 'Saves {pollution} on driving', blanks);
  return { gain, time, isSaving: true };
}
