import { t } from '../../language/message.ts';
import { dismiss, notify } from './notices.ts';
import { state, update, watch } from './store.ts';
import { setUser } from './user.ts';

export const isInstalled = (): boolean => matchMedia('(display-mode: standalone)').matches;

/** An iPad says that it is a Mac, but no Mac has a touch screen. */
export const isIos = (): boolean =>
  /iPhone|iPad/.test(navigator.userAgent) || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);

/** The browser's own prompt where there is one, and the steps where there is not. */
export function install(): void {
  if (!state.installOffer) return update({ dialog: 'install' });
  void state.installOffer.prompt();
  update({ installOffer: undefined });
}

export function hearFromServiceWorker(news: { appStored: boolean } | { updateWaiting: true }): void {
  update(news);
}

export function startInstallOffer(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    update({ canInstall: true, installOffer: event as typeof state.installOffer });
  });
  addEventListener('appinstalled', () => {
    update({ canInstall: false });
    dismiss('install');
  });
  if (isIos() && isSecureContext && !isInstalled()) update({ canInstall: true });

  // Once, and only after Wayleaf has been of some use.
  const isTime = (): boolean =>
    state.canInstall && !state.user.installOffered && state.user.recent.length > 1 && !state.trip;
  watch(isTime, () => {
    if (!isTime()) return;
    setUser({ installOffered: true });
    notify({
      id: 'install',
      text: t('Keep Wayleaf on your home screen?'),
      action: { label: t('Install'), run: install },
    });
  });
}
