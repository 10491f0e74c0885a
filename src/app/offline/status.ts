import { state } from '../state/store.ts';
import { whyNotOffline } from './service-worker.ts';

/** Ready only when both the app and the open city are on the device. */
export function offlineStatus(): { light: 'ready' | 'busy' | 'off'; text: string } {
  const { download, city, cityStored, appStored, failure } = state;
  if (download) return { light: 'busy', text: `Saving ${Math.round(100 * download.share)}%` };
  if (whyNotOffline() || failure || (city && !cityStored)) return { light: 'off', text: 'Online only' };
  return city && appStored ? { light: 'ready', text: 'Ready offline' } : { light: 'busy', text: 'Getting ready' };
}
