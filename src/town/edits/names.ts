import { nameKey } from '../../city/names.ts';
import { oneLine } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';

/** As a table will give it back: on one line, with no space at the ends. */
export const tidied = (text: string): string => oneLine(text).trim();

export function requiredName(text: string, thing: 'town' | 'line' | 'site' | 'stop'): string {
  if (nameKey(text) === '')
    throw new InputError(
      t(
        '{thing, select, town {A town} line {A line} site {A Park & Ride} other {A junction or stop}} needs a name; type one with a letter or a number in it.',
        { thing },
      ),
    );
  return tidied(text);
}

/** "Junction 4", with a number that none of the others has. */
export function numbered(stem: string, others: readonly { name: string }[], first = 1): string {
  const taken = new Set(others.map(({ name }) => nameKey(name)));
  let number = first;
  while (taken.has(nameKey(`${stem} ${number}`))) number++;
  return `${stem} ${number}`.trim();
}

export function unusedName(wanted: string, others: readonly { name: string }[]): string {
  return others.some(({ name }) => nameKey(name) === nameKey(wanted)) ? numbered(wanted, others, 2) : wanted;
}
