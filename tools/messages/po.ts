/* The catalogues, which are gettext's PO files with ICU messages in them. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { po } from 'gettext-parser';
import { LANGUAGE_CODES } from '../../src/language/language.ts';

export const TRANSLATED = LANGUAGE_CODES.filter((code) => code !== 'en');

export interface Entry {
  /** With its context, if it has one: "verb|Walk". */
  english: string;
  /** Empty until it is translated. */
  text: string;
  /** The files that use it. */
  paths: string[];
  /** The translator's own. */
  comment?: string;
}

export const poPath = (language: string): string =>
  fileURLToPath(new URL(`../../src/language/catalogues/${language}.po`, import.meta.url));

export function readEntries(language: string): Entry[] {
  if (!existsSync(poPath(language))) return [];
  const { translations } = po.parse(readFileSync(poPath(language), 'utf8'));
  return Object.values<Record<string, any>>(translations)
    .flatMap((inContext) => Object.values(inContext))
    .filter(({ msgid }) => msgid)
    .map(({ msgctxt, msgid, msgstr, comments }) => ({
      english: msgctxt ? `${msgctxt}|${msgid}` : msgid,
      text: msgstr[0],
      paths: comments?.reference?.split(/\s+/) ?? [],
      comment: comments?.translator,
    }));
}

export function writeEntries(language: string, entries: readonly Entry[]): void {
  const translations: Record<string, Record<string, unknown>> = { '': {} };
  for (const { english, text, paths, comment } of entries) {
    const [, msgctxt = '', msgid] = /^(?:([a-z -]+)\|)?([^]*)$/.exec(english)!;
    const comments = { reference: paths.join('\n'), translator: comment };
    (translations[msgctxt] ??= {})[msgid] = { msgctxt, msgid, msgstr: [text], comments };
  }
  const headers = { 'Content-Type': 'text/plain; charset=utf-8', Language: language, 'X-Message-Format': 'ICU' };
  writeFileSync(poPath(language), po.compile({ charset: 'utf-8', headers, translations }, { foldLength: 0 }));
}
