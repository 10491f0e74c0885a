/* The pieces that stand on the board, and how they move. */
import { html, nothing, render } from 'lit';
import { collection, lineFeature } from '../../../city/features.ts';
import { pathMetres, type Point, pointAlong } from '../../../city/geometry.ts';
import type { MoveView } from '../../../game/views/round-views.ts';
import { t } from '../../../language/message.ts';
import type { Pin } from '../../../map/map-view.ts';
import { icon, type IconName } from '../../parts/icons.ts';

/** Where a traveller is at some moment, and what it has cost so far. */
export interface Moment {
  point: Point;
  time: number;
  metres: number;
  grams: number;
  doing: IconName;
  isHeldUp: boolean;
}

export function momentOf(
  { kind, before, next, path, waitSeconds, queueSeconds, parkingSeconds, ride }: MoveView,
  time: number,
): Moment {
  const parks = next.time - parkingSeconds;
  const [sets, stops] = [before.time + waitSeconds, parks - queueSeconds];
  const share = stops > sets ? Math.min(1, Math.max(0, (time - sets) / (stops - sets))) : Number(time >= sets);
  const mixed = (from: number, to: number): number => from + (to - from) * share;
  const isWaiting = time < sets;
  const isParking = kind === 'park' || (time > parks && time < next.time);
  return {
    point: pointAlong(path, share * pathMetres(path)),
    time,
    metres: mixed(before.metres, next.metres),
    grams: mixed(before.milligrams, next.milligrams) / 1000,
    doing: isWaiting ? 'clock' : ride ? ride.line.mode : isParking ? 'parking' : next.inCar ? 'car' : 'walk',
    isHeldUp: time > stops && time < parks,
  };
}

export function momentAlong(trail: readonly MoveView[], time: number): Moment | undefined {
  const move = trail.find(({ next }) => next.time > time) ?? trail.at(-1);
  return move && momentOf(move, Math.min(time, move.next.time));
}

/** A cloud's area grows with its grams, up to a size that still leaves the map in view. */
export const cloudSize = (grams: number): number => Math.min(3.2, Math.sqrt(grams / 350));

const ELEMENTS = new WeakMap<object, Map<string, HTMLElement>>();

function elementFor(owner: object, ...classes: string[]): HTMLElement {
  const className = classes.join(' ');
  if (!ELEMENTS.has(owner)) ELEMENTS.set(owner, new Map());
  const own = ELEMENTS.get(owner)!;
  if (!own.has(className))
    own.set(className, Object.assign(document.createElement('div'), { className, ariaHidden: 'true' }));
  return own.get(className)!;
}

/** `owner` is the screen, which keeps one element for each of its pieces. */
export function traveller(
  owner: object,
  who: 'you' | 'advisor',
  { point, grams, doing, isHeldUp }: Omit<Moment, 'time' | 'metres'>,
): Pin {
  const element = elementFor(owner, 'piece', who);
  render(
    html`<span class="exhaust" .style=${`--size: ${cloudSize(grams)}`}></span
      ><span class="token">${icon(doing)}</span>${isHeldUp ? html`<b>${t('of traffic|Queue')}</b>` : nothing}`,
    element,
  );
  return { point, element, anchor: 'center' };
}

/** A pin's head stands above its junction, so `onTap` takes the taps that the mask would give to whatever is behind it. */
export function landmark(owner: object, kind: 'start' | 'goal' | 'parked', point: Point, onTap?: () => void): Pin {
  const element = elementFor(owner, 'landmark', kind);
  const symbol = icon(({ start: 'home', goal: 'flag', parked: 'car' } as const)[kind]);
  render(html`<span ?data-tappable=${onTap} @click=${onTap}>${symbol}</span>`, element);
  return { point, element, anchor: 'bottom' };
}

export function routesOf(trail: readonly MoveView[]): ReturnType<typeof collection> {
  const travelled = trail.filter(({ before, next }) => next.metres > before.metres);
  return collection(
    travelled.map(({ kind, path, ride }) =>
      lineFeature(path, { mode: ride?.line.mode ?? (kind === 'walk' ? 'walk' : 'car'), colour: ride?.line.colour }),
    ),
  );
}

/** Calls `onFrame` with a share from 0 to 1, for as long as it returns true. */
export function animate(milliseconds: number, onFrame: (share: number) => boolean): Promise<void> {
  const start = performance.now();
  return new Promise((resolve) => {
    const frame = (): void => {
      const share = Math.min(1, (performance.now() - start) / milliseconds);
      if (onFrame(share) && share < 1) requestAnimationFrame(frame);
      else resolve();
    };
    frame();
  });
}
