import './rush.css';
import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { CODE_VERSION } from '../../../game/class/envelope.ts';
import type { Policy } from '../../../game/rush/choices.ts';
import { dayCode, readChoice } from '../../../game/rush/codes.ts';
import { withChoice, withWay } from '../../../game/rush/register.ts';
import type { GameKit } from '../../../game/views/kit.ts';
import {
  canGoOn,
  codeOf,
  finished,
  nameAt,
  rushCsv,
  type RushSession,
  stageOf,
  withDay,
  withoutVote,
  withVote,
} from '../../../game/rush/session.ts';
import { ENGLISH, inLanguage } from '../../../language/language.ts';
import { t } from '../../../language/message.ts';
import { askReferee, layingOut } from '../../game/referee/referee.ts';
import { saveFile } from '../../offline/transfer.ts';
import { button, iconButton, remark, titleBar, type View } from '../../parts/controls.ts';
import { StateElement } from '../../parts/element.ts';
import { icon } from '../../parts/icons.ts';
import { go } from '../../state/navigation.ts';
import { dismiss, notify } from '../../state/notices.ts';
import { state } from '../../state/store.ts';
import { invitation } from '../codes/code-card.ts';
import '../codes/code-entry.ts';
import { changeRush, csvNameOf, dateOf, dayText, discard, handedInText, teacherData } from '../sessions.ts';
import { effectCards, lesson } from './lesson.ts';
import { dayReport, YESTERDAY } from './offers.ts';
import { curves, podium } from './podium.ts';
import './race.ts';
import './register.ts';
import { POLICY_WORDS, policyNews, policyWords, wayName } from './words.ts';

/** With a day, from 1, its race is shown. */
const show = ({ id }: RushSession, day?: number): void =>
  go('class', { rush: String(id), day: day === undefined ? undefined : String(day) }, { replace: true });

async function run(game: RushSession): Promise<void> {
  dismiss('rush');
  try {
    const day = await askReferee((referee) => referee.runDay(game));
    // A second tap finds the day already run.
    changeRush(game.id, (now) => (now.played.length === game.played.length ? withDay(now, day) : now));
    show(game, game.played.length + 1);
  } catch (error) {
    notify({ id: 'rush', text: (error as Error).message });
  }
}

async function take({ id }: RushSession, code: string): Promise<string> {
  const { seat } = readChoice(code);
  // Tried here first, so that a refusal is told to the teacher and is not taken for a failure to save.
  const game = withChoice(
    teacherData.value.rushes!.find((each) => each.id === id)!,
    code,
  );
  changeRush(id, (now) => withChoice(now, code));
  return t('has handed in|{nickname} is in.', { nickname: nameAt(game, seat) });
}

function page(game: RushSession, title: string, end: View, content: unknown): TemplateResult {
  const heading = html`${title} <small>${game.name || t('Rush hour')} · ${game.cityName}, ${dateOf(game)}</small>`;
  return html`<div class="sheet rush">
    <div>
      ${titleBar(heading, { back: true, end: html`${end}${game.isSolo ? nothing : iconButton('remove', t('Delete this session'), () => discard(game))}` })}
      ${content}
    </div>
  </div>`;
}

function finishButton(game: RushSession): TemplateResult {
  const { id, days, policies, pupils } = game;
  const finish = (): void => {
    changeRush(id, finished);
    const undo = (): void => changeRush(id, (now) => ({ ...now, days, policies, pupils }));
    notify({
      id: 'rush',
      text: t('The game has ended after day {day}.', { day: game.played.length }),
      action: { label: t('Undo'), run: undo },
    });
  };
  return button('flag', t('Finish now'), finish);
}

function undoVote({ id, pupils }: RushSession): void {
  changeRush(id, withoutVote);
  if (pupils.some(({ way }) => way !== undefined))
    notify({ id: 'rush', text: t('After the new vote, pupils enter the new code and choose again.') });
}

function collecting(game: RushSession): TemplateResult {
  const { pupils, played, days, policies } = game;
  const handedIn = pupils.filter(({ way }) => way !== undefined).length;
  const first = html`<p class="small-print">
    ${t('Count round the room, so that everyone has a number of their own.')}
  </p>`;
  return page(
    game,
    t('Day {day} of {days}', { day: played.length + 1, days }),
    pupils.length > 0 ? button('play', t('Run the day'), () => run(game), 'primary') : nothing,
    html`<div class="collecting">
      <div>
        ${policyNews(policies.at(-1))}${invitation(dayCode(codeOf(game)), game.cityName, played.length === 0 ? first : nothing)}
      </div>
      <div>
        <wl-code-entry
          .label=${t('Pupils’ codes, one to a line')}
          .take=${(code: string) => take(game, code)}
        ></wl-code-entry>
        <h3>
          ${played.length > 0 && handedIn < pupils.length ? t('{count, plural, other {# in}}. The others will go as they did yesterday', { count: handedIn }) : handedInText(handedIn)}
        </h3>
        <wl-rush-register .game=${game}></wl-rush-register>
        ${played.length > 0 ? html`<div class="buttons">${button('back', t('Undo the vote'), () => undoVote(game))}${finishButton(game)}</div>` : nothing}
      </div>
    </div>`,
  );
}

