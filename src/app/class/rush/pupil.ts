import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { sum } from '../../../city/lists.ts';
import { tidyCode } from '../../../game/class/envelope.ts';
import { choiceCode, type DayCode, dayCode, readDay } from '../../../game/rush/codes.ts';
import { MOST_SEATS } from '../../../game/rush/setting.ts';
import type { Commuter } from '../../../game/saved.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import type { Outlook } from '../../../game/views/rush-views.ts';
import { InputError } from '../../../input-error.ts';
import { askReferee, layingOut } from '../../game/referee/referee.ts';
import { button, linkRow, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { go, hrefOf } from '../../state/navigation.ts';
import { state } from '../../state/store.ts';
import { handIn } from '../codes/code-card.ts';
import { refusal } from '../codes/refusal.ts';
import { nicknameForm } from '../nickname.ts';
import { changed, freeId, pupilData as data } from '../sessions.ts';
import { corridorsIn, dayReport } from './offers.ts';
import { RULES, wayBadge, wayName } from './words.ts';
import '../codes/code-entry.ts';
import './offers.ts';

const everyone = (): Commuter[] => data.value.commuters ?? [];
const dayOf = (code: DayCode): number => code.policies.length;
const isSameGame = (a: DayCode, b: DayCode): boolean =>
  a.session === b.session && a.boardMark === b.boardMark && a.edition.version === b.edition.version;

function changeCommuter(id: number, change: (commuter: Commuter) => Partial<Commuter>): void {
  data.change((value) => ({
    ...value,
    commuters: changed(value.commuters ?? [], id, (each) => ({ ...each, ...change(each) })),
  }));
}

function lobby(code: DayCode): TemplateResult {
  const join = dayCode(code);
  const here = everyone().filter((each) => isSameGame(readDay(each.code), code));
  const start = (nickname: string, form: FormData): void => {
    const seat = Number(form.get('seat')) - 1;
    const commuter = {
      id: freeId(everyone()),
      seat,
      firstDay: dayOf(code),
      nickname,
      code: join,
      ways: {},
      points: {},
    };
    data.change((value) => ({ ...value, commuters: [...(value.commuters ?? []), commuter] }));
    go('class', { join, pupil: String(commuter.id) });
  };
  const seatField = html`<label
    >Your number in the class<input name="seat" type="number" required min="1" max=${MOST_SEATS}
  /></label>`;
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`Rush hour <small>${dayOf(code) < code.days ? `Day ${dayOf(code) + 1} of ${code.days}` : 'The game is over'}</small>`, { back: true })}
      <ul class="links">
        ${here.map(({ id, nickname, seat }) => linkRow(hrefOf('class', { join, pupil: String(id) }), 'play', `Carry on as ${nickname}`, `Number ${seat + 1}`))}
      </ul>
      ${
        dayOf(code) < code.days
          ? html`<p class="lesson">${RULES}</p>
              ${nicknameForm(here.length > 0, start, seatField)}`
          : nothing
      }
    </div>
  </div>`;
}

function chosen({ id, seat, nickname, firstDay, ways }: Commuter, code: DayCode, outlook: Outlook): TemplateResult {
  const day = dayOf(code);
  const choice = { session: code.session, day, seat, way: ways[day], nickname };
  const tomorrow = async (text: string): Promise<string> => {
    const next = readDay(text);
    if (!isSameGame(next, code)) throw new InputError('That code is for another class.');
    if (dayOf(next) <= day) throw new InputError(`That is the code for day ${dayOf(next) + 1}. Wait for the next one.`);
    go('class', { join: tidyCode(text), pupil: String(id) }, { replace: true });
    return 'Here we go.';
  };
  const undo = (): void =>
    changeCommuter(id, (each) => ({
      ways: Object.fromEntries(Object.entries(each.ways).filter(([key]) => key !== String(day))),
    }));
  const end = html`${button('back', 'Change', undo)}${button('class', 'Next pupil', () => go('class', { join: dayCode(code) }))}`;
  return html`<div class="sheet">
    <div>
      ${titleBar(html`${nickname} <small>Number ${seat + 1} · day ${day + 1} of ${code.days}</small>`, { end })}
      ${handIn(choiceCode({ ...choice, nickname: day === firstDay ? nickname : '' }), html`<p class="chosen-way">${wayBadge(choice.way)} <b>${wayName(corridorsIn(outlook), choice.way)}</b></p>`, choiceCode(choice))}
      <wl-code-entry .label=${'After the race, scan or type the next code'} .take=${tomorrow}></wl-code-entry>
    </div>
  </div>`;
}

const total = ({ points }: Commuter): TemplateResult =>
  html`<strong data-points>${sum(Object.values(points))} points</strong> ${Object.entries(points)
      .map(([day, won]) => `Day ${Number(day) + 1}: ${won}`)
      .join(' · ')}`;

/** Of those here who have had a code, for a game that cannot go on. */
const pointsSoFar = (code?: string): TemplateResult[] =>
  everyone()
    .filter((each) => each.code === code)
    .map((each) => html`<p class="headline"><bdi>${each.nickname}</bdi> ${total(each)}</p>`);

function finished(commuter: Commuter, outlook: Outlook): TemplateResult {
  const { nickname, seat } = commuter;
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(`Well done, ${nickname}`, { back: true })}
      <p class="headline">${total(commuter)}</p>
      ${dayReport(outlook, seat, 'On the last day')}
    </div>
  </div>`;
}

/** A pupil's side of rush hour. The teacher's code holds all that is needed to work out yesterday and to forecast today. */
class RushPupil extends StateElement {
  static override properties = { kit: { attribute: false } };
  kit!: GameKit;

  private readonly today = new Task(this, {
    args: () => [state.address.params.join ?? '', state.address.params.pupil, this.kit] as const,
    task: async ([typed, id]) => {
      const given = readDay(typed);
      const commuter = everyone().find((each) => String(each.id) === id && isSameGame(readDay(each.code), given));
      // Going back in the history does not go back a day.
      const code = commuter && dayOf(readDay(commuter.code)) > dayOf(given) ? readDay(commuter.code) : given;
      const outlook = await askReferee((referee) => referee.outlook(code, commuter?.seat ?? 0));
      const score = commuter && dayOf(code) > commuter.firstDay ? outlook.yesterday?.scores[commuter.seat] : undefined;
      if (commuter && score)
        changeCommuter(commuter.id, ({ points }) => ({
          code: dayCode(code),
          points: { ...points, [dayOf(code) - 1]: score.points },
        }));
      return { code, outlook, id: commuter?.id };
    },
  });

  override render(): TemplateResult {
    const { value, error } = this.today;
    if (error) return refusal(error, pointsSoFar(state.address.params.join));
    if (!value) return layingOut(undefined);
    const { code, outlook } = value;
    const commuter = everyone().find(({ id }) => id === value.id);
    if (!commuter) return lobby(code);
    if (dayOf(code) === code.days) return finished(commuter, outlook);
    if (dayOf(code) in commuter.ways) return chosen(commuter, code, outlook);
    return html`<wl-rush-offers
      .plan=${this.kit.plan}
      .code=${code}
      .outlook=${outlook}
      .seat=${commuter.seat}
      .isNew=${commuter.firstDay === dayOf(code)}
      .choose=${(way: number) => changeCommuter(commuter.id, ({ ways }) => ({ ways: { ...ways, [dayOf(code)]: way } }))}
    ></wl-rush-offers>`;
  }
}

customElements.define('wl-rush-pupil', RushPupil);
