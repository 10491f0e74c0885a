/*
 * Whole sentences, in ICU MessageFormat. The English is written where it is used, and is the key to the catalogues:
 *
 *   t('Leave at {time}', { time })
 *   t('{count, plural, one {# stop} other {# stops}}', { count })
 *   t('verb|Walk')    // What comes before a bar tells apart two uses of the same English.
 */
import { IntlMessageFormat } from 'intl-messageformat';
import { catalogue, locales, perLanguage } from './language.ts';

/** For a table, which is filled before the language is known. `t` says it. */
export interface Message {
  readonly english: string;
}

/** Only what is written out can be found for the catalogues. */
type Written<Text extends string> = string extends Text ? never : Text;

export const msg = <Text extends string>(english: Written<Text>): Message => ({ english });

const formatOf = perLanguage((english) => {
  const text = catalogue().messages[english] ?? english.replace(/^[a-z -]+\|/, '');
  return /[{<]/.test(text) ? new IntlMessageFormat(text, locales()) : text;
});

/** Where a blank that ends in a full stop, such as "5 Min.", ends a sentence. */
const withOneStop = (text: string): string => text.replace(/([^.])\.\.(?!\.)/g, '$1.');

/** A sentence with parts that are not text, such as an icon. A function fills in a tag: `<b>…</b>`. */
export function rich<Text extends string, Part>(
  message: Written<Text> | Message,
  blanks: Record<string, string | number | Part | ((inside: (string | Part)[]) => Part)>,
): (string | Part)[] {
  const format = formatOf(typeof message === 'string' ? message : message.english);
  return [typeof format === 'string' ? format : format.format<Part>(blanks as never)].flat() as (string | Part)[];
}

export function t<Text extends string>(
  message: Written<Text> | Message,
  blanks?: Record<string, string | number>,
): string {
  const format = formatOf(typeof message === 'string' ? message : message.english);
  return typeof format === 'string' ? format : withOneStop(format.format(blanks) as string);
}

/** A whole table. */
export const said = <Key extends string>(table: Record<Key, Message>): Record<Key, string> =>
  Object.fromEntries(Object.entries<Message>(table).map(([key, message]) => [key, t(message)])) as Record<Key, string>;
