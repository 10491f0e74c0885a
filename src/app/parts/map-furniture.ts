/* What the advisor's map and the game's have in common. */
import './map-furniture.css';
import type { FeatureCollection } from 'geojson';
import { html, nothing, type TemplateResult } from 'lit';
import { derived } from '../../city/city.ts';
import { type Point, widen } from '../../city/geometry.ts';
import { t } from '../../language/message.ts';
import type { Camera, MapView } from '../../map/map-view.ts';
import { askAdvisor } from '../state/open-city.ts';
import { state } from '../state/store.ts';
import { iconButton, remark, type View } from './controls.ts';
import './orientation-map.ts';

const labelsOf = derived<object, Promise<FeatureCollection>>(() => askAdvisor((advisor) => advisor.labels()));

/** Puts the open city's places and stops on a map. */
export async function showLabels(view: MapView): Promise<void> {
  view.setOverlay('labels', await labelsOf(state.city!));
}

/** A little beyond the view, so that a name at its edge has road enough to sit on. */
export function roadLabelsFor({ bounds, zoom }: Camera): Promise<FeatureCollection> {
  return askAdvisor((advisor) => advisor.roadLabels(widen(bounds, 300), zoom));
}

/** With no view, it is all the map that there is. */
export function orientationMap(view: MapView | undefined, isAlone = false): TemplateResult {
  const pick = (point?: Point): void => (point ? view?.centreOn(point) : view?.show(state.city!.bounds));
  return html`<wl-orientation-map ?data-alone=${isAlone} ?inert=${isAlone} .onPick=${pick}></wl-orientation-map>`;
}

export function mapButtons(view: MapView, more: View = nothing): TemplateResult {
  return html`<div class="map-buttons">
    ${iconButton('plus', t('Zoom in'), () => view.zoomBy(1))}
    ${iconButton('minus', t('Zoom out'), () => view.zoomBy(-1))} ${more}
  </div>`;
}

export function noMap(wayRound: string): TemplateResult {
  return html`<div class="no-map">
    ${remark('info', `${t('This browser cannot draw the moving map, which needs WebGL.')} ${wayRound}`)}
  </div>`;
}

export function mapCredit(): View {
  const isCredited = state.city?.credits.some((text) => text.includes('OpenStreetMap'));
  return isCredited ? html`<small class="map-credit">${t('© OpenStreetMap contributors')}</small>` : nothing;
}
