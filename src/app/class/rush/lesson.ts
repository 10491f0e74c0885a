/* What a class's figures show: each policy against the same day without it, and then the game as a whole. */
import { html, nothing, type TemplateResult } from 'lit';

import { changeOf, type Effect, effectsOf, type Finding, findingsOf } from '../../../game/rush/findings.ts';
import type { Means } from '../../../game/rush/scores.ts';
import type { RushSession } from '../../../game/rush/session.ts';
import { percentText } from '../../../language/formats.ts';
import { rich, t } from '../../../language/message.ts';
import { massText } from '../../../words/wording.ts';
import { bold } from '../../game/words.ts';
import { icon, type IconName } from '../../parts/icons.ts';
import { dayText } from '../sessions.ts';
import { changeText, minutesText, selectable, policyWords, POLICY_WORDS, wayName } from './words.ts';

function bars(effect: Effect, figure: keyof Means, title: string, text: (value: number) => string): TemplateResult {
  const [without, withIt] = [effect.without[figure], effect.with[figure]];
  const change = changeOf(withIt, without);
  const bar = (label: string, value: number): TemplateResult =>
    html`<span>${label}</span><i .style=${`width: ${(100 * value) / Math.max(1, without, withIt)}%`}></i
      ><span>${text(value)}</span>`;
  return html`<div class="bars" data-trend=${change.trend}>
    <p>${title} <b>${changeText(change)}</b></p>
    ${bar(t('a change to the town|Without'), without)}${bar(t('a change to the town|With'), withIt)}
  </div>`;
}

function movesText({ leftCar, tookCar, policy }: Effect): string {
  const left = t('It got {count, plural, one {# player} other {# players}} to stop driving into town.', {
    count: leftCar,
  });
  const took =
    policy === 'park-and-ride'
      ? t(
          'It tempted {count, plural, one {# player} other {# players}} off a bus, a bike or their feet, and into a car for some of the way.',
          { count: tookCar },
        )
      : t('It tempted {count, plural, one {# player} other {# players}} into a car.', { count: tookCar });
  if (leftCar + tookCar === 0) return t('It got nobody out of a car, and nobody into one.');
  return [leftCar > 0 ? left : [], tookCar > 0 ? took : []].flat().join(' ');
}

export function effectCards({ played, policies }: RushSession): unknown {
  const effects = effectsOf(played, policies);
  if (effects.length === 0) return nothing;
  const card = (effect: Effect): TemplateResult => {
    const [symbol, title] = policyWords(effect.policy);
    return html`<li>
      <h4>${icon(symbol)}${title} <small>${dayText(effect.day)}</small></h4>
      ${bars(effect, 'grams', t('CO₂e each'), massText)}${bars(effect, 'seconds', t('Time each'), minutesText)}
      <p>${movesText(effect)}</p>
    </li>`;
  };
  return html`<h3>${t('Each change, against the same day without it')}</h3>
    <ul class="effects">
      ${effects.map(card)}
    </ul>
    <p class="small-print">
      ${t('“Without” is an estimate: whoever the change gave a reason to switch goes as they did the day before.')}
    </p>`;
}

function findingWords(finding: Finding, { corridors }: RushSession): [IconName, unknown] {
  switch (finding.code) {
    case 'crowd': {
      const { players, of, way, lostSeconds, betterOff } = finding;
      return [
        'traffic',
        rich(
          '<b>A crowd spoils a good way.</b> On day 1, {players} of {all} chose {way}, and lost about {duration} each. Another way would have been better for {betterOff} of them.',
          { players, all: of, way: wayName(corridors, way), duration: minutesText(lostSeconds), betterOff, b: bold },
        ),
      ];
    }
    case 'car-and-bus':
      return [
        'bus',
        rich('<b>Car or bus?</b> An average drive made {carMass} of CO₂e, and an average bus ride {busMass}.', {
          carMass: massText(finding.carGrams),
          busMass: massText(finding.busGrams),
          b: bold,
        }),
      ];
    case 'drivers':
      return [
        'pollution',
        rich(
          '<b>From the first day to the last,</b> the number who drove went from {first} to {last}, and CO₂e was {trend, select, less {{percent} less} more {{percent} more} other {about the same}}.',
          {
            first: finding.first,
            last: finding.last,
            trend: finding.grams.trend,
            percent: percentText(finding.grams.percent / 100),
            b: bold,
          },
        ),
      ];
    case 'best-policy':
      return [
        POLICY_WORDS[finding.policy][0],
        rich(
          finding.figure === 'grams'
            ? '<b>The best vote for the climate</b> was {policy, select, bus_lane {a bus lane} charge {a charge} park_and_ride {a Park & Ride} other {a new road}}, which cut CO₂e by {percent}.'
            : '<b>The best vote for time</b> was {policy, select, bus_lane {a bus lane} charge {a charge} park_and_ride {a Park & Ride} other {a new road}}, which cut the time on the way by {percent}.',
          { policy: selectable(finding.policy), percent: percentText(finding.percent / 100), b: bold },
        ),
      ];
  }
}

export function lesson(game: RushSession): TemplateResult {
  const findings = findingsOf(game.played, game.policies).map((finding) => findingWords(finding, game));
  return html`${
    findings.length > 0
      ? html`<h3>${t('What our figures show')}</h3>
          <ul class="findings">
            ${findings.map(([symbol, text]) => html`<li>${icon(symbol)}<span>${text}</span></li>`)}
          </ul>`
      : nothing
  }${effectCards(game)}`;
}
