import { html, nothing, type TemplateResult } from 'lit';
import { POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { VEHICLE_IDS, VEHICLES } from '../../environment/vehicles.ts';
import { type Avoidable, type Preferences, walkLimitsOf } from '../../routing/advice/query.ts';
import type { CyclingTaste } from '../../routing/street/cycling.ts';
import { capitalised, VEHICLE_WORDS } from '../../words/wording.ts';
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

const minutes = (...values: number[]): [number, string][] => values.map((value) => [value, `${value} min`]);
const PACES: [number, string][] = [[3, 'Slow'], [4, 'Easy'], [4.8, 'Average'], [6, 'Brisk']]; // prettier-ignore

const EFFORTS: [number, string][] = [
  [50, 'Only when it’s easy'],
  [15, 'When it’s worth it'],
  [5, 'Even for a little'],
  [0, 'For every gram'],
];

function waysToUse({ without, noCar }: Preferences): View {
  const { modes, sites } = state.city!;
  const ways: Avoidable[] = sites.length > 0 && !noCar ? [...modes, 'park-and-ride'] : modes;
  if (ways.length === 0) return nothing;
  const use = (way: Avoidable, isUsed: boolean): void =>
    setPreferences({ without: isUsed ? without.filter((other) => other !== way) : [...without, way] });
  const labelOf = (way: Avoidable): string =>
    way === 'park-and-ride' ? 'Park & Ride' : capitalised(VEHICLE_WORDS[way]);
  return html`<h3>Ways to use</h3>
    ${ways.map((way) => toggle(labelOf(way), !without.includes(way), (isUsed) => use(way, isUsed)))}`;
}

const STAYS = [1, 2, 3, 4, 6, 8, 12, 24].map((hours): [number, string] => [hours, `${hours} h`]);
/** With more operators than this, they are folded away. */
const FEW_OPERATORS = 4;

function money({ noCar, vehicle, stayHours, freeParking, passes }: Preferences): TemplateResult {
  const { operators } = state.city!;
  const { fuel } = VEHICLES[vehicle];
  const hold = (operator: string, isHeld: boolean): void =>
    setPreferences({ passes: isHeld ? [...passes, operator] : passes.filter((other) => other !== operator) });
  const held = operators.map((operator) =>
    toggle(`Pass for ${operator}`, passes.includes(operator), (isHeld) => hold(operator, isHeld)),
  );
  const driving = [
    priceField(fuel),
    toggle('I park for free', freeParking, (isFree) => setPreferences({ freeParking: isFree })),
    freeParking ? nothing : priceField('parking'),
  ];
  return html`<h3>Money</h3>
    ${choice('How long I stay', STAYS, stayHours, (hours) => setPreferences({ stayHours: hours }))}
    ${noCar ? nothing : driving}
    ${
      operators.length > FEW_OPERATORS
        ? html`<details>
            <summary class="row">${rowContent('bus', 'Passes that I hold')}</summary>
            ${held}
          </details>`
        : held
    }`;
}

const TASTES: [CyclingTaste, string][] = [
  ['quiet', 'Quiet, fit for a child'],
  ['balanced', 'Mostly calm'],
  ['quick', 'The quickest'],
];

const cycling = (mine: Preferences): TemplateResult[] => [
  toggle('It is an e-bike', mine.eBike, (eBike) => setPreferences({ eBike })),
  choice('Roads to ride', TASTES, mine.cycling, (taste) => setPreferences({ cycling: taste })),
  choice('Longest ride', minutes(15, 30, 45, 60, 90), mine.maxCycleMinutes, (maxCycleMinutes) =>
    setPreferences({ maxCycleMinutes }),
  ),
];

function ownDrives(): View {
  const { length } = state.user.drives;
  if (length === 0) return nothing;
  return html`<p class="small-print">
      Drive times use ${length === 1 ? 'one drive' : `${length} drives`} that you followed with GPS.
    </p>
    <div class="buttons">${button('close', 'Forget my drives', () => setUser({ drives: [] }))}</div>`;
}

const chooseFile = (): void => chooseFiles({ accept: '.json,application/json' }, ([file]) => importUserData(file));

function device(): TemplateResult {
  const obstacle = whyNotOffline();
  return html`<h3>This device</h3>
    ${obstacle ? remark('warning', obstacle) : nothing}
    <ul class="rows">
      ${obstacle || isInstalled() ? nothing : html`<li><button class="row" @click=${install}>${rowContent('download', 'Install Wayleaf', 'Keep it on your home screen')}</button></li>`}
      ${linkRow(hrefOf('cities'), 'map', 'Cities', `${state.city!.name} · ${offlineStatus().text}`)}
      ${linkRow(hrefOf('travel-plan'), 'class', 'Travel plan', 'For a whole school or workplace')}
      ${linkRow(hrefOf('about'), 'info', 'How these figures are worked out', 'And credits')}
    </ul>
    <h3>Your data</h3>
    <p class="small-print">
      Settings, places and journeys never leave this device. Export them to keep a copy, or to move them to another.
    </p>
    <div class="buttons">
      ${button('download', 'Export my data', exportUserData)} ${button('upload', 'Import', chooseFile)}
    </div>`;
}

class SettingsScreen extends StateElement {
  override render(): TemplateResult {
    const { preferences: mine, display, sound } = state.user;
    return html`${titleBar('Settings')}
      <h3>Display</h3>
      ${segmented('Display', { auto: 'Auto', colour: 'Colour', lcd: 'LCD', backlight: 'Backlight' }, display, (chosen) => setUser({ display: chosen }))}
      ${choice(
        'Distances',
        [
          ['km', 'Kilometres'],
          ['miles', 'Miles'],
        ] as const,
        unitsInUse(),
        (chosen) => setUser({ units: chosen }),
      )}
      ${toggle('Sound', sound, (on) => setUser({ sound: on }))}
      <h3>By car</h3>
      ${toggle('I have no car', mine.noCar, (noCar) => setPreferences({ noCar }))}
      ${choice(
        mine.noCar ? 'Compare with' : 'Vehicle',
        VEHICLE_IDS.map((id) => [id, VEHICLES[id].label] as const),
        mine.vehicle,
        (vehicle) => setPreferences({ vehicle }),
      )}
      ${stepper('People in the car', mine.people, [1, 9], (people) => setPreferences({ people }))} ${ownDrives()}
      ${money(mine)} ${waysToUse(mine)}
      <h3>On foot and by bike</h3>
      ${choice('Longest walk', [[undefined, 'Usual'], ...minutes(5, 10, 15, 20, 30, 45, 60)], mine.maxWalkMinutes, (maxWalkMinutes) => setPreferences({ maxWalkMinutes }))}
      ${mine.maxWalkMinutes === undefined ? html`<p class="small-print">That is ${walkLimitsOf({}).each} minutes to or from a stop, and ${walkLimitsOf({}).allTheWay} all the way.</p>` : nothing}
      ${choice('Walking pace', PACES, mine.walkKmh, (walkKmh) => setPreferences({ walkKmh }))}
      ${toggle('Step-free travel', mine.stepFree, (stepFree) => setPreferences({ stepFree }))}
      ${mine.stepFree ? remark('info', 'Steps, stops and vehicles are avoided where the data marks them. Much is unmarked, so check first.') : nothing}
      ${toggle('I have a bike', mine.bike, (bike) => setPreferences({ bike, eBike: bike && mine.eBike }))}
      ${mine.bike ? cycling(mine) : nothing}
      <h3>Greener and shorter journeys</h3>
      ${segmented('Pollutant', POLLUTANT_NAMES, mine.pollutant, (pollutant) => setPreferences({ pollutant }))}
      ${choice('Time allowance', minutes(0, 5, 10, 15, 20, 30, 45, 60, 90), mine.allowanceMinutes, (allowanceMinutes) => setPreferences({ allowanceMinutes }))}
      ${choice('Go slower', EFFORTS, mine.gramsPerMinute, (gramsPerMinute) => setPreferences({ gramsPerMinute }))}
      <p class="small-print">
        The allowance is how much longer than the fastest journey you would take, to pollute less, pay less or go less
        far.
        ${mine.gramsPerMinute > 0 ? `Within it, a longer walk or a slower route must save ${mine.gramsPerMinute} g of CO₂e for each minute.` : ''}
      </p>
      ${device()}`;
  }
}

customElements.define('wl-settings', SettingsScreen);
