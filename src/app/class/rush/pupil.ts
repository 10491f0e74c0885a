import { Task } from '@lit/task';
import { Trophy } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { sum } from '../../../city/lists.ts';
import { tidyCode } from '../../../game/class/envelope.ts';
import { type DayCode, dayCode, isOver, readDay } from '../../../game/rush/codes.ts';
import {
  atSeat,
  checkNextCode,
  codesOf,
  dayIn,
  isSameGame,
  latestCode,
  newCommuter,
  resultOf,
  scoreYesterday,
  withCode,
  withWayOn,
} from '../../../game/rush/commuter.ts';
import { MOST_SEATS } from '../../../game/rush/setting.ts';
import type { Commuter } from '../../../game/saved.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import type { Outlook } from '../../../game/views/rush-views.ts';
import { type Message, t } from '../../../language/message.ts';
import { askReferee, layingOut } from '../../game/referee/referee.ts';
import { button, linkRow, remark, titleBar } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { icon } from '../../parts/icons.ts';
import { go, hrefOf } from '../../state/navigation.ts';
import { state } from '../../state/store.ts';
import { handIn } from '../codes/code-card.ts';
import { refusal } from '../codes/refusal.ts';
import { nicknameForm } from '../nickname.ts';
import { changed, dayText, freeId, pupilData as data } from '../sessions.ts';
import { corridorsIn, dayReport, LAST_DAY, YESTERDAY } from './offers.ts';
import { pointsText, rulesText, wayBadge, wayName } from './words.ts';
import '../codes/code-entry.ts';
import './offers.ts';

const everyone = (): Commuter[] => data.value.commuters ?? [];

function changeCommuter(id: number, change: (commuter: Commuter) => Commuter): void {
  data.change((value) => ({ ...value, commuters: changed(value.commuters ?? [], id, change) }));
}

const seatField = (): TemplateResult =>
  html`<label
    >${t('Your number in the class')}<input name="seat" type="number" required min="1" max=${MOST_SEATS}
  /></label>`;
const seatIn = (form: FormData): number => Number(form.get('seat')) - 1;

