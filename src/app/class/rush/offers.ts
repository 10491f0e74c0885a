/* A commuter's choice for a day: each way as it would be if everyone did as they did yesterday. */
import { html, nothing, type TemplateResult } from 'lit';
import { MINUTE } from '../../../calendar/clock.ts';
import { collection, lineFeature, pointFeature } from '../../../city/features.ts';
import { boundsOf, joinPaths } from '../../../city/geometry.ts';

import { Way } from '../../../game/rush/choices.ts';
import type { DayCode } from '../../../game/rush/codes.ts';
import { type Score, TOP_POINTS } from '../../../game/rush/scores.ts';
import { SETS_OFF } from '../../../game/rush/morning.ts';
import type { Outlook } from '../../../game/views/rush-views.ts';
import { figure } from '../../../language/formats.ts';
import { type Message, msg, rich, t } from '../../../language/message.ts';
import type { BoardPlan } from '../../../map/board-things.ts';
import type { Scene } from '../../game/board/board.ts';
import { apartAlong } from '../../game/board/number-places.ts';
import { landmark } from '../../game/board/pieces.ts';
import { keepClear } from '../../game/board/traffic-picture.ts';
import { bold, WAY_COLOURS } from '../../game/words.ts';
import { titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { linesOf, paintRace } from './race-picture.ts';
import {
  costText,
  hasIcon,
  minutesText,
  MISHAPS,
  policyNews,
  selectable,
  wayBadge,
  wayLetter,
  wayName,
} from './words.ts';
import '../../game/board/board.ts';

export const corridorsIn = ({ forecast }: Outlook): string[] => forecast.map.corridors.map(({ name }) => name);

function timeText({ seconds, lostSeconds, mishap }: Score): string {
  const duration = minutesText(seconds);
  if (lostSeconds < MINUTE) return t('It took {duration}.', { duration });
  return t(
    'It took {duration}, with {lost} lost to {cause, select, bus_full {full buses} car_park_full {jams and a full car park} site_full {jams and no space at the Park & Ride} other {jams}}.',
    { duration, lost: minutesText(lostSeconds), cause: selectable(mishap ?? 'jams') },
  );
}

export const YESTERDAY = msg('Yesterday: <b>{points, plural, one {# point} other {# points}}</b>.');
export const LAST_DAY = msg('On the last day: <b>{points, plural, one {# point} other {# points}}</b>.');

/** `chosen` is the way that was tapped on this tablet for that day, if one was. */
export function dayReport(outlook: Outlook, score: Score | undefined, when: Message, chosen?: number): unknown {
  if (!score) return nothing;
  const { way, points, allowed } = score;
  const nameOf = (each: number): string => wayName(corridorsIn(outlook), each);
  const others = outlook.yesterday!.scores.filter((each) => each.way === way).length - 1;
  return html`<p class="lesson">
    ${rich(when, { points, b: bold })}
    ${chosen === undefined || chosen === way ? '' : t('Your teacher did not get your last choice.')}
    ${t('{others, plural, =0 {Only you chose {way}.} one {You and one other chose {way}.} other {You and # others chose {way}.}}', { others, way: nameOf(way) })}
    ${timeText(score)}
    ${allowed && points < TOP_POINTS ? rich('The best way from your home was <b>{way}</b>.', { way: nameOf(allowed.way), b: bold }) : t('No way from your home was better.')}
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
            <small>${costText(offer)}${offer.mishap ? ` · ${t(MISHAPS[offer.mishap])}` : ''}</small></span
          >
          ${offer.way === outlook.advised ? html`<span class="tag advised">${t('Quickest')}</span>` : nothing}
        </button>
      </li>`;
    return html`<div class="arena">
      <div class="panel">
        <div>
          ${titleBar(html`${t('Day {day} of {days}', { day: code.policies.length + 1, days: code.days })} <small>${t('From {street} to {place}, {km}\u00a0km', { street: homes[seat].street, place: plan.junctions[work].name, km: figure(homes[seat].metres / 1000, 1, 1) })}</small>`, { back: true })}
          ${this.report} ${policyNews(code.policies.at(-1))}
          <h3>${t('Which way today?')}</h3>
          <ul class="rows" aria-label=${t('Ways')}>
            ${outlook.offers.map(row)}
          </ul>
          <p class="small-print">
            ${t(outlook.yesterday ? 'These are estimates, if everyone else does as they did yesterday.' : 'These are estimates, if your class stays off the roads.')}
            ${t('Everyone sees the same advice. What will they do?')}
          </p>
        </div>
      </div>
      <wl-board .plan=${plan} .scene=${this.scene}></wl-board>
    </div>`;
  }
}

customElements.define('wl-rush-offers', OffersElement);
