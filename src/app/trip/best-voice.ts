import type { Language } from '../../language/language.ts';

type Voice = Pick<SpeechSynthesisVoice, 'lang' | 'localService' | 'default' | 'voiceURI'>;

/** Firefox on Android gives three-letter codes, as in `eng-GBR-f00`, and Chrome there uses an underscore. */
const localeOf = (tag: string): string[] => {
  const [code, country = ''] = tag.split(/[-_]/);
  const spoken = /^[a-z]{2,3}$/i.test(code) ? Intl.getCanonicalLocales(code)[0] : '';
  return [spoken, country.slice(0, 2).toUpperCase()];
};
/** Apple lists its joke voices, and its robotic ones, among the rest and often before them. */
const NOVELTY = /^com\.apple\.(speech\.synthesis\.voice|eloquence)\./;

/** Only one that is on the device: any other needs a signal, and tells a server where the user is going. */
export function bestVoice<Own extends Voice>(
  voices: readonly Own[],
  language: Language,
  deviceTag: string,
): Own | undefined {
  const home = language === 'en' ? 'GB' : new Intl.Locale(language).maximize().region;
  const [deviceLanguage, deviceCountry] = localeOf(deviceTag);
  const wanted = (deviceLanguage === language && deviceCountry) || home;
  // Safari marks every voice as the default, which then says nothing of the user's choice.
  const hasChoice = voices.filter((voice) => voice.default).length === 1;
  const merit = (voice: Own): number =>
    8 * Number(hasChoice && voice.default) +
    4 * Number(!NOVELTY.test(voice.voiceURI)) +
    2 * Number(localeOf(voice.lang)[1] === wanted) +
    Number(localeOf(voice.lang)[1] === home);
  return voices
    .filter(({ localService, lang }) => localService && localeOf(lang)[0] === language)
    .toSorted((a, b) => merit(b) - merit(a))
    .at(0);
}
