/* All that the screens show is in one plain object, which is replaced on every change. */
import type { FeatureCollection } from 'geojson';
import { type Instant, nowInstant } from '../../calendar/clock.ts';
import type { CatalogueEntry } from '../../city/catalogue.ts';
import type { Bounds } from '../../city/geometry.ts';
import type { LiveFile } from '../../city/live.ts';
import type { Camera } from '../../map/map-view.ts';
import type { Display } from '../../map/tiles/palettes.ts';
import type { Plan } from '../../questions/plan.ts';
import type { CitySummary } from '../../questions/summary.ts';
import type { RideLeg } from '../../routing/advice/journey.ts';
import type { Boarding } from '../../trip/boarding.ts';
import type { Fix } from '../../trip/motion.ts';
import type { Trip } from '../../trip/trip.ts';
import { type Address, type Params, parseAddress } from './address.ts';
import type { Sharing } from './sharing.ts';
import { NEW_USER, type UserData } from './user-data.ts';

export interface Notice {
  /** A notice replaces any other with its id. */
  id: string;
  text: string;
  action?: { label: string; run(): void };
}

/** Asked before something that cannot be undone. */
export interface Question {
  title: string;
  text: string;
  /** The label of each. */
  answers: Record<string, string>;
  /** Set just before it closes. */
  answer?: string;
}

/** What a screen has put on the map. */
export interface Highlight {
  routes?: FeatureCollection;
  queues?: FeatureCollection;
  reach?: FeatureCollection;
  /** Its vehicle is shown, if that has been seen. */
  ride?: Pick<RideLeg, 'line' | 'vehicle'>;
  /** The map moves to these bounds whenever the key changes. */
  focus?: { key: string; bounds: Bounds; maxZoom?: number };
}

export interface State {
  address: Address;
  /** What a pin or a slider that is still moving would put in the address. */
  moving?: Params;
  now: Instant;
  /** When the steps on the screen were opened. They are for that moment, however long they are read. */
  stepsOpenedAt?: Instant;
  user: UserData;
  /** The system is in dark mode. */
  isDark: boolean;
  city?: CitySummary & { entry: CatalogueEntry };
  /** The cities on offer, as far as is known. */
  catalogue: CatalogueEntry[];
  download?: { name: string; share: number };
  /** A city that the user is adding. `share` is how much is done, where that is known. */
  adding?: { stage: string; share?: number; cancel?(): void };
  /** How that ended. There is a report only if it went well. */
  added?: { text: string; report?: string[] };
  /** Why there is no city. */
  failure?: string;
  plan?: Plan;
  planning: boolean;
  /** The site's live times for the city, if it has any. They are `inUse` while fresh, and `serial` changes whenever they do. */
  live?: {
    at: Instant;
    serial: number;
    inUse: boolean;
    problem?: 'rebuild' | 'other-pack' | 'newer';
    /** The last that was for this pack. */
    file?: LiveFile;
  };
  trip?: Trip;
  /** It outlasts the "I'm on a bus" screen, which is left to search for a destination. */
  boarding?: Boarding;
  /** The screen is dark, for a pocket. */
  isDimmed?: boolean;
  /** Whether the screen is really being kept awake, when it is meant to be. */
  awake?: 'held' | 'refused';
  /** What the whole screen is flashing. */
  flash?: { headline: string; detail: string };
  /** Where a pupil or a teacher was in a class, for the key that leads back to it. */
  classParams?: Params;
  /** A round of the game is being played. */
  playing: boolean;
  fix?: Fix;
  camera?: Camera;
  highlight?: Highlight;
  appStored: boolean;
  cityStored: boolean;
  updateWaiting: boolean;
  canInstall: boolean;
  /** Chromium's offer to install, which no standard describes. */
  installOffer?: Event & { prompt(): Promise<unknown> };
  notices: Notice[];
  dialog?: 'when' | 'install' | 'parked' | Question | Sharing;
}

export let state: State = {
  address: parseAddress(location.hash),
  now: nowInstant(),
  user: NEW_USER,
  isDark: false,
  catalogue: [],
  planning: false,
  playing: false,
  appStored: false,
  cityStored: false,
  updateWaiting: false,
  canInstall: false,
  notices: [],
};

export const displayInUse = ({ user, isDark } = state): Display =>
  user.display === 'auto' ? (isDark ? 'backlight' : 'colour') : user.display;

export const liveParams = (): Params => ({ ...state.address.params, ...state.moving });

/** Changes whenever the live times that the advisor goes by do. */
export const liveKey = (): number => state.live?.serial ?? 0;

/** In the middle of something that a new app or a new pack would spoil. */
export const isBusy = (): boolean => state.trip !== undefined || state.playing;

const listeners = new Set<() => void>();

/** For a change to something that is shown and is not in the state. */
export function redraw(): void {
  for (const listener of listeners) listener();
}

/** Only for this folder. The rest of the app calls its actions. */
export function update(changes: Partial<State>): void {
  state = { ...state, ...changes };
  redraw();
}

/** Returns the way to stop listening. */
export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Runs a job now, and again whenever some part of the state has changed. */
export function watch(key: () => unknown, job: () => void): void {
  let last = key();
  subscribe(() => {
    const now = key();
    if (now === last) return;
    last = now;
    job();
  });
  job();
}

export function until(holds: () => boolean): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!holds()) return;
      stop();
      resolve();
    };
    const stop = subscribe(check);
    check();
  });
}
