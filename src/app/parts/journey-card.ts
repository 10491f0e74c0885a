import './journey-card.css';
import { html, nothing, type TemplateResult } from 'lit';
import { listText } from '../../language/formats.ts';
import { rich, t } from '../../language/message.ts';
import { earnsBadge } from '../../routing/advice/choosing/badges.ts';
import { leavesVehicle, takesBikeAboard, vehicleOf } from '../../routing/advice/form.ts';
import { isRide, type Journey } from '../../routing/advice/journey.ts';
import type { NamedPriority } from '../../routing/advice/query.ts';
import { cyclingText } from '../../words/going-text.ts';
import {
  costText,
  durationText,
  journeyTitle,
  lineTitle,
  shortSiteName,
  spanText,
  SUPERLATIVES,
} from '../../words/wording.ts';
import { chooseJourney } from '../state/actions.ts';
import { go, hrefOf } from '../state/navigation.ts';
import { awaitingVehicle, journeyKey, planRequest, shownJourneys } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { b } from './bold.ts';
import { icon } from './icons.ts';
import { type CardLine, cardLine, warningsOf } from './journey-warnings.ts';
import { lineBadge } from './line-badge.ts';
import {
  arrivalText,
  askedFor,
  lengthOf,
  priceText,
  roughTimesOf,
  savingIn,
  summaryOf,
  timeOf,
  unitsInUse,
} from './words.ts';

/** Less walking than this, in all, is left to the steps. */
const NOTABLE_WALK_SECONDS = 5 * 60;
const LATER_ONES = 2;
/** A later one that is this long after is not worth a card's room. */
const SOON_AFTER_SECONDS = 2 * 3600;

/** The way in a word, or as the signs of its lines. A bare number is only ever a line's. */
export function wayOf(journey: Journey): TemplateResult {
  const { form, legs } = journey;
  if (form === 'car' || form === 'walk' || form === 'cycle')
    return html`<b class="card-way">${icon(form)}${journeyTitle(journey)}</b>`;
  const rides = legs.filter(isRide);
  const walked = legs.reduce((sum, leg) => sum + (leg.mode === 'walk' ? leg.arrive - leg.depart : 0), 0);
  return html`${form === 'transit' && rides.length === 1 ? html`<b class="card-way">${journeyTitle(journey)}</b>` : nothing}
  ${legs.map((leg) => (isRide(leg) ? lineBadge(leg.line) : leg.mode !== 'walk' ? html`<b class="card-way">${icon(leg.mode)}</b>` : nothing))}
  ${walked >= NOTABLE_WALK_SECONDS && rides.length < 3 ? html`<span class="card-walk">${icon('walk')}${durationText(walked)}</span>` : nothing}`;
}

/** The one thing most worth knowing about a journey beyond its figures. */
function caveatOf(journey: Journey): string {
  const { site, form, withinAllowance, recommended } = journey;
  const [{ priority, arriveBy }, vehicle, left] = [planRequest(), vehicleOf(journey), awaitingVehicle()];
  if (site?.assumed)
    return t('Only if your {vehicle, select, car {car} other {bike}} is at {site}', {
      vehicle: vehicle!,
      site: site.name,
    });
  if (takesBikeAboard(journey)) return t('Take your bike aboard');
  if (site && vehicle === 'bike')
    return t(leavesVehicle(journey) ? 'Leave your bike at {site}' : 'Collect your bike at {site}', { site: site.name });
  if (site)
    return t(leavesVehicle(journey) ? 'Park & Ride at {site}' : 'Collect your car at {site}', {
      site: shortSiteName(site.name),
    });
  if (left && vehicle !== left.vehicle)
    return t('Leaves your {vehicle, select, car {car} other {bike}} at {site}', {
      vehicle: left.vehicle,
      site: left.site,
    });
  if (!withinAllowance && !recommended && priority !== 'time' && priority !== 'balanced')
    return t('Over your time allowance');
  if (form === 'car' && arriveBy) return t('Allows for a slow drive');
  return journey.legs.some((leg) => leg.mode === 'car' && leg.isFromOwnDrives) ? t('Timed from your own drives') : '';
}

