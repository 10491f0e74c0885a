import { nameKey } from '../../city/names.ts';
import { oneLine } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';

/** As a table will give it back: on one line, with no space at the ends. */
export const tidied = (text: string): string => oneLine(text).trim();

export function requiredName(text: string, thing: string): string {
  if (nameKey(text) === '') throw new InputError(`A ${thing} needs a name`, 'type one with a letter or a number in it');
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
