/* The rules that set aside what nobody would do, whatever their priority. None leaves them with nothing. */
import { MINUTE } from '../../../calendar/clock.ts';
import type { Option, Rule } from './option.ts';
import { SHORT_RIDE_METRES } from './sense.ts';

/** A hop that is longer than this, as between two railway stations, is a journey in itself. */
const WALKABLE_METRES = 1500;
/** A change for one stop may be the only way to catch something that seldom runs. */
const SELDOM_SECONDS = 45 * MINUTE;

export const noNightAtAStop: Rule = (options) =>
  options.filter(
    ({ isOvernight, form }) => !isOvernight || options.every((other) => other.form !== form || other.isOvernight),
  );

export const changesForOneStop = ({ boardings }: Pick<Option, 'boardings'>): boolean =>
  boardings.length > 1 &&
  boardings.some(({ hops, metres }) => metres < (hops > 1 ? SHORT_RIDE_METRES : WALKABLE_METRES));

export const noChangeForOneStop: Rule = (options) =>
  options.filter(
    (each) =>
      !changesForOneStop(each) ||
      options.every((other) => changesForOneStop(other) || other.seconds > each.seconds + SELDOM_SECONDS),
  );

export const sifted: Rule = (options) => noChangeForOneStop(noNightAtAStop(options));
