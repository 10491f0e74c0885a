import './search.css';
import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { centreOf, contains, type Point } from '../../city/geometry.ts';
import { isDistrict } from '../../city/landscape.ts';
import { typeText } from '../../places/type-text.ts';
import { type Message, msg, t } from '../../language/message.ts';
import type { Suggestion } from '../../questions/suggestions.ts';
import { capitalised, lineTitle } from '../../words/wording.ts';
import { fault, remark, rowContent } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { savedIcon } from '../parts/shortcuts.ts';
import { lengthOf } from '../parts/words.ts';
import { type EndName, kindToSave, myPlace, savePlace, setEnd } from '../state/actions.ts';
import { go, goBack, hrefOf } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { namedPlace } from '../state/plan.ts';
import { isUsual, savedLabel } from '../state/saved.ts';
import { state } from '../state/store.ts';
import type { Saved } from '../state/user-data.ts';
import { recentJourneys, savedPlaces } from '../state/user.ts';

const KIND_ICONS: Record<string, IconName> = {
  stop: 'bus',
  stand: 'bus',
  station: 'rail',
  'park-and-ride': 'parking',
  street: 'street',
  junction: 'street',
  address: 'home',
  school: 'school',
  university: 'school',
};
/** Any other kind is also a type of place. */
const KIND_WORDS: Record<string, Message> = {
  'park-and-ride': msg('Park & Ride'),
  city: msg('kind of place|City'),
  town: msg('kind of place|Town'),
  village: msg('kind of place|Village'),
  suburb: msg('District'),
  neighbourhood: msg('District'),
  landmark: msg('kind of place|Landmark'),
  sport: msg('Sport and leisure'),
  street: msg('kind of place|Street'),
  junction: msg('kind of place|Junction'),
  corner: msg('kind of place|Corner'),
  address: msg('kind of place|Address'),
  postcode: msg('Postcode'),
  point: msg('Position'),
  stop: msg('noun|Stop'),
  stand: msg('noun|Stop'),
};

const MOST_FAMILIAR = 8;

const endToSet = (): EndName => (state.address.params.end === 'from' ? 'from' : 'to');

function pick(place: string | undefined): void {
  const kind = kindToSave();
  if (place && kind) void savePlace(kind, place);
  else if (place) setEnd(endToSet(), place, { replace: true });
}

function option(
  name: IconName,
  title: string,
  detail: string,
  onPick: () => void,
  extra: unknown = nothing,
): TemplateResult {
  return html`<li>
    <button class="row" data-option @click=${onPick}>${rowContent(name, title, detail)}</button>${extra}
  </li>`;
}

/** What the nearest of something is nearest to: the journey's other end, the traveller, or the middle of the map. */
function searchingFrom(): { point: Point; isKnown: boolean } {
  const { plan, fix, camera, city } = state;
  const known =
    plan?.[endToSet() === 'to' ? 'from' : 'to']?.point ??
    (fix && contains(city!.bounds, fix.point) ? fix.point : undefined);
  return { point: known ?? camera?.centre ?? centreOf(city!.core), isKnown: known !== undefined };
}

function choose(suggestion: Suggestion | undefined): void {
  if (suggestion?.line && !kindToSave()) go('line', { stop: suggestion.stopId, line: suggestion.line.name });
  else pick(suggestion?.place);
}

function suggestionRow(suggestion: Suggestion): TemplateResult {
  const { name, kind, type, district, metres, stopId, line } = suggestion;
  if (line) {
    const detail = [line.description, t('nearest stop {stop}', { stop: name })].filter(Boolean).join(' · ');
    return option(line.mode, lineTitle(line), capitalised(detail), () => choose(suggestion));
  }
  const what = type && !isDistrict(kind) ? typeText(type) : kind in KIND_WORDS ? t(KIND_WORDS[kind]) : typeText(kind);
  const detail = [what !== name && what, district, searchingFrom().isKnown && lengthOf(metres)]
    .filter(Boolean)
    .join(' · ');
  const departures =
    stopId &&
    html`<a
      class="icon-button"
      href=${hrefOf('stop', { stop: stopId, stands: kind === 'stand' ? undefined : 'all' })}
      aria-label=${t('Departures from {stop}', { stop: name })}
      title=${t('Departures')}
      >${icon('clock')}</a
    >`;
  return option(
    KIND_ICONS[kind] ?? (isDistrict(kind) ? 'district' : 'point'),
    name,
    detail,
    () => choose(suggestion),
    departures,
  );
}

