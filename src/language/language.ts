/* The language that this thread is speaking. It is English, in which the source is written, until it is given a catalogue. */

/** Each by its own name for itself. */
export const LANGUAGES = { en: 'English', cy: 'Cymraeg', de: 'Deutsch', pl: 'Polski' } as const;
export type Language = keyof typeof LANGUAGES;
export const LANGUAGE_CODES = Object.keys(LANGUAGES) as Language[];

export interface Catalogue {
  language: Language;
  /** ICU messages, by their English. */
  messages: Record<string, string>;
  /** Months, weekdays and "and", by their English, for a browser whose `Intl` lacks the language, as Chrome's lacks Welsh. */
  intlWords: Record<string, string>;
}

export const ENGLISH: Catalogue = { language: 'en', messages: {}, intlWords: {} };

let spoken = ENGLISH;

export const catalogue = (): Catalogue => spoken;
export const language = (): Language => spoken.language;

export function speak(next: Catalogue): void {
  spoken = next;
}

/** The job must not wait for anything, as others would run in its language meanwhile. */
export function inLanguage<Result>(wanted: Catalogue, job: () => Result): Result {
  const before = spoken;
  speak(wanted);
  try {
    return job();
  } finally {
    speak(before);
  }
}

/** For `Intl`, which takes the first that it knows. */
export const locales = (): string[] => (spoken.language === 'en' ? ['en-GB'] : [spoken.language, 'en-GB']);

/** The first of some tags, such as "de-AT", that there is a catalogue for. */
export const languageAmong = (tags: readonly string[]): Language | undefined =>
  tags.map((tag) => LANGUAGE_CODES.find((code) => code === tag.toLowerCase().split(/[-_]/)[0])).find(Boolean);

/** Keeps what is slow to make, for each key and each catalogue. */
export function perLanguage<Value>(make: (key: string) => Value): (key?: string) => Value {
  const made = new WeakMap<Catalogue, Map<string, Value>>();
  return (key = '') => {
    if (!made.has(spoken)) made.set(spoken, new Map());
    const values = made.get(spoken)!;
    if (!values.has(key)) values.set(key, make(key));
    return values.get(key)!;
  };
}
