/* What a class's figures show: each policy against the same day without it, and then the game as a whole. */
import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../../city/text.ts';
import { changeOf, type Effect, effectsOf, type Finding, findingsOf } from '../../../game/rush/findings.ts';
import type { Means } from '../../../game/rush/scores.ts';
import type { RushSession } from '../../../game/rush/session.ts';
import { massText } from '../../../words/wording.ts';
import { icon, type IconName } from '../../parts/icons.ts';
import { changeText, minutesText, POLICY_NOUNS, POLICY_WORDS, wayName } from './words.ts';

function bars(effect: Effect, figure: keyof Means, title: string, text: (value: number) => string): TemplateResult {
  const [without, withIt] = [effect.without[figure], effect.with[figure]];
  const change = changeOf(withIt, without);
  const bar = (label: string, value: number): TemplateResult =>
    html`<span>${label}</span><i .style=${`width: ${(100 * value) / Math.max(1, without, withIt)}%`}></i
      ><span>${text(value)}</span>`;
  return html`<div class="bars" data-trend=${change.trend}>
    <p>${title} <b>${changeText(change)}</b></p>
    ${bar('Without', without)}${bar('With', withIt)}
  </div>`;
}

function movesText({ leftCar, tookCar, policy }: Effect): string {
  const left = `It got ${counted(leftCar, 'player')} to stop driving into town.`;
  const took =
    policy === 'park-and-ride'
      ? `It tempted ${counted(tookCar, 'player')} off a bus, a bike or their feet, and into a car for some of the way.`
      : `It tempted ${counted(tookCar, 'player')} into a car.`;
  if (leftCar + tookCar === 0) return 'It got nobody out of a car, and nobody into one.';
  return [leftCar > 0 ? left : [], tookCar > 0 ? took : []].flat().join(' ');
}

export function effectCards({ played, policies }: RushSession): unknown {
  const effects = effectsOf(played, policies);
  if (effects.length === 0) return nothing;
  const card = (effect: Effect): TemplateResult => {
    const [symbol, title] = POLICY_WORDS[effect.policy];
    return html`<li>
      <h4>${icon(symbol)}${title} <small>Day ${effect.day + 1}</small></h4>
      ${bars(effect, 'grams', 'CO₂e each', massText)}${bars(effect, 'seconds', 'Time each', minutesText)}
      <p>${movesText(effect)}</p>
    </li>`;
  };
  return html`<h3>Each change, against the same day without it</h3>
    <ul class="effects">
      ${effects.map(card)}
    </ul>
    <p class="small-print">
      “Without” is an estimate: whoever the change gave a reason to switch goes as they did the day before.
    </p>`;
}

function findingWords(finding: Finding, { corridors }: RushSession): [IconName, TemplateResult] {
  switch (finding.code) {
    case 'crowd': {
      const { players, of, way, lostSeconds, betterOff } = finding;
      return [
        'traffic',
        html`<b>A crowd spoils a good way.</b> On day 1, ${players} of ${of} chose ${wayName(corridors, way)}, and lost
          about ${minutesText(lostSeconds)} each. Another way would have been better for ${betterOff} of them.`,
      ];
    }
    case 'car-and-bus':
      return [
        'bus',
        html`<b>Car or bus?</b> An average drive made ${massText(finding.carGrams)} of CO₂e, and an average bus ride
          ${massText(finding.busGrams)}.`,
      ];
    case 'drivers':
      return [
        'pollution',
        html`<b>From the first day to the last,</b> the number who drove went from ${finding.first} to ${finding.last},
          and CO₂e was ${changeText(finding.grams)}.`,
      ];
    case 'best-policy': {
      const [symbol, noun] = [POLICY_WORDS[finding.policy][0], POLICY_NOUNS[finding.policy]];
      return finding.figure === 'grams'
        ? [symbol, html`<b>The best vote for the climate</b> was ${noun}, which cut CO₂e by ${finding.percent}%.`]
        : [
            symbol,
            html`<b>The best vote for time</b> was ${noun}, which cut the time on the way by ${finding.percent}%.`,
          ];
    }
  }
}

export function lesson(game: RushSession): TemplateResult {
  const findings = findingsOf(game.played, game.policies).map((finding) => findingWords(finding, game));
  return html`${
    findings.length > 0
      ? html`<h3>What our figures show</h3>
          <ul class="findings">
            ${findings.map(([symbol, text]) => html`<li>${icon(symbol)}<span>${text}</span></li>`)}
          </ul>`
      : nothing
  }${effectCards(game)}`;
}
