import { dismiss, notify } from '../state/notices.ts';
import { state, update, watch } from '../state/store.ts';
import { setUser } from '../state/user.ts';

/** Chromium's offer to install, which no standard describes. */
let offer: (Event & { prompt(): Promise<unknown> }) | undefined;

export const isInstalled = (): boolean => matchMedia('(display-mode: standalone)').matches;

/** An iPad says that it is a Mac, but no Mac has a touch screen. */
export const isIos = (): boolean =>
  /iPhone|iPad/.test(navigator.userAgent) || (/Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1);

/** The browser's own prompt where there is one, and the steps where there is not. */
export function install(): void {
  if (!offer) return update({ dialog: 'install' });
  void offer.prompt();
  offer = undefined;
}

export function startInstallOffer(): void {
  addEventListener('beforeinstallprompt', (event) => {
    event.preventDefault();
    offer = event as typeof offer;
    update({ canInstall: true });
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
    notify({ id: 'install', text: 'Keep Wayleaf on your home screen?', action: { label: 'Install', run: install } });
  });
}
