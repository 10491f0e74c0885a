/* Speaks the user's language, or else the device's. Its catalogue is fetched once, and kept with their data. */
import files from 'virtual:catalogue-files';
import { type Catalogue, ENGLISH, type Language, languageAmong, LANGUAGES } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import { changeStoredUserData, storedUserData } from '../../storage/user.ts';
import { adoptLanguage } from '../state/language.ts';
import { dismiss, notify } from '../state/notices.ts';
import { state, watch } from '../state/store.ts';

/** The file's name changes with its content. */
type KeptCatalogue = Catalogue & { file: string };

const wanted = (): Language => languageAmong([state.user.language ?? '', ...navigator.languages]) ?? 'en';

async function fetched(language: Language): Promise<Catalogue> {
  const file = files[language];
  const catalogue: KeptCatalogue = { ...(await (await fetch(file)).json()), file };
  await changeStoredUserData(`catalogue-${language}`, () => catalogue).catch(() => {});
  return catalogue;
}

async function follow(): Promise<void> {
  const language = wanted();
  const adopt = (catalogue: Catalogue): unknown => language === wanted() && adoptLanguage(catalogue);
  dismiss('language');
  if (language === 'en') return void adopt(ENGLISH);
  const kept = (await storedUserData(`catalogue-${language}`).catch(() => {})) as KeptCatalogue | undefined;
  if (kept) {
    adopt(kept);
    // An older release's has nearly every message, so the start does not wait for a weak signal.
    if (kept.file !== files[language]) fetched(language).then(adopt, () => {});
    return;
  }
  await fetched(language).then(adopt, () =>
    notify({ id: 'language', text: t('{language} needs a connection, once.', { language: LANGUAGES[language] }) }),
  );
}

/** Resolves when the first language is being spoken, or has proved out of reach. */
export function startLanguage(): Promise<void> {
  for (const event of ['languagechange', 'online']) addEventListener(event, follow);
  return new Promise((resolve) => watch(wanted, () => void follow().then(resolve)));
}
