import { html, nothing, type TemplateResult } from 'lit';
import { POLLUTANT_NAMES } from '../../environment/emissions.ts';
import { VEHICLE_IDS, VEHICLES } from '../../environment/vehicles.ts';
import { install, isInstalled } from '../offline/install.ts';
import { whyNotOffline } from '../offline/service-worker.ts';
import { offlineStatus } from '../offline/status.ts';
import { exportUserData, importUserData } from '../offline/transfer.ts';
import { button, choice, remark, rowContent, segmented, stepper, titleBar, toggle } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { chooseFiles } from '../parts/files.ts';
import { hrefOf } from '../state/navigation.ts';
import { state } from '../state/store.ts';
import { setPreferences, setUser } from '../state/user.ts';

const minutes = (...values: number[]): [number, string][] => values.map((value) => [value, `${value} min`]);
const PACES: [number, string][] = [[3, 'Slow'], [4, 'Easy'], [4.8, 'Average'], [6, 'Brisk']]; // prettier-ignore

const chooseFile = (): void => chooseFiles({ accept: '.json,application/json' }, ([file]) => importUserData(file));

function device(): TemplateResult {
  const obstacle = whyNotOffline();
  return html`<h3>This device</h3>
    ${obstacle ? remark('warning', obstacle) : nothing}
    <ul class="rows">
      ${obstacle || isInstalled() ? nothing : html`<li><button class="row" @click=${install}>${rowContent('download', 'Install Wayleaf', 'Keep it on your home screen')}</button></li>`}
      <li>
        <a class="row" href=${hrefOf('cities')}
          >${rowContent('map', 'Cities', `${state.city!.name} · ${offlineStatus().text}`)}</a
        >
      </li>
      <li>
        <a class="row" href=${hrefOf('about')}
          >${rowContent('info', 'How these figures are worked out', 'And credits')}</a
        >
      </li>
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
    const { preferences: mine, display, units, sound } = state.user;
    return html`${titleBar('Settings')}
      <h3>Display</h3>
      ${segmented('Display', { colour: 'Colour', lcd: 'LCD', backlight: 'Backlight' }, display, (chosen) => setUser({ display: chosen }))}
      ${choice(
        'Distances',
        [
          ['km', 'Kilometres'],
          ['miles', 'Miles'],
        ] as const,
        units,
        (chosen) => setUser({ units: chosen }),
      )}
      ${toggle('Sound', sound, (on) => setUser({ sound: on }))}
      <h3>By car</h3>
      ${choice(
        'Vehicle',
        VEHICLE_IDS.map((id) => [id, VEHICLES[id].label] as const),
        mine.vehicle,
        (vehicle) => setPreferences({ vehicle }),
      )}
      ${stepper('People in the car', mine.people, [1, 9], (people) => setPreferences({ people }))}
      <h3>On foot and by bike</h3>
      ${choice('Longest walk', minutes(5, 10, 15, 20, 30, 45, 60), mine.maxWalkMinutes, (maxWalkMinutes) => setPreferences({ maxWalkMinutes }))}
      ${choice('Walking pace', PACES, mine.walkKmh, (walkKmh) => setPreferences({ walkKmh }))}
      ${toggle('Step-free travel', mine.stepFree, (stepFree) => setPreferences({ stepFree }))}
      ${mine.stepFree ? remark('info', 'Steps, stops and vehicles are avoided where the data marks them. Much is unmarked, so check first.') : nothing}
      ${toggle('I have a bike', mine.bike, (bike) => setPreferences({ bike }))}
      ${mine.bike ? choice('Longest ride', minutes(15, 30, 45, 60, 90), mine.maxCycleMinutes, (maxCycleMinutes) => setPreferences({ maxCycleMinutes })) : nothing}
      <h3>Greener and shorter journeys</h3>
      ${segmented('Pollutant', POLLUTANT_NAMES, mine.pollutant, (pollutant) => setPreferences({ pollutant }))}
      ${choice('Time allowance', minutes(0, 5, 10, 15, 20, 30, 45, 60, 90), mine.allowanceMinutes, (allowanceMinutes) => setPreferences({ allowanceMinutes }))}
      <p class="small-print">
        How much longer than the fastest journey you would take, to pollute less or go less far.
      </p>
      ${device()}`;
  }
}

customElements.define('wl-settings', SettingsScreen);
