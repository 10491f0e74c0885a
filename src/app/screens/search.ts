import './search.css';
import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { centreOf, contains, type Point } from '../../city/geometry.ts';
import { isDistrict } from '../../city/landscape.ts';
import { typeText } from '../../places/type-text.ts';
import type { Suggestion } from '../../questions/suggestions.ts';
import { capitalised, lineTitle } from '../../words/wording.ts';
import { fault, remark, rowContent } from '../parts/controls.ts';
import { StateElement } from '../parts/element.ts';
import { icon, type IconName } from '../parts/icons.ts';
import { lengthOf } from '../parts/words.ts';
import { type EndName, kindToSave, myPlace, savePlace, setEnd } from '../state/actions.ts';
import { go, goBack, hrefOf } from '../state/navigation.ts';
import { askAdvisor } from '../state/open-city.ts';
import { namedPlace } from '../state/plan.ts';
import { state } from '../state/store.ts';
import { SAVED_KINDS } from '../state/user-data.ts';
import { recentJourneys, savedPlace } from '../state/user.ts';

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
const KIND_WORDS: Record<string, string> = {
  'park-and-ride': 'Park & Ride',
  suburb: 'District',
  neighbourhood: 'District',
  sport: 'Sport and leisure',
  point: 'Position',
  stand: 'Stop',
};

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
    const detail = [line.description, `nearest stop ${name}`].filter(Boolean).join(' · ');
    return option(line.mode, lineTitle(line), capitalised(detail), () => choose(suggestion));
  }
  const what = type && !isDistrict(kind) ? typeText(type) : (KIND_WORDS[kind] ?? capitalised(kind));
  const detail = [what !== name && what, district, searchingFrom().isKnown && lengthOf(metres)]
    .filter(Boolean)
    .join(' · ');
  const departures =
    stopId &&
    html`<a
      class="icon-button"
      href=${hrefOf('stop', { stop: stopId, stands: kind === 'stand' ? undefined : 'all' })}
      aria-label="Departures from ${name}"
      title="Departures"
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

/** Before anything is typed. */
function familiarRows(): TemplateResult[] {
  const saved = kindToSave() ? [] : SAVED_KINDS.flatMap((kind) => savedPlace(kind) ?? []);
  const { plan, address } = state;
  const pinned = kindToSave()
    ? (['from', 'to'] as const).flatMap((end) => (plan?.[end] ? namedPlace(plan[end], address.params[end]!) : []))
    : [];
  const known = [...saved, ...pinned, ...recentJourneys().flatMap(({ from, to }) => [to, from])];
  return [
    option('locate', 'My location', '', async () => pick(await myPlace())),
    ...known
      .filter(({ place }, i) => known.findIndex((other) => other.place === place) === i)
      .slice(0, 9)
      .map((each) => {
        const kind = SAVED_KINDS.find((name) => savedPlace(name) === each);
        return option(kind ?? 'recent', kind ? capitalised(kind) : each.name, kind ? each.name : '', () =>
          pick(each.place),
        );
      }),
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
    choose((await this.suggestions.taskComplete.catch(() => []))[0]);
  }

  override render(): TemplateResult {
    const { params } = state.address;
    const text = params.q ?? '';
    const kind = kindToSave();
    const title = kind ? `Where is ${kind}?` : endToSet() === 'from' ? 'Start from' : 'Go to';
    const found = this.suggestions.value ?? [];
    const isFruitless = text.trim() !== '' && found.length === 0 && this.suggestions.status === TaskStatus.COMPLETE;
    const onInput = (event: Event): void =>
      go('search', { ...params, q: (event.target as HTMLInputElement).value }, { replace: true });
    return html`<form class="title-bar search" role="search" @submit=${this.submit}>
        <h2 class="visually-hidden">${title}</h2>
        <button type="button" class="icon-button" aria-label="Back" @click=${goBack}>${icon('previous')}</button>
        <label>
          <small>${title}</small>
          <input
            type="search"
            data-first-focus
            placeholder="Place, address, postcode or line"
            autocomplete="off"
            spellcheck="false"
            enterkeyhint="search"
            inputmode=${params.keys ? 'none' : 'search'}
            .value=${live(text)}
            @input=${onInput}
          />
        </label>
      </form>
      <p class="visually-hidden" role="status">${found.length > 0 ? `${found.length} places found.` : ''}</p>
      ${this.suggestions.error ? fault(this.suggestions.error) : nothing}
      ${isFruitless ? html`<div role="status">${remark('info', `Nothing in ${state.city!.name} is called “${text.trim()}”. Try fewer letters, or tap the map.`)}</div>` : nothing}
      ${kind && !text ? remark('info', 'Search for it, or tap the map.') : nothing}
      <ul class="rows">
        ${text.trim() ? found.map(suggestionRow) : familiarRows()}
      </ul>`;
  }
}

customElements.define('wl-search', SearchScreen);
