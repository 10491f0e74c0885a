/* The map round a school, with squares on it. */
import { Task } from '@lit/task';
import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { unsafeSVG } from 'lit/directives/unsafe-svg.js';
import type { Point } from '../../../city/geometry.ts';
import { t } from '../../../language/message.ts';
import { type Frame, type Marked, marksOn } from '../../../questions/travel-plan/marks.ts';
import type { Sketch } from '../../../questions/travel-plan/sketch-map.ts';
import { askAdvisor } from '../../state/open-city.ts';
import { state } from '../../state/store.ts';

/** Names are larger, against the map, on a phone. */
const textShare = (): number => (innerWidth < 640 ? 0.032 : 0.022);

export function sketchTask(
  host: ReactiveControllerHost,
  wanted: () => [school: Point, frame: Frame, sideMetres: number],
): Task<readonly unknown[], Sketch> {
  return new Task(host, {
    args: () => [state.city, JSON.stringify(wanted())],
    task() {
      const [school, frame, sideMetres] = wanted();
      return askAdvisor((advisor) => advisor.sketch(school, frame, textShare(), sideMetres));
    },
  });
}

/** `onTap` is given metres east and north of the school. */
export function schoolMap(
  sketch: Sketch | undefined,
  label: string,
  sideMetres: number,
  marks: Marked[],
  onTap?: (east: number, north: number) => void,
): TemplateResult {
  if (!sketch) return html`<p role="status">${t('Drawing the map…')}</p>`;
  const { under, over } = marksOn(sketch.frame, sideMetres, marks, textShare());
  const tap = ({ currentTarget, clientX, clientY }: MouseEvent): void => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
      (currentTarget as SVGSVGElement).getScreenCTM()!.inverse(),
    );
    onTap?.(x, -y);
  };
  return html`<svg
    class="map"
    viewBox=${sketch.frame.join(' ')}
    role="img"
    aria-label=${label}
    ?data-taps=${onTap !== undefined}
    @click=${tap}
  >
    ${unsafeSVG(sketch.ground)}${unsafeSVG(under)}${unsafeSVG(sketch.names)}${unsafeSVG(over)}
  </svg>`;
}
