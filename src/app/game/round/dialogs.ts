/* What is said before a round, during a pause, and at its end. */
import { Smartphone, Volume2, VolumeX } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { titleText } from '../../../game/labels.ts';
import { TOP_SCORE } from '../../../game/score.ts';
import type { Turn } from '../../../game/views/round-views.ts';
import { rich, t } from '../../../language/message.ts';
import { durationText, massText } from '../../../words/wording.ts';
import { button } from '../../parts/controls.ts';
import { lengthOf } from '../../parts/words.ts';
import { state } from '../../state/store.ts';
import { setUser } from '../../state/user.ts';
import { ENDINGS, gapText, stars, termsOf } from '../words.ts';
import type { RoundHost } from './host.ts';

function card(title: string, body: TemplateResult, ...buttons: unknown[]): TemplateResult {
  return html`<h2 id="round-dialog-title">${title}</h2>
    <div class="dialog-body">
      ${body}
      <div class="buttons">${buttons}</div>
    </div>`;
}

export function briefing(
  { round }: Turn,
  place: RoundHost['place'],
  start: () => void,
  leave: () => void,
): TemplateResult {
  const title = titleText(round.title);
  return card(
    place ? t('Round {number} of {count}: {title}', { ...place, title }) : title,
    html`<p class="brief">${round.brief}</p>
      ${termsOf(round)}`,
    button('previous', t('Back'), leave),
    button('play', t('Start'), start, 'primary'),
  );
}

export function paused({ round }: Turn, actions: { resume(): void; giveUp(): void; leave(): void }): TemplateResult {
  const { sound } = state.user;
  return card(
    t('Paused'),
    html`<p class="brief">${round.brief}</p>
      ${termsOf(round)}`,
    button(sound ? Volume2 : VolumeX, sound ? t('Mute') : t('Unmute'), () => setUser({ sound: !sound })),
    button('flag', t('Give up'), actions.giveUp),
    button('previous', t('quit the round|Leave'), actions.leave),
    button('play', t('Carry on'), actions.resume, 'primary'),
  );
}

interface Scoring {
  thinkingSeconds: number;
  isBest: boolean;
  withDevice?(): void;
  debrief?(): void;
  next?: { label: string; run(): void };
}

export function scored(
  { outcome }: Turn,
  { thinkingSeconds, isBest, withDevice, debrief, next }: Scoring,
): TemplateResult {
  const { score, ending, seconds, metres, grams } = outcome;
  const isPerfect = score === TOP_SCORE;
  return card(
    t(ENDINGS[ending]),
    html`<div class="score">
        ${stars(outcome.stars)}
        <p>${rich('{score} out of {most}', { score: html`<strong data-score>${score}</strong>`, most: TOP_SCORE })}</p>
        ${isBest ? html`<p class="tag advised">${t('Your best yet')}</p>` : nothing}
      </div>
      <p class="small-print centred">
        ${durationText(seconds)} · ${lengthOf(metres)} · ${massText(grams)} CO₂e ·
        ${t('{duration} thinking', { duration: gapText(thinkingSeconds) })}
      </p>
      ${withDevice || next ? html`<p class="centred">${isPerfect ? t('Nobody could do better.') : next ? t('There is a better way. The device will show you later.') : t('There is a better way. Can you find it with the device?')}</p>` : nothing}`,
    debrief ? button('compare', t('How did I do?'), debrief, withDevice && !isPerfect ? 'plain' : 'primary') : nothing,
    withDevice ? button(Smartphone, t('Play with the device'), withDevice, isPerfect ? 'plain' : 'primary') : nothing,
    next ? button('next', next.label, next.run, 'primary') : nothing,
  );
}
