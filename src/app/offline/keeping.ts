/* Getting the browser to keep what is stored, and noticing when it has not. */
import { nameOnSite } from '../../storage/site.ts';

/** Sets or clears a mark in local storage, and says whether it was there. */
function mark(name: string, isSet: boolean): boolean {
  try {
    const had = localStorage.getItem(nameOnSite(name)) !== null;
    if (isSet) localStorage.setItem(nameOnSite(name), 'yes');
    else localStorage.removeItem(nameOnSite(name));
    return had;
  } catch {
    return false;
  }
}

export function askToKeep(): void {
  navigator.storage?.persist?.().catch(() => {});
}

/** Firefox puts the question to the user, so it is asked only once. */
export function askToKeepOnce(): void {
  if (!mark('wayleaf-asked-to-keep', true)) askToKeep();
}

/** Says whether there had been a city on this device. An eviction that takes local storage too leaves nothing to tell by. */
export const noteCityKept = (isKept: boolean): boolean => mark('wayleaf-had-city', isKept);
