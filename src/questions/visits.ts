/* A visit as text. */
import { clockSeconds, DAY, MINUTE, minuteText } from '../calendar/clock.ts';
import { InputError } from '../input-error.ts';
import { t } from '../language/message.ts';

/** Hours are seconds into the day. */
export type WrittenVisit = { place: string } & ({ from: number; until: number } | { seconds: number });

const HOURS = /^(.+)@([^@]+?)\s*[-–]\s*([^@]+)$/;
const MINUTES = /^(.+)\+\s*(\d{1,4})$/;

function visitIn(text: string): WrittenVisit | undefined {
  const [, place, ...hours] = HOURS.exec(text) ?? [];
  const [from, until] = hours.map((each) => clockSeconds(each.trim()));
  if (from !== undefined && until !== undefined && Math.max(from, until) < 2 * DAY) return { place, from, until };
  const [, name, minutes] = MINUTES.exec(text) ?? [];
  return name && !place ? { place: name, seconds: Number(minutes) * MINUTE } : undefined;
}

export const isVisit = (text: string): boolean => visitIn(text.trim()) !== undefined;

export function readVisit(given: unknown): WrittenVisit {
  const text = String(given).trim();
  const visit = visitIn(text);
  if (visit) return visit;
  throw new InputError(
    t(
      '"{text}" is not a visit; write PLACE@FROM-UNTIL, like "QMC@09:30-17:30", or PLACE+MINUTES, like "Victoria Centre+20".',
      { text: text.slice(0, 200) },
    ),
  );
}

export const visitText = (visit: WrittenVisit): string =>
  'from' in visit
    ? `${visit.place}@${minuteText(visit.from / MINUTE)}-${minuteText(visit.until / MINUTE)}`
    : `${visit.place}+${visit.seconds / MINUTE}`;
