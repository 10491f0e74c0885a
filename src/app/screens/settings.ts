import { html, nothing, type TemplateResult } from 'lit';
import { HOUR } from '../../calendar/clock.ts';
import { POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { VEHICLE_IDS, VEHICLES } from '../../environment/vehicles.ts';
import { LANGUAGES } from '../../language/language.ts';
import { type Message, msg, t } from '../../language/message.ts';
import { type Avoidable, type Preferences, walkLimitsOf } from '../../routing/advice/query.ts';
import type { CyclingTaste } from '../../routing/street/cycling.ts';
import { durationText, vehicleText } from '../../words/wording.ts';
import { importUserData } from '../offline/importing.ts';
import { whyNotOffline } from '../offline/service-worker.ts';
import { offlineStatus } from '../offline/status.ts';
import { exportUserData } from '../offline/transfer.ts';
import {
  button,
  choice,
  linkRow,
  remark,
  rowContent,
  segmented,
  stepper,
  titleBar,
  toggle,
  type View,
} from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { chooseFiles } from '../parts/files.ts';
import { unitsInUse } from '../parts/words.ts';
import { install, isInstalled } from '../state/install.ts';
import { hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { setPreferences, setUser } from '../state/user.ts';
import { priceField } from './price-fields.ts';

const minutes = (...values: number[]): [number, string][] =>
  values.map((value) => [value, t('{minutes, number} min', { minutes: value })]);
const options = <Value>(table: [Value, Message][]): [Value, string][] =>
  table.map(([value, label]) => [value, t(label)]);

const PACES: [number, Message][] = [[3, msg('pace|Slow')], [4, msg('pace|Easy')], [4.8, msg('pace|Average')], [6, msg('pace|Brisk')]]; // prettier-ignore

const EFFORTS: [number, Message][] = [
  [50, msg('Only when it’s easy')],
  [15, msg('When it’s worth it')],
  [5, msg('Even for a little')],
  [0, msg('For every gram')],
];

function waysToUse({ without, noCar }: Preferences): View {
  const { modes, sites } = state.city!;
  const ways: Avoidable[] = sites.length > 0 && !noCar ? [...modes, 'park-and-ride'] : modes;
  if (ways.length === 0) return nothing;
  const use = (way: Avoidable, isUsed: boolean): void =>
    setPreferences({ without: isUsed ? without.filter((other) => other !== way) : [...without, way] });
  const labelOf = (way: Avoidable): string => (way === 'park-and-ride' ? t('Park & Ride') : vehicleText(way));
  return html`<h3>${t('Ways to use')}</h3>
    ${ways.map((way) => toggle(labelOf(way), !without.includes(way), (isUsed) => use(way, isUsed)))}`;
}

const STAYS = [1, 2, 3, 4, 6, 8, 12, 24];
/** With more operators than this, they are folded away. */
const FEW_OPERATORS = 4;

function money({ noCar, vehicle, stayHours, freeParking, passes }: Preferences): TemplateResult {
  const { operators } = state.city!;
  const { fuel } = VEHICLES[vehicle];
  const hold = (operator: string, isHeld: boolean): void =>
    setPreferences({ passes: isHeld ? [...passes, operator] : passes.filter((other) => other !== operator) });
  const held = operators.map((operator) =>
    toggle(t('Pass for {operator}', { operator }), passes.includes(operator), (isHeld) => hold(operator, isHeld)),
  );
  const driving = [
    priceField(fuel),
    toggle(t('I park for free'), freeParking, (isFree) => setPreferences({ freeParking: isFree })),
    freeParking ? nothing : priceField('parking'),
  ];
  return html`<h3>${t('Money')}</h3>
    ${choice(
      t('How long I stay'),
      STAYS.map((hours) => [hours, durationText(hours * HOUR)] as const),
      stayHours,
      (hours) => setPreferences({ stayHours: hours }),
    )}
    ${noCar ? nothing : driving}
    ${
      operators.length > FEW_OPERATORS
        ? html`<details>
            <summary class="row">${rowContent('bus', t('Passes that I hold'))}</summary>
            ${held}
          </details>`
        : held
    }`;
}

const TASTES: [CyclingTaste, Message][] = [
  ['quiet', msg('Quiet, fit for a child')],
  ['balanced', msg('Mostly calm')],
  ['quick', msg('The quickest')],
];

const cycling = (mine: Preferences): TemplateResult[] => [
  toggle(t('It is an e-bike'), mine.eBike, (eBike) => setPreferences({ eBike })),
  choice(t('Roads to ride'), options(TASTES), mine.cycling, (taste) => setPreferences({ cycling: taste })),
  choice(t('by bike|Longest ride'), minutes(15, 30, 45, 60, 90), mine.maxCycleMinutes, (maxCycleMinutes) =>
    setPreferences({ maxCycleMinutes }),
  ),
];

function ownDrives(): View {
  const { length } = state.user.drives;
  if (length === 0) return nothing;
  return html`<p class="small-print">
      ${t('Drive times use {count, plural, one {one drive} other {# drives}} that you followed with GPS.', { count: length })}
    </p>
    <div class="buttons">${button('close', t('Forget my drives'), () => setUser({ drives: [] }))}</div>`;
}

const chooseFile = (): void => chooseFiles({ accept: '.json,application/json' }, ([file]) => importUserData(file));

function device(): TemplateResult {
  const obstacle = whyNotOffline();
  return html`<h3>${t('This device')}</h3>
    ${obstacle ? remark('warning', obstacle) : nothing}
    <ul class="rows">
      ${obstacle || isInstalled() ? nothing : html`<li><button class="row" @click=${install}>${rowContent('download', t('Install Wayleaf'), t('Keep it on your home screen'))}</button></li>`}
      ${linkRow(hrefOf('cities'), 'map', t('Cities'), `${state.city!.name} · ${offlineStatus().text}`)}
      ${linkRow(hrefOf('travel-plan'), 'class', t('Travel plan'), t('For a whole school or workplace'))}
      ${linkRow(hrefOf('about'), 'info', t('How these figures are worked out'), t('And credits'))}
    </ul>
    <h3>${t('Your data')}</h3>
    <p class="small-print">
      ${t('Settings, places and journeys never leave this device. Export them to keep a copy, or to move them to another.')}
    </p>
    <div class="buttons">
      ${button('download', t('Export my data'), exportUserData)} ${button('upload', t('Import'), chooseFile)}
    </div>`;
}

function languageField(): TemplateResult {
  const languages = [[undefined, t('As this device')] as const, ...Object.entries(LANGUAGES)];
  return html`${choice(t('Language'), languages, state.user.language, (code) => setUser({ language: code }))}
    <p class="small-print">${t('The translations are model-made, and no native speaker has checked them.')}</p>`;
}

class SettingsScreen extends StateElement {
  override render(): TemplateResult {
    const { preferences: mine, display, sound } = state.user;
    return html`${titleBar(t('Settings'))} ${languageField()}
      <h3>${t('Display')}</h3>
      ${segmented(t('Display'), { auto: t('automatic|Auto'), colour: t('Colour'), lcd: 'LCD', backlight: t('Backlight') }, display, (chosen) => setUser({ display: chosen }))}
      ${choice(
        t('Distances'),
        [
          ['km', t('Kilometres')],
          ['miles', t('Miles')],
        ] as const,
        unitsInUse(),
        (chosen) => setUser({ units: chosen }),
      )}
      ${toggle(t('Sound'), sound, (on) => setUser({ sound: on }))}
      <h3>${t('By car')}</h3>
      ${toggle(t('I have no car'), mine.noCar, (noCar) => setPreferences({ noCar }))}
      ${choice(
        mine.noCar ? t('Compare with') : t('Vehicle'),
        VEHICLE_IDS.map((id) => [id, t(VEHICLES[id].label)] as const),
        mine.vehicle,
        (vehicle) => setPreferences({ vehicle }),
      )}
      ${stepper(t('People in the car'), mine.people, [1, 9], (people) => setPreferences({ people }))} ${ownDrives()}
      ${money(mine)} ${waysToUse(mine)}
      <h3>${t('On foot and by bike')}</h3>
      ${choice(t('Longest walk'), [[undefined, t('Usual')], ...minutes(5, 10, 15, 20, 30, 45, 60)], mine.maxWalkMinutes, (maxWalkMinutes) => setPreferences({ maxWalkMinutes }))}
      ${mine.maxWalkMinutes === undefined ? html`<p class="small-print">${t('That is {each, plural, one {# minute} other {# minutes}} to or from a stop, and {allTheWay} all the way.', { ...walkLimitsOf({}) })}</p>` : nothing}
      ${choice(t('Walking pace'), options(PACES), mine.walkKmh, (walkKmh) => setPreferences({ walkKmh }))}
      ${toggle(t('Step-free travel'), mine.stepFree, (stepFree) => setPreferences({ stepFree }))}
      ${mine.stepFree ? remark('info', t('Steps, stops and vehicles are avoided where the data marks them. Much is unmarked, so check first.')) : nothing}
      ${toggle(t('I have a bike'), mine.bike, (bike) => setPreferences({ bike, eBike: bike && mine.eBike }))}
      ${mine.bike ? cycling(mine) : nothing}
      <h3>${t('Greener and shorter journeys')}</h3>
      ${segmented(t('Pollutant'), POLLUTANT_NAMES, mine.pollutant, (pollutant) => setPreferences({ pollutant }))}
      ${choice(t('Time allowance'), minutes(0, 5, 10, 15, 20, 30, 45, 60, 90), mine.allowanceMinutes, (allowanceMinutes) => setPreferences({ allowanceMinutes }))}
      ${choice(t('Go slower'), options(EFFORTS), mine.gramsPerMinute, (gramsPerMinute) => setPreferences({ gramsPerMinute }))}
      <p class="small-print">
        ${t('The allowance is how much longer than the fastest journey you would take, to pollute less, pay less or go less far.')}
        ${mine.gramsPerMinute > 0 ? t('Within it, a longer walk or a slower route must save {grams} g of CO₂e for each minute.', { grams: mine.gramsPerMinute }) : ''}
      </p>
      ${device()}`;
  }
}

customElements.define('wl-settings', SettingsScreen);
