/* Importing a file of the user's data, in a way that can be undone. */
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { capitalised } from '../../words/wording.ts';
import { notify } from '../state/notices.ts';
import { savedLabel } from '../state/saved.ts';
import { state } from '../state/store.ts';
import type { UserData } from '../state/user-data.ts';
import { forCities, merged, parseUserFile } from '../state/user-file.ts';
import { changeUser } from '../state/user.ts';
import { switchCity } from './city-changes.ts';

function reportOf(name: string, own: UserData, imported: UserData): string {
  const replaced = own.saved.filter((old) =>
    imported.saved.some(({ city, kind, place }) => city === old.city && kind === old.kind && place !== old.place),
  );
  const missing = [...new Set(imported.saved.map(({ city }) => city))]
    .filter((slug) => !state.catalogue.some((city) => city.slug === slug))
    .map((slug) => capitalised(slug.replace(/^own:/, '').replaceAll('-', ' ')));
  return [
    t('Your settings and places have been imported from {file}.', { file: name }),
    ...replaced.map(({ kind, name: old }) =>
      t('{savedPlace} was {place}.', { savedPlace: savedLabel(kind), place: old }),
    ),
    ...missing.map((city) => t('Its places in {city} will show once you add that city.', { city })),
  ].join(' ');
}

export async function importUserData(file: File): Promise<void> {
  try {
    const imported = forCities(parseUserFile(new Uint8Array(await file.arrayBuffer()), file.name), state.catalogue);
    const { user: before, now, city } = state;
    const wanted = state.catalogue.find(({ slug }) => slug === imported.city && slug !== city!.entry.slug);
    const undo = (): void => {
      changeUser((user) => ({ ...before, city: user.city }));
      if (wanted && !state.trip) void switchCity(city!.entry);
    };
    changeUser((user) => merged(user, imported, now));
    notify({ id: 'import', text: reportOf(file.name, before, imported), action: { label: t('Undo'), run: undo } });
    if (wanted && !state.trip) await switchCity(wanted);
  } catch (error) {
    notify({
      id: 'import',
      text:
        error instanceof InputError
          ? error.message
          : t('{file} could not be read; choose it again.', { file: file.name }),
    });
  }
}
