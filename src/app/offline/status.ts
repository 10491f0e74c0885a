import { percentText } from '../../language/formats.ts';
import { t } from '../../language/message.ts';
import { state } from '../state/store.ts';
import { whyNotOffline } from './service-worker.ts';

/** Ready only when both the app and the open city are on the device. */
export function offlineStatus(): { light: 'ready' | 'busy' | 'off'; text: string } {
  const { download, city, cityStored, appStored, failure } = state;
  if (download) return { light: 'busy', text: t('Saving {percent}', { percent: percentText(download.share) }) };
  if (whyNotOffline() || failure || (city && !cityStored)) return { light: 'off', text: t('Online only') };
  return city && appStored ? { light: 'ready', text: t('Ready offline') } : { light: 'busy', text: t('Getting ready') };
}
