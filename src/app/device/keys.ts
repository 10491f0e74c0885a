/* What each key does. The clamshell's keys and a real keyboard's both come through `press`. */
import { type Message, msg } from '../../language/message.ts';
import type { IconName } from '../parts/icons.ts';
import { nextDisplay, nextEnd, setPriority, shiftTime, stepJourney, swapEnds } from '../state/actions.ts';
import { go, goBack } from '../state/navigation.ts';
import { openDialog } from '../state/notices.ts';
import { chosenJourney } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { screenNamed } from '../screens/screens.ts';

export interface FunctionKey {
  /** On a real keyboard. */
  key: string;
  label: Message;
  icon: IconName;
  run(): void;
}

/** While a search is being typed, each types its own character instead. */
export const FUNCTION_KEYS: FunctionKey[] = [
  { key: '1', label: msg('From'), icon: 'start', run: () => go('search', { end: 'from' }) },
  { key: '2', label: msg('To'), icon: 'flag', run: () => go('search', { end: 'to' }) },
  { key: '3', label: msg('key cap|Swap'), icon: 'swap', run: swapEnds },
  { key: '.', label: msg('key cap|Best'), icon: 'balanced', run: () => setPriority('balanced') },
  { key: '4', label: msg('key cap|Fast'), icon: 'time', run: () => setPriority('time') },
  { key: '5', label: msg('key cap|Short'), icon: 'distance', run: () => setPriority('distance') },
  { key: '6', label: msg('key cap|Green'), icon: 'pollution', run: () => setPriority('pollution') },
  { key: '0', label: msg('key cap|Cheap'), icon: 'cost', run: () => setPriority('cost') },
  { key: '7', label: msg('key cap|When'), icon: 'clock', run: () => openDialog('when') },
  { key: '8', label: msg('key cap|Places'), icon: 'places', run: () => go('places') },
  { key: '9', label: msg('key cap|Light'), icon: 'display', run: nextDisplay },
];

const SCROLL_PIXELS = 80;
/** The screens on which a change of time can be seen. */
const TIMED_SCREENS = ['advise', 'steps', 'compare', 'reach', 'traffic'];

export const isSearching = (): boolean => state.address.screen === 'search';

/** Typing anywhere starts a search for whichever end is wanted next. */
function type(edit: (text: string) => string, onScreen: boolean): void {
  const params = isSearching() ? state.address.params : { end: nextEnd() ?? 'to' };
  const q = edit(isSearching() ? (state.address.params.q ?? '') : '');
  go('search', { ...params, q, keys: onScreen ? '1' : undefined }, { replace: isSearching() });
  document.querySelector<HTMLElement>('.search input')?.focus();
}

/** Among the journeys where there are some, and otherwise among whatever the screen lists. */
function move(by: number): void {
  if (['advise', 'steps'].includes(state.address.screen) && chosenJourney()) return stepJourney(by);
  const items = [
    ...document.querySelectorAll<HTMLElement>(
      isSearching()
        ? '.search input, [data-option]'
        : '.panel :is(a, button:enabled, summary, select, input, ion-toggle)',
    ),
  ].filter((item) => item.offsetParent && !item.closest('details:not([open]) > :not(summary)'));
  const next = items[items.indexOf(document.activeElement as HTMLElement) + by];
  if (next) next.focus();
  else document.querySelector('.panel')!.scrollBy(0, by * SCROLL_PIXELS);
}

/** The clamshell's keys cannot open a list, so they go round its options. */
function nextOption(select: HTMLSelectElement): void {
  select.selectedIndex = (select.selectedIndex + 1) % select.length;
  select.dispatchEvent(new Event('change'));
}

function enter(): void {
  const focused = document.activeElement as HTMLElement;
  if (focused instanceof HTMLSelectElement) nextOption(focused);
  else if (focused.matches('.panel :is(a, button, summary, [type=radio], ion-toggle)')) focused.click();
  else if (isSearching())
    document.querySelector<HTMLFormElement>('form.search')!.dispatchEvent(new Event('submit', { cancelable: true }));
  else if (state.address.screen === 'advise') go(chosenJourney() ? 'steps' : 'search', { end: nextEnd() });
  else document.querySelector<HTMLElement>('.panel .primary')?.click();
}

function shift(quarters: number): void {
  if (TIMED_SCREENS.includes(state.address.screen)) shiftTime(quarters);
}

function zoom(steps: number): void {
  document.querySelector('wl-map-pane')?.zoomBy(steps);
}

const ACTIONS = new Map<string, (onScreen: boolean) => void>([
  ...FUNCTION_KEYS.map(({ key, run }) => [key, run] as const),
  ['Escape', () => state.address.screen !== 'advise' && goBack()],
  ['Enter', enter],
  ['Backspace', (onScreen) => isSearching() && type((text) => text.slice(0, -1), onScreen)],
  ['ArrowUp', () => move(-1)],
  ['ArrowDown', () => move(1)],
  ['ArrowLeft', () => shift(-1)],
  ['ArrowRight', () => shift(1)],
  ['+', () => zoom(1)],
  ['=', () => zoom(1)],
  ['-', () => zoom(-1)],
]);

/** Says whether the key means anything. */
export function press(key: string, onScreen: boolean): boolean {
  if (!state.city || screenNamed(state.address.screen).isAlone) return false;
  const isText = /^\p{L}$/u.test(key) || (/^[\d. ]$/.test(key) && isSearching());
  if (isText) type((text) => text + key, onScreen);
  else ACTIONS.get(key)?.(onScreen);
  return isText || ACTIONS.has(key);
}

/** A control that has the focus keeps the keys that it has a use for. */
function isTakenBy(target: Element, key: string): boolean {
  if (key === 'Escape') return false;
  if (target.matches('.search input')) return key !== 'ArrowUp' && key !== 'ArrowDown';
  if (target.matches('select, textarea, input:not([type=radio])')) return true;
  if (key === 'Enter' || key === ' ') return target.matches('a, button, summary, input, ion-toggle');
  if (target.matches('canvas')) return /^Arrow|^[-+=]$/.test(key);
  return key.startsWith('Arrow') && target.matches('input, ion-range, .pin');
}

export function startKeys(): void {
  document.addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey, target, isComposing, defaultPrevented } = event;
    if (
      ctrlKey ||
      metaKey ||
      altKey ||
      isComposing ||
      defaultPrevented ||
      state.dialog ||
      isTakenBy(target as Element, key)
    )
      return;
    if (press(key, false)) event.preventDefault();
  });
}