const savedOption = ({ kind, name, place }: Saved): TemplateResult =>
  option(savedIcon(kind), savedLabel(kind), name, () => pick(place));

const savedCalled = (text: string): Saved[] =>
  kindToSave()
    ? []
    : savedPlaces().filter(({ kind }) =>
        ` ${savedLabel(kind).toLowerCase()}`.includes(` ${text.trim().toLowerCase()}`),
      );

/** Before anything is typed. */
function familiarRows(): TemplateResult[] {
  const saved = savedCalled('');
  const { plan, address } = state;
  const pinned = kindToSave()
    ? (['from', 'to'] as const).flatMap((end) => (plan?.[end] ? namedPlace(plan[end], address.params[end]!) : []))
    : [];
  const known = [...saved, ...pinned, ...recentJourneys().flatMap(({ from, to }) => [to, from])];
  return [
    option('locate', t('My location'), '', async () => pick(await myPlace())),
    ...saved.map(savedOption),
    ...known
      .filter(({ place }, i) => i >= saved.length && known.findIndex((other) => other.place === place) === i)
      .slice(0, MOST_FAMILIAR)
      .map(({ name, place }) => option('recent', name, '', () => pick(place))),
  ];
}

/** Finds one end of the journey, or a place to save. What has been typed is in the address, as `q`. */
class SearchScreen extends StateElement {
  private readonly suggestions = new Task(this, {
    args: () => [state.address.params.q?.trim() ?? '', state.city, String(searchingFrom().point)] as const,
    task: async ([text]) => askAdvisor((advisor) => advisor.suggestions(text, searchingFrom().point)),
  });

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    await this.updateComplete;
    const text = state.address.params.q ?? '';
    const own = savedCalled(text).find(({ kind }) => savedLabel(kind).length === text.trim().length);
    if (own) return pick(own.place);
    choose((await this.suggestions.taskComplete.catch(() => []))[0]);
  }

  override render(): TemplateResult {
    const { params } = state.address;
    const text = params.q ?? '';
    const kind = kindToSave();
    const title = kind
      ? t(
          '{kind, select, home {Where is home?} work {Where is work?} school {Where is school?} other {Where is {name}?}}',
          { kind: isUsual(kind) ? kind : 'other', name: kind },
        )
      : endToSet() === 'from'
        ? t('Start from')
        : t('Go to');
    const found = this.suggestions.value ?? [];
    const isFruitless =
      text.trim() !== '' &&
      found.length + savedCalled(text).length === 0 &&
      this.suggestions.status === TaskStatus.COMPLETE;
    const onInput = (event: Event): void =>
      go('search', { ...params, q: (event.target as HTMLInputElement).value }, { replace: true });
    return html`<form class="title-bar search" role="search" @submit=${this.submit}>
        <h2 class="visually-hidden">${title}</h2>
        <button type="button" class="icon-button" aria-label=${t('go|Back')} @click=${goBack}>
          ${icon('previous')}
        </button>
        <label>
          <small>${title}</small>
          <input
            type="search"
            data-first-focus
            placeholder=${t('Place, address, postcode or line')}
            autocomplete="off"
            spellcheck="false"
            enterkeyhint="search"
            inputmode=${params.keys ? 'none' : 'search'}
            .value=${live(text)}
            @input=${onInput}
          />
        </label>
      </form>
      <p class="visually-hidden" role="status">
        ${found.length > 0 ? t('{count, plural, one {# place} other {# places}} found.', { count: found.length }) : ''}
      </p>
      ${this.suggestions.error ? fault(this.suggestions.error) : nothing}
      ${isFruitless ? html`<div role="status">${remark('info', t('Nothing in {city} is called “{text}”. Try fewer letters, or tap the map.', { city: state.city!.name, text: text.trim() }))}</div>` : nothing}
      ${kind && !text ? remark('info', t('Search for it, or tap the map.')) : nothing}
      <ul class="rows">
        ${text.trim() ? [savedCalled(text).map(savedOption), found.map(suggestionRow)] : familiarRows()}
      </ul>`;
  }
}

customElements.define('wl-search', SearchScreen);