/** The same way later, or by another stop. */
function othersOf({ depart, nextDepartures, otherStops: [other] = [] }: Journey): string {
  const later = planRequest().arriveBy
    ? []
    : nextDepartures.filter((next) => next.depart < depart + SOON_AFTER_SECONDS);
  const times = listText(
    later.slice(0, LATER_ONES).map((next) => timeOf(next.depart, depart)),
    'disjunction',
  );
  if (!other) return times && t('Or leave at {times}', { times });
  return t(
    times
      ? 'Or leave at {times}, or get {end, select, from {on} other {off}} at {stop}'
      : 'Or get {end, select, from {on} other {off}} at {stop}',
    { times, end: other.end, stop: other.stop },
  );
}

/** The balanced priority points out the fastest and the greenest, and any other its own best. Of a tie, the first takes it. */
function badgesOf(journey: Journey): NamedPriority[] {
  const [{ priority }, cards] = [planRequest(), shownJourneys()];
  if (cards.length < 2 || journey.site?.assumed) return [];
  if (priority !== 'balanced')
    return cards.find((each) => earnsBadge(priority, each, cards, askedFor())) === journey ? [priority] : [];
  return (['time', 'pollution'] as const).filter(
    (aim) => cards.find(({ bestFor }) => bestFor.includes(aim)) === journey,
  );
}

export function journeyCard(journey: Journey, isChosen: boolean): TemplateResult {
  const { depart, arrive, metres, legs, cost, site } = journey;
  const badges = badgesOf(journey);
  const { gain, time, isSaving } = savingIn(journey);
  const remarks: CardLine[] = [
    { icon: site ? 'parking' : 'info', text: caveatOf(journey) },
    { icon: 'road', text: cyclingText(legs, unitsInUse()) },
    { icon: 'recent', text: isChosen ? othersOf(journey) : '' },
  ];
  const lines = [...warningsOf(journey, state.plan!), ...remarks.filter(({ text }) => text)];
  const key = { journey: journeyKey(journey) };
  const spoken = [
    summaryOf(journey),
    costText(cost),
    ...legs.filter(isRide).map(({ line }) => lineTitle(line)),
    ...badges.map((best) => t(SUPERLATIVES[best])),
    ...lines.map(({ text }) => text),
  ];
  return html`<li class="journey-card" ?data-chosen=${isChosen} data-form=${journey.form}>
    <button aria-pressed=${isChosen} @click=${() => (isChosen ? go('steps', key) : chooseJourney(journey))}>
      <span class="visually-hidden">${spoken.join('. ')}</span>
      <span class="card-face" aria-hidden="true">
        <span class="card-row">
          <span class="card-legs">
            ${wayOf(journey)} ${badges.map((best) => html`<span class="tag ${best}">${t(SUPERLATIVES[best])}</span>`)}
          </span>
          <strong class="card-duration">${spanText({ depart, arrive })}</strong>
        </span>
        <span class="card-row">
          <span class="card-times"
            >${roughTimesOf(journey) || rich('Leave <b>{depart}</b>, arrive <b>{arrive}</b>', { b, depart: timeOf(depart), arrive: timeOf(arrive) })}</span
          >
          <span class="card-price" ?data-whole=${cost.complete}
            >${planRequest().priority === 'distance' ? lengthOf(metres) : priceText(cost)}</span
          >
        </span>
        <span class="card-saving"
          ><span ?data-saves=${isSaving}>${gain}</span>${time && html`, <span>${time}</span>`}</span
        >
        ${lines.map(cardLine)}
      </span>
    </button>
    <a
      href=${hrefOf('steps', key)}
      aria-label=${t('Steps for {way}, {arrival}', { way: journeyTitle(journey), arrival: arrivalText(journey) })}
      >${icon('next')}<small>${t('directions|Steps')}</small></a
    >
  </li>`;
}