function lobby(code: DayCode): TemplateResult {
  const join = dayCode(code);
  const here = everyone().filter((each) => isSameGame(readDay(each.code), code));
  const start = (nickname: string, form: FormData): void => {
    const commuter = newCommuter(
      freeId(everyone()),
      code,
      nickname,
      seatIn(form),
      crypto.getRandomValues(new Uint16Array(1))[0] / 2 ** 16,
    );
    data.change((value) => ({ ...value, commuters: [...(value.commuters ?? []), commuter] }));
    go('class', { join, pupil: String(commuter.id) });
  };
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(html`${t('Rush hour')} <small>${dayIn(code) < code.days ? t('Day {day} of {days}', { day: dayIn(code) + 1, days: code.days }) : t('The game is over')}</small>`, { back: true })}
      <ul class="links">
        ${here.map(({ id, nickname, seat }) => linkRow(hrefOf('class', { join, pupil: String(id) }), 'play', t('Carry on as {nickname}', { nickname }), t('Number {number}', { number: seat + 1 })))}
      </ul>
      ${
        dayIn(code) < code.days
          ? html`<p class="lesson">${rulesText()}</p>
              ${nicknameForm(here.length > 0, start, seatField())}`
          : nothing
      }
    </div>
  </div>`;
}

function numberForm({ id }: Commuter): TemplateResult {
  const submit = (event: Event): void => {
    event.preventDefault();
    const seat = seatIn(new FormData(event.target as HTMLFormElement));
    changeCommuter(id, (each) => atSeat(each, seat));
  };
  return html`<details class="fold">
    <summary>${t('Change number')}</summary>
    <form class="entry" @submit=${submit}>
      ${seatField()}<button class="button primary">${icon('done')}${t('Take this number')}</button>
    </form>
  </details>`;
}

function chosen(commuter: Commuter, code: DayCode, outlook: Outlook): TemplateResult {
  const { id, seat, nickname, ways } = commuter;
  const day = dayIn(code);
  const tomorrow = async (text: string): Promise<string> => {
    checkNextCode(code, readDay(text));
    go('class', { join: tidyCode(text), pupil: String(id) }, { replace: true });
    return t('Here we go.');
  };
  const undo = (): void => changeCommuter(id, (each) => withWayOn(each, day, undefined));
  const end = html`${button('back', t('choose again|Change'), undo)}${button('class', t('Next pupil'), () => go('class', { join: dayCode(code) }))}`;
  const { typed, scanned } = codesOf(commuter);
  return html`<div class="sheet">
    <div>
      ${titleBar(html`${nickname} <small>${t('Number {number} · day {day} of {days}', { number: seat + 1, day: day + 1, days: code.days })}</small>`, { end })}
      ${handIn(typed, html`<p class="chosen-way">${wayBadge(ways[day])} <b>${wayName(corridorsIn(outlook), ways[day])}</b></p>`, scanned)}
      <wl-code-entry .label=${t('After the race, scan or type the next code')} .take=${tomorrow}></wl-code-entry>
      ${numberForm(commuter)}
    </div>
  </div>`;
}

const total = ({ points }: Commuter): TemplateResult =>
  html`<strong data-points>${pointsText(sum(Object.values(points)))}</strong> ${Object.entries(points)
      .map(([day, won]) => `${dayText(Number(day))}: ${won}`)
      .join(' · ')}`;

/** Of those here who have had a code, for a game that cannot go on. */
const pointsSoFar = (code?: string): TemplateResult[] =>
  everyone()
    .filter((each) => each.code === code)
    .map((each) => html`<p class="headline"><bdi>${each.nickname}</bdi> ${total(each)}</p>`);

const reportOf = (commuter: Commuter, code: DayCode, outlook: Outlook, when: Message): unknown =>
  dayReport(outlook, scoreYesterday(commuter, code, outlook.yesterday), when, commuter.ways[dayIn(code) - 1]);

const dayTile = (label: string, points: number): TemplateResult =>
  html`<li><small>${label}</small><b>${points}</b></li>`;

function finished(commuter: Commuter, code: DayCode, outlook: Outlook): TemplateResult {
  const result = resultOf(commuter);
  return html`<div class="sheet">
    <div class="narrow">
      ${titleBar(result ? t('Well done, {nickname}', { nickname: commuter.nickname }) : t('The game is over'), { back: true, end: button('class', t('Next pupil'), () => go('class', { join: dayCode(code) })) })}
      ${
        result
          ? html`<p class="own-total">
                ${icon(Trophy)}<strong data-points>${pointsText(result.total)}</strong
                >${t('You came number {place} of {players}.', { place: result.place, players: result.of })}
              </p>
              <ul class="own-days">
                ${Object.entries(commuter.points).map(([day, points]) => dayTile(dayText(Number(day)), points))}
                ${result.unseen > 0 ? dayTile(t('Other days'), result.unseen) : nothing}
              </ul>
              ${reportOf(commuter, code, outlook, LAST_DAY)}`
          : remark(
              'info',
              t('Your teacher has no day played by number {number}, so there are no points to show.', {
                number: commuter.seat + 1,
              }),
            )
      }
    </div>
  </div>`;
}

/** A pupil's side of rush hour. The teacher's code holds all that is needed to work out yesterday and to forecast today. */
class RushPupil extends StateElement {
  static override properties = { kit: { attribute: false } };
  kit!: GameKit;

  private readonly today = new Task(this, {
    args: () => {
      const { join = '', pupil } = state.address.params;
      const commuter = everyone().find(({ id }) => String(id) === pupil);
      // Another tab may have taken in a later code.
      return [join, pupil, commuter?.seat, commuter && dayIn(readDay(commuter.code)), this.kit] as const;
    },
    task: async ([typed, id]) => {
      const given = readDay(typed);
      const commuter = everyone().find((each) => String(each.id) === id && isSameGame(readDay(each.code), given));
      const code = commuter ? latestCode(commuter, given) : given;
      const outlook = await askReferee((referee) => referee.outlook(code, commuter?.seat ?? 0));
      if (commuter) changeCommuter(commuter.id, (each) => withCode(each, code, outlook.yesterday));
      return { code, outlook, id: commuter?.id, seat: commuter?.seat };
    },
  });

  override render(): TemplateResult {
    const { value, error } = this.today;
    if (error) return refusal(error, pointsSoFar(state.address.params.join));
    if (!value) return layingOut(undefined);
    const { code, outlook } = value;
    const commuter = everyone().find(({ id }) => id === value.id);
    if (!commuter) return lobby(code);
    if (commuter.seat !== value.seat || dayIn(readDay(commuter.code)) !== dayIn(code)) return layingOut(undefined);
    if (isOver(code)) return finished(commuter, code, outlook);
    if (dayIn(code) in commuter.ways) return chosen(commuter, code, outlook);
    return html`<wl-rush-offers
      .plan=${this.kit.plan}
      .code=${code}
      .outlook=${outlook}
      .seat=${commuter.seat}
      .report=${reportOf(commuter, code, outlook, YESTERDAY)}
      .choose=${(way: number) => changeCommuter(commuter.id, (each) => withWayOn(each, dayIn(code), way))}
    ></wl-rush-offers>`;
  }
}

customElements.define('wl-rush-pupil', RushPupil);
