type Voice = Pick<SpeechSynthesisVoice, 'lang' | 'localService' | 'default' | 'voiceURI'>;

/** Firefox on Android gives three-letter codes, as in `eng-GBR-f00`, and Chrome there uses an underscore. */
const ENGLISH = /^eng?(?:[-_]([a-z]{2})|$)/i;
/** Apple lists its joke voices, and its robotic ones, among the rest and often before them. */
const NOVELTY = /^com\.apple\.(speech\.synthesis\.voice|eloquence)\./;

const countryOf = (language: string): string | undefined => ENGLISH.exec(language)?.[1]?.toUpperCase();

/** Only one that is on the device: any other needs a signal, and tells a server where the user is going. */
export function bestVoice<Own extends Voice>(voices: readonly Own[], language: string): Own | undefined {
  // Safari marks every voice as the default, which then says nothing of the user's choice.
  const hasChoice = voices.filter((voice) => voice.default).length === 1;
  const merit = (voice: Own): number =>
    8 * Number(hasChoice && voice.default) +
    4 * Number(!NOVELTY.test(voice.voiceURI)) +
    2 * Number(countryOf(voice.lang) === (countryOf(language) ?? 'GB')) +
    Number(countryOf(voice.lang) === 'GB');
  return voices
    .filter(({ localService, lang }) => localService && ENGLISH.test(lang))
    .toSorted((a, b) => merit(b) - merit(a))
    .at(0);
}
