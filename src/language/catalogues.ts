/* For the command and the API, which answer at once, and so hold every language's share of the messages. */
import { InputError } from '../input-error.ts';
import { type Catalogue, ENGLISH, LANGUAGE_CODES, languageAmong } from './language.ts';
import catalogues from 'virtual:catalogues';

export function catalogueNamed(tag: unknown = 'en'): Catalogue {
  const wanted = languageAmong([String(tag)]);
  if (!wanted) throw new InputError(`Wayleaf does not speak "${tag}"`, `choose from ${LANGUAGE_CODES.join(', ')}`);
  return catalogues.find(({ language }) => language === wanted) ?? ENGLISH;
}
