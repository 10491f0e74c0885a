import { html, nothing, type TemplateResult } from 'lit';
import { BUS_PASSENGERS, defaultRideFactors } from '../../environment/ride-emissions.ts';
import { REFERENCE_KMH, type VehicleId, VEHICLES } from '../../environment/vehicles.ts';
import { t } from '../../language/message.ts';
import { ESTIMATES } from '../../words/note-text.ts';
import { remark, titleBar } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { state } from '../state/store.ts';

const carGrams = (id: VehicleId): number => Math.round(VEHICLES[id].gramsPerKm.co2e(REFERENCE_KMH));
const rideGrams = (mode: 'bus' | 'tram'): number => Math.round(defaultRideFactors(mode, 20).co2e);

class AboutScreen extends StateElement {
  override render(): TemplateResult {
    const { name, credits, estimated, hasHeights } = state.city!;
    return html`${titleBar(t('How these figures are worked out'), { back: true })}
      <div class="prose">
        <p>
          ${t('Everything is worked out on this device, from a map and a timetable. Times are live only where they say so, and every emission figure is an estimate for one traveller.')}
        </p>
        <h3>${t('Time')}</h3>
        <p>
          ${t('Buses and trams keep to their timetable. Cars slow down as the roads fill, and queue at lights and roundabouts. How full the roads are in each hour of the week comes from the Department for Transport’s counts for Great Britain (TRA0307, 2025), and the wait at a junction from the Highway Capacity Manual. A drive includes time to park, which is longer in a centre, and the walk to the door. The peak runs into town in the morning and out in the evening. Where the city has observed speeds or drives, the times are fitted to them.')}
        </p>
        <h3>${t('Money')}</h3>
        <p>
          ${t('Fares come from the timetable or the city’s price list, and are the cheapest adult tickets that Wayleaf can find. A drive costs its fuel and parking, shared between those in the car; wear, insurance and tolls are left out. A price that is not known is said to be so, and is never taken to be nothing.')}
        </p>
        <h3>CO₂e</h3>
        <p>
          ${t('This is greenhouse gas, counting both using the fuel or electricity and producing it, from the UK Government’s conversion factors (DESNZ, 2026). Each kilometre, an average petrol car gives {petrol, number} g and an electric one {electric, number} g, shared between those in it. A bus passenger gives {bus, number} g and a tram passenger {tram, number} g, unless the city has its own figures.', { petrol: carGrams('petrol'), electric: carGrams('electric'), bus: rideGrams('bus'), tram: rideGrams('tram') })}
        </p>
        <p>
          ${t('Those car figures are taken to hold at {speed, number} km/h; crawling burns more, by the curves of the Department for Transport’s TAG data book. The bus figure is a national average, so two people sharing a car can beat it, and it is too high for electric and biogas buses.', { speed: REFERENCE_KMH })}
        </p>
        <h3>${t('NOx and PM2.5')}</h3>
        <p>
          ${t('These harm the lungs of people nearby. NOx comes from exhausts. Most PM2.5 is dust from tyres, brakes and the road, which electric cars make too. Both follow the EMEP/EEA Guidebook (2019, with its 2025 wear update), with {passengers, plural, one {# passenger} other {# passengers}} to a bus. Dust from trams, and both figures for trains and ferries, are defaults scaled from the bus.', { passengers: BUS_PASSENGERS })}
        </p>
        <p>${t('All of these sources were read in public copies, not in the publishers’ own files.')}</p>
        <h3>${name}</h3>
        ${estimated.map((part) => remark('info', t(ESTIMATES[part])))}
        ${hasHeights ? nothing : remark('info', t('This city has no heights, so it is taken to be flat.'))}
        <ul>
          ${credits.map((credit) => html`<li>${credit}</li>`)}
        </ul>
        <h3>${t('Credits')}</h3>
        <p>
          ${t('Wayleaf follows “Environmentally-Oriented Travel Advisor” by Andrzej Laczny, Adam Szarowicz and Ireneusz Szczesniak (Nottingham Trent University, 2000). It contains public sector information licensed under the Open Government Licence v3.0.')}
        </p>
        <p>
          ${t('It is free software under the MIT licence, built with Lit, Ionic, MapLibre GL JS, Workbox, idb, Comlink, flatqueue, Flatbush, MiniSearch, FormatJS, Valibot, ZXing, Proj4js, geotiff.js, d3-contour and others. The icons are Lucide’s. The typefaces are the Braille Institute’s Atkinson Hyperlegible Next and keshikan’s DSEG, under the SIL Open Font License.')}
        </p>
        <a class="button plain" href="licences.txt" target="_blank">${t('The libraries’ licences')}</a>
      </div>`;
  }
}

customElements.define('wl-about', AboutScreen);
