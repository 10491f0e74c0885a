import { addressAfter, addressText, type Params, parseAddress } from './address.ts';
import { state, update, watch } from './store.ts';

export function hrefOf(screen: string, changes: Params = {}): string {
  return addressText(addressAfter(state.address, screen, changes));
}

function followAddress(): void {
  const address = parseAddress(location.hash);
  if (addressText(address) !== addressText(state.address)) update({ address, dialog: undefined, moving: undefined });
}

/** With `replace`, Back does not stop at the address that is being left. */
export function go(screen: string, changes: Params = {}, { replace = false } = {}): void {
  const href = hrefOf(screen, changes);
  if (href === location.hash) return;
  if (replace) history.replaceState(history.state, '', href);
  else history.pushState({ fromApp: true }, '', href);
  followAddress();
}

/** Shows what some changes would give, leaving the address, the history and the recent journeys alone. */
export function preview(changes: Params): void {
  update({ moving: changes });
}

/** Keeps the changes that a preview came to rest at. */
export function settle(changes: Params, { replace = true } = {}): void {
  go(state.address.screen, { ...state.address.params, ...changes }, { replace });
  if (state.moving) update({ moving: undefined });
}

/** Never leaves the app, even from an address that it was opened at. */
export function goBack(): void {
  if (history.state?.fromApp) history.back();
  else go('advise', {}, { replace: true });
}

export function startNavigation(): void {
  watch(
    () => state.address,
    () => state.address.screen === 'class' && update({ classParams: state.address.params }),
  );
  addEventListener('hashchange', followAddress);
  addEventListener('popstate', followAddress);
  document.addEventListener('click', (event) => {
    const href = (event.target as Element).closest?.('a[href^="#/"]')?.getAttribute('href');
    if (!href || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { screen, params } = parseAddress(href);
    const cleared = Object.fromEntries(Object.keys(state.address.params).map((key) => [key, undefined]));
    go(screen, { ...cleared, ...params });
  });
}
