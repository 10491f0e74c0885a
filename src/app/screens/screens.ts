import { html, type TemplateResult } from 'lit';
import { button, titleBar } from '../parts/controls.ts';
import { go } from '../state/navigation.ts';
import './advise.ts';
import './line.ts';
import './places.ts';
import './search.ts';
import './steps.ts';
import './stop.ts';

export interface Screen {
  title: string;
  view: TemplateResult;
  /** The key on the strip that it belongs under. */
  key: string;
  /** On a phone it covers the map. */
  isFull?: boolean;
  /** It has the whole display to itself, with no map and no keyboard. */
  isAlone?: boolean;
  /** For a screen that is only loaded when it is wanted. */
  load?(): Promise<unknown>;
}

const SCREENS = new Map<string, Screen>([
  ['advise', { title: 'Plan a journey', key: 'advise', view: html`<wl-advise></wl-advise>` }],
  ['search', { title: 'Search', key: 'advise', view: html`<wl-search></wl-search>`, isFull: true }],
  ['steps', { title: 'Steps', key: 'advise', view: html`<wl-steps></wl-steps>` }],
  ['day', { title: 'Your day', key: 'advise', view: html`<wl-day></wl-day>`, load: () => import('./day.ts') }],
  ['stop', { title: 'Departures', key: 'advise', view: html`<wl-stop></wl-stop>` }],
  ['line', { title: 'Line', key: 'advise', view: html`<wl-line></wl-line>` }],
  [
    'aboard',
    { title: "I'm on a bus", key: 'advise', view: html`<wl-aboard></wl-aboard>`, load: () => import('./aboard.ts') },
  ],
  ['trip', { title: 'Trip', key: 'trip', view: html`<wl-trip></wl-trip>`, load: () => import('./trip.ts') }],
  ['places', { title: 'Your places', key: 'places', view: html`<wl-places></wl-places>`, isFull: true }],
  [
    'compare',
    {
      title: 'Compare',
      key: 'advise',
      view: html`<wl-compare></wl-compare>`,
      isFull: true,
      load: () => import('./compare.ts'),
    },
  ],
  [
    'reach',
    {
      title: 'Where can I get to?',
      key: 'advise',
      view: html`<wl-reach></wl-reach>`,
      load: () => import('./reach.ts'),
    },
  ],
  [
    'traffic',
    { title: 'Queues', key: 'advise', view: html`<wl-traffic></wl-traffic>`, load: () => import('./traffic.ts') },
  ],
  [
    'settings',
    {
      title: 'Settings',
      key: 'settings',
      view: html`<wl-settings></wl-settings>`,
      isFull: true,
      load: () => import('./settings.ts'),
    },
  ],
  [
    'cities',
    {
      title: 'Cities',
      key: 'settings',
      view: html`<wl-cities></wl-cities>`,
      isFull: true,
      load: () => import('./cities.ts'),
    },
  ],
  [
    'about',
    {
      title: 'About',
      key: 'settings',
      view: html`<wl-about></wl-about>`,
      isFull: true,
      load: () => import('./about.ts'),
    },
  ],
  [
    'travel-plan',
    {
      title: 'Travel plan',
      key: 'settings',
      view: html`<wl-travel-plan></wl-travel-plan>`,
      isAlone: true,
      load: () => import('./travel-plan.ts'),
    },
  ],
  [
    'game',
    {
      title: 'Game',
      key: 'game',
      view: html`<wl-game></wl-game>`,
      isAlone: true,
      load: () => import('../game/game.ts'),
    },
  ],
  [
    'class',
    {
      title: 'Class',
      key: 'game',
      view: html`<wl-class></wl-class>`,
      isAlone: true,
      load: () => import('../class/class.ts'),
    },
  ],
  [
    'workshop',
    {
      title: 'Workshop',
      key: 'game',
      view: html`<wl-workshop></wl-workshop>`,
      isAlone: true,
      load: () => import('../workshop/workshop.ts'),
    },
  ],
]);

const UNKNOWN: Screen = {
  title: 'Not found',
  key: '',
  view: html`<div>
    ${titleBar('Nothing is at this address')}
    <div class="buttons">${button('route', 'Plan a journey', () => go('advise'), 'primary')}</div>
  </div>`,
};

export const screenNamed = (name: string): Screen => SCREENS.get(name) ?? UNKNOWN;
