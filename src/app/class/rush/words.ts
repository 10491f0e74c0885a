import { Coins, Construction, Hand } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { corridorText } from '../../../game/labels.ts';
import { COMMUTERS_A_SEAT, type Policy, Way } from '../../../game/rush/choices.ts';
import type { Change } from '../../../game/rush/findings.ts';
import type { Score } from '../../../game/rush/scores.ts';
import type { Prize } from '../../../game/rush/standings.ts';
import { COINS, SPACES } from '../../../game/rush/morning.ts';
import { percentText } from '../../../language/formats.ts';
import { type Message, msg, t } from '../../../language/message.ts';
import { massText } from '../../../words/wording.ts';
import { WAY_COLOURS } from '../../game/words.ts';
import { icon, type IconName } from '../../parts/icons.ts';

export const rulesText = (): string =>
  t(
    'Each player stands for {count, plural, one {# commuter} other {# commuters}} on their way into town. Minutes, CO₂e and coins all count against you. Each day, the best way from your own home scores 100 points.',
    { count: COMMUTERS_A_SEAT },
  );

export const POLICY_WORDS: Record<Policy, [IconName, title: Message, what: Message]> = {
  'bus-lane': ['bus', msg('A bus lane'), msg('Buses pass the jams, and the main road has less room for cars.')],
  charge: [
    Coins,
    msg('road toll|A charge'),
    msg('Driving into town costs {coins, plural, one {# coin} other {# coins}}, which pay for bigger buses.'),
  ],
  'park-and-ride': [
    'parking',
    msg('A Park & Ride'),
    msg('{spaces, plural, one {# space} other {# spaces}} near the suburb, and an electric bus that does not stop.'),
  ],
  'new-road': [Construction, msg('A new road'), msg('A short cut that joins the main road near town.')],
  nothing: [Hand, msg('Change nothing'), msg('See whether people sort it out for themselves.')],
};

export function policyWords(policy: Policy): [IconName, title: string, what: string] {
  const [symbol, title, what] = POLICY_WORDS[policy];
  return [symbol, t(title), t(what, { coins: COINS.charge, spaces: SPACES.site })];
}

/** A message's `select` allows no hyphen. */
export const selectable = (id: string): string => id.replaceAll('-', '_');

export const PRIZE_WORDS: Record<Prize, [IconName, Message]> = {
  quickest: ['time', msg('prize for a pupil|Quickest')],
  greenest: ['pollution', msg('prize for a pupil|Greenest')],
  'jam-dodger': ['traffic', msg('Jam dodger')],
  'most-improved': ['up', msg('Most improved')],
  'own-way': ['route', msg('Went their own way')],
};

export const MISHAPS: Record<NonNullable<Score['mishap']>, Message> = {
  'bus-full': msg('full buses'),
  'car-park-full': msg('a full car park'),
  'site-full': msg('no space at the Park & Ride'),
};

const OTHER_WAYS: Record<number, Message> = {
  [Way.bus]: msg('Bus'),
  [Way.parkAndRide]: msg('Park & Ride'),
  [Way.newRoad]: msg('New road'),
  [Way.walk]: msg('way of travelling|Walk'),
  [Way.cycle]: msg('way of travelling|Cycle'),
};

const WAY_ICONS: Record<number, IconName> = { [Way.bus]: 'bus', [Way.walk]: 'walk', [Way.cycle]: 'cycle' };

/** The others have a letter, here and on the map. */
export const hasIcon = (way: number): boolean => way in WAY_ICONS;

export const wayName = (corridors: readonly string[], way: number): string =>
  way in OTHER_WAYS ? t(OTHER_WAYS[way]) : corridorText(corridors[way]);

export const wayLetter = (way: number): string => ['A', 'B', 'C', '', 'P', 'N'][way];

export const wayBadge = (way: number): TemplateResult =>
  html`<span class="number way-badge" .style=${`--way: ${WAY_COLOURS[way]}`}
    >${hasIcon(way) ? icon(WAY_ICONS[way]) : wayLetter(way)}</span
  >`;

export const minutesText = (seconds: number): string => t('{minutes} min', { minutes: Math.round(seconds / 60) });

export const changeText = ({ percent, trend }: Change): string =>
  t('{trend, select, less {{percent} less} more {{percent} more} other {about the same}}', {
    trend,
    percent: percentText(percent / 100),
  });

export const pointsText = (points: number): string => t('{points, plural, one {# point} other {# points}}', { points });

export const costText = ({ seconds, grams, coins }: Pick<Score, 'seconds' | 'grams' | 'coins'>): string =>
  [
    minutesText(seconds),
    grams > 0 ? `${massText(grams)} CO₂e` : t('no CO₂e'),
    ...(coins > 0 ? [t('{coins, plural, one {# coin} other {# coins}}', { coins })] : []),
  ].join(' · ');

export function policyNews(policy: Policy | undefined): unknown {
  if (!policy || policy === 'nothing') return nothing;
  const [symbol, title, what] = policyWords(policy);
  return html`<p class="remark info">
    ${icon(symbol)}<span><b>${t('New today: {policy}.', { policy: title })}</b> ${what}</span>
  </p>`;
}