function voting(game: RushSession): TemplateResult {
  const adopt = (policy: Policy): void => changeRush(game.id, (now) => withVote(now, policy));
  const open = (Object.keys(POLICY_WORDS) as Policy[]).filter(
    (policy) => policy === 'nothing' || !game.policies.includes(policy),
  );
  const card = (policy: Policy): TemplateResult => {
    const [symbol, title, what] = policyWords(policy);
    return html`<li>
      <button @click=${() => adopt(policy)}>${icon(symbol)}<strong>${title}</strong><span>${what}</span></button>
    </li>`;
  };
  return page(
    game,
    t('What should the town do?'),
    nothing,
    html`<p class="lesson">
        ${game.isSolo ? t('Pick one.') : t('Vote by a show of hands, and tap the winner.')}
        ${t('It stays for the rest of the game.')}
      </p>
      <ul class="policies">
        ${open.map(card)}
      </ul>
      <div class="buttons">
        ${button('back', t('Watch again'), () => show(game, game.played.length))}${finishButton(game)}
      </div>
      ${effectCards(game)} ${game.played.length > 1 ? curves(game) : nothing}`,
  );
}

const csvButton = (game: RushSession): TemplateResult =>
  button('download', 'CSV', () =>
    saveFile(
      csvNameOf(game),
      inLanguage(ENGLISH, () => rushCsv(game, (way) => wayName(game.corridors, way))),
      'text/csv',
    ),
  );

function underEarlierRules(game: RushSession): TemplateResult {
  const hasResults = game.played.length > 0;
  return page(
    game,
    t('The results'),
    hasResults ? csvButton(game) : nothing,
    html`${remark('info', t('This game was played under earlier rules. Its points stand, but no day can be run or watched again.'))}
    ${hasResults ? [podium(game), curves(game)] : nothing}`,
  );
}

function over(game: RushSession): TemplateResult {
  return page(
    game,
    t('The results'),
    game.isSolo ? button('play', t('Play again'), () => go('class', { view: 'solo' }), 'primary') : csvButton(game),
    html`${podium(game)}${lesson(game)}
      <h3>${t('Day by day')}</h3>
      ${curves(game)}
      <div class="buttons">${game.played.map((_, day) => button('play', dayText(day), () => show(game, day + 1)))}</div>
      ${
        game.isSolo
          ? nothing
          : html`<h3>${t('For pupils to see their totals')}</h3>
              ${invitation(dayCode(codeOf(game)), game.cityName)}
              <details class="fold">
                <summary>${t('Rename or remove a pupil')}</summary>
                <wl-rush-register .game=${game}></wl-rush-register>
              </details>`
      }`,
  );
}

/** Runs a game of rush hour, for a class or for one player: choices, the race, the vote, and in the end the podium. */
class RushTeacher extends StateElement {
  static override properties = { game: { attribute: false }, kit: { attribute: false } };
  /** Absent when the open city has no board. */
  kit?: GameKit;
  game!: RushSession;

  private readonly solo = new Task(this, {
    args: () =>
      [
        this.game.isSolo &&
          this.kit &&
          canGoOn(this.game, this.kit) &&
          stageOf(this.game) === 'choosing' &&
          dayCode(codeOf(this.game)),
        this.kit,
      ] as const,
    task: async ([key]) => {
      const [code, [pupil]] = [codeOf(this.game), this.game.pupils];
      return key && { key, code, outlook: await askReferee((referee) => referee.outlook(code, pupil.seat)) };
    },
  });

  private choosingAlone({ plan }: GameKit): TemplateResult {
    const {
      game,
      solo: { value, error },
    } = this;
    if (!value || value.key !== dayCode(codeOf(game))) return layingOut(error);
    const [{ seat }] = game.pupils;
    return html`<wl-rush-offers
      .plan=${plan}
      .code=${value.code}
      .outlook=${value.outlook}
      .seat=${seat}
      .report=${dayReport(value.outlook, value.outlook.yesterday?.scores[seat], YESTERDAY)}
      .choose=${(way: number) => run(withWay(game, seat, way))}
    ></wl-rush-offers>`;
  }

  override render(): unknown {
    const { game, kit } = this;
    const [stage, day] = [stageOf(game), Number(state.address.params.day) - 1];
    if (game.edition.version < CODE_VERSION) return underEarlierRules(game);
    if (stage === 'over' && !game.played[day]) return over(game);
    if (!kit || !canGoOn(game, kit))
      return page(
        game,
        t('Rush hour'),
        nothing,
        remark('info', t('Open {city}, as it was when this game began, to carry on.', { city: game.cityName })),
      );
    if (game.played[day]) {
      const next = button(
        'next',
        { choosing: t('Next'), voting: game.isSolo ? t('Next') : t('verb|Vote'), over: t('Results') }[stage],
        () => show(game),
        'primary',
      );
      return keyed(
        `${game.id} ${day}`,
        html`<wl-race .plan=${kit.plan} .game=${game} .day=${day} .next=${next}></wl-race>`,
      );
    }
    if (stage === 'voting') return voting(game);
    return game.isSolo ? this.choosingAlone(kit) : collecting(game);
  }
}

customElements.define('wl-rush-teacher', RushTeacher);
