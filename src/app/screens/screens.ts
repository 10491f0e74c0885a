import { html, type TemplateResult } from 'lit';
import { type Message, msg, t } from '../../language/message.ts';
import { button, titleBar } from '../parts/controls.ts';
import { go } from '../state/navigation.ts';
import './advise.ts';
import './line.ts';
import './places.ts';
import './search.ts';
import './steps.ts';
import './stop.ts';

export interface Screen {
  title: Message;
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
  ['advise', { title: msg('Plan a journey'), key: 'advise', view: html`<wl-advise></wl-advise>` }],
  ['search', { title: msg('Search'), key: 'advise', view: html`<wl-search></wl-search>`, isFull: true }],
  ['steps', { title: msg('directions|Steps'), key: 'advise', view: html`<wl-steps></wl-steps>` }],
  ['day', { title: msg('Your day'), key: 'advise', view: html`<wl-day></wl-day>`, load: () => import('./day.ts') }],
  ['stop', { title: msg('Departures'), key: 'advise', view: html`<wl-stop></wl-stop>` }],
  [
    'week',
    {
      title: msg('Timetable'),
      key: 'advise',
      view: html`<wl-week></wl-week>`,
      isFull: true,
      load: () => import('./week.ts'),
    },
  ],
  ['line', { title: msg('Line'), key: 'advise', view: html`<wl-line></wl-line>` }],
  [
    'aboard',
    {
      title: msg("I'm on a bus"),
      key: 'advise',
      view: html`<wl-aboard></wl-aboard>`,
      load: () => import('./aboard.ts'),
    },
  ],
  ['trip', { title: msg('Trip'), key: 'trip', view: html`<wl-trip></wl-trip>`, load: () => import('./trip.ts') }],
  ['places', { title: msg('Your places'), key: 'places', view: html`<wl-places></wl-places>`, isFull: true }],
  [
    'compare',
    {
      title: msg('Compare'),
      key: 'advise',
      view: html`<wl-compare></wl-compare>`,
      isFull: true,
      load: () => import('./compare.ts'),
    },
  ],
  [
    'reach',
    {
      title: msg('Where can I get to?'),
      key: 'advise',
      view: html`<wl-reach></wl-reach>`,
      load: () => import('./reach.ts'),
    },
  ],
  [
    'traffic',
    { title: msg('Queues'), key: 'advise', view: html`<wl-traffic></wl-traffic>`, load: () => import('./traffic.ts') },
  ],
  [
    'settings',
    {
      title: msg('Settings'),
      key: 'settings',
      view: html`<wl-settings></wl-settings>`,
      isFull: true,
      load: () => import('./settings.ts'),
    },
  ],
  [
    'cities',
    {
      title: msg('Cities'),
      key: 'settings',
      view: html`<wl-cities></wl-cities>`,
      isFull: true,
      load: () => import('./cities.ts'),
    },
  ],
  [
    'about',
    {
      title: msg('About'),
      key: 'settings',
      view: html`<wl-about></wl-about>`,
      isFull: true,
      load: () => import('./about.ts'),
    },
  ],
  [
    'travel-plan',
    {
      title: msg('Travel plan'),
      key: 'settings',
      view: html`<wl-travel-plan></wl-travel-plan>`,
      isAlone: true,
      load: () => import('./travel-plan.ts'),
    },
  ],
  [
    'game',
    {
      title: msg('Game'),
      key: 'game',
      view: html`<wl-game></wl-game>`,
      isAlone: true,
      load: () => import('../game/game.ts'),
    },
  ],
  [
    'class',
    {
      title: msg('Class'),
      key: 'game',
      view: html`<wl-class></wl-class>`,
      isAlone: true,
      load: () => import('../class/class.ts'),
    },
  ],
  [
    'workshop',
    {
      title: msg('Workshop'),
      key: 'game',
      view: html`<wl-workshop></wl-workshop>`,
      isAlone: true,
      load: () => import('../workshop/workshop.ts'),
    },
  ],
]);

const unknown = (): Screen => ({
  title: msg('Not found'),
  key: '',
  view: html`<div>
    ${titleBar(t('Nothing is at this address'))}
    <div class="buttons">${button('route', t('Plan a journey'), () => go('advise'), 'primary')}</div>
  </div>`,
});

export const screenNamed = (name: string): Screen => SCREENS.get(name) ?? unknown();
