/* A commuter's choice for a day: each way as it would be if everyone did as they did yesterday. */
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../../calendar/clock.ts';
import { collection, lineFeature, pointFeature } from '../../../city/features.ts';
import { boundsOf, joinPaths } from '../../../city/geometry.ts';
import { counted } from '../../../city/text.ts';
import { Way } from '../../../game/rush/choices.ts';
import type { DayCode } from '../../../game/rush/codes.ts';
import { type Score, TOP_POINTS } from '../../../game/rush/scores.ts';
import { SETS_OFF } from '../../../game/rush/morning.ts';
import type { Outlook } from '../../../game/views/rush-views.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import type { Scene } from '../../game/board/board.ts';
import { apartAlong } from '../../game/board/number-places.ts';
import { landmark } from '../../game/board/pieces.ts';
import { keepClear } from '../../game/board/traffic-picture.ts';
import { WAY_COLOURS } from '../../game/words.ts';
import { titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { linesOf, paintRace } from './race-picture.ts';
import { costText, hasIcon, minutesText, MISHAPS, policyNews, wayBadge, wayLetter, wayName } from './words.ts';
import '../../game/board/board.ts';

export const corridorsIn = ({ forecast }: Outlook): string[] => forecast.map.corridors.map(({ name }) => name);

function companyText(others: number, way: string): string {
  if (others === 0) return `Only you chose ${way}.`;
  return others === 1 ? `You and one other chose ${way}.` : `You and ${others} others chose ${way}.`;
}

function timeText({ seconds, lostSeconds, mishap }: Score): string {
  if (lostSeconds < MINUTE) return `It took ${minutesText(seconds)}.`;
  const cause = mishap === 'bus-full' ? MISHAPS[mishap] : mishap ? `jams and ${MISHAPS[mishap]}` : 'jams';
  return `It took ${minutesText(seconds)}, with ${minutesText(lostSeconds)} lost to ${cause}.`;
}

/** `chosen` is the way that was tapped on this tablet for that day, if one was. */
export function dayReport(outlook: Outlook, score: Score | undefined, when: string, chosen?: number): unknown {
  if (!score) return nothing;
  const { way, points, allowed } = score;
  const nameOf = (each: number): string => wayName(corridorsIn(outlook), each);
  const others = outlook.yesterday!.scores.filter((each) => each.way === way).length - 1;
  return html`<p class="lesson">
    ${when}: <b>${counted(points, 'point')}</b>.
    ${chosen === undefined || chosen === way ? '' : 'Your teacher did not get your last choice.'}
    ${companyText(others, nameOf(way))} ${timeText(score)}
    ${allowed && points < TOP_POINTS ? html`The best way from your home was <b>${nameOf(allowed.way)}</b>.` : 'No way from your home was better.'}
  </p>`;
}

class OffersElement extends StateElement {
  static override properties = { outlook: { attribute: false }, report: { attribute: false } };
  plan!: BoardPlan;
  code!: DayCode;
  outlook!: Outlook;
  seat!: number;
  /** How yesterday went, unless it was somebody else's. */
  report: unknown = nothing;
  choose!: (way: number) => void;
  private scene?: Scene;

  override willUpdate(changed: Map<string, unknown>): void {
    if (!changed.has('outlook')) return;
    const {
      plan,
      seat,
      outlook: { forecast, offers },
    } = this;
    const lineOf = linesOf(plan, forecast);
    const home = forecast.map.homes[seat].point;
    const paths = offers.map(({ stages }) =>
      joinPaths([[home], ...stages.flatMap(({ roads }) => roads.map((road) => lineOf(road).path))]),
    );
    const places = apartAlong(paths).map((place, i) =>
      offers[i].way === Way.parkAndRide ? plan.junctions[forecast.map.site].point : place,
    );
    this.scene = {
      marks: collection(
        offers.flatMap(({ way }, i) => [
          lineFeature(paths[i], {
            mark: 'route',
            colour: WAY_COLOURS[way],
            offset: { [Way.bus]: 4, [Way.parkAndRide]: -4, [Way.cycle]: -8, [Way.walk]: 8 }[way] ?? 0,
          }),
          ...(hasIcon(way)
            ? []
            : [pointFeature(places[i], { mark: 'way', colour: WAY_COLOURS[way], label: wayLetter(way) })]),
        ]),
      ),
      picture: {
        isMoving: false,
        paint(frame) {
          paintRace(frame, forecast, lineOf, SETS_OFF + 10 * MINUTE);
          keepClear(
            frame,
            places.filter((_, i) => !hasIcon(offers[i].way)),
          );
        },
      },
      pins: {
        start: landmark(this, 'start', home),
        goal: landmark(this, 'goal', plan.junctions[forecast.map.work].point),
      },
      focus: { key: `${seat} ${offers.length}`, bounds: boundsOf(paths.flat()) },
    };
  }

  override render(): TemplateResult {
    const { code, outlook, seat, plan } = this;
    const { homes, work } = outlook.forecast.map;
    const row = (offer: Outlook['offers'][number]): TemplateResult =>
      html`<li>
        <button class="row move" data-way=${offer.way} @click=${() => this.choose(offer.way)}>
          ${wayBadge(offer.way)}
          <span class="row-text"
            ><strong>${wayName(corridorsIn(outlook), offer.way)}</strong>
            <small>${costText(offer)}${offer.mishap ? ` · ${MISHAPS[offer.mishap]}` : ''}</small></span
          >
          ${offer.way === outlook.advised ? html`<span class="tag advised">Quickest</span>` : nothing}
        </button>
      </li>`;
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(html`Day ${code.policies.length + 1} of ${code.days} <small>From ${homes[seat].street} to ${plan.junctions[work].name}, ${(homes[seat].metres / 1000).toFixed(1)}&nbsp;km</small>`, { back: true })}
          ${this.report} ${policyNews(code.policies.at(-1))}
          <h3>Which way today?</h3>
          <ul class="rows" aria-label="Ways">
            ${outlook.offers.map(row)}
          </ul>
          <p class="small-print">
            These are estimates,
            ${outlook.yesterday ? 'if everyone else does as they did yesterday' : 'if your class stays off the roads'}.
            Everyone sees the same advice. What will they do?
          </p>
        </div>
      </div>
      <wl-board .plan=${plan} .scene=${this.scene}></wl-board>
    </div>`;
  }
}

customElements.define('wl-rush-offers', OffersElement);
