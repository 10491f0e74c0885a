import { type Catalogue, catalogue, locales, speak } from '../../language/language.ts';
import { reopenCity } from './open-city.ts';
import { redraw, state } from './store.ts';

const versionOf = (each: Catalogue & { file?: string }): string => each.file ?? each.language;

export function adoptLanguage(next: Catalogue): void {
  if (versionOf(next) === versionOf(catalogue())) return;
  speak(next);
  [document.documentElement.lang] = locales();
  redraw();
  if (state.city) void reopenCity();
}
