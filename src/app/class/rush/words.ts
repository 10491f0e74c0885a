import { Coins, Construction, Hand } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { COMMUTERS_A_SEAT, type Policy, Way } from '../../../game/rush/choices.ts';
import type { Change } from '../../../game/rush/findings.ts';
import type { Score } from '../../../game/rush/scores.ts';
import type { Prize } from '../../../game/rush/standings.ts';
import { COINS, SPACES } from '../../../game/rush/morning.ts';
import { massText } from '../../../words/wording.ts';
import { WAY_COLOURS } from '../../game/words.ts';
import { icon, type IconName } from '../../parts/icons.ts';

export const RULES = `Each player stands for ${COMMUTERS_A_SEAT} commuters on their way into town. Minutes, CO₂e and coins all count against you. Each day, the best way from your own home scores 100 points.`;

export const POLICY_WORDS: Record<Policy, [IconName, title: string, what: string]> = {
  'bus-lane': ['bus', 'A bus lane', 'Buses pass the jams, and the main road has less room for cars.'],
  charge: [Coins, 'A charge', `Driving into town costs ${COINS.charge} coins, which pay for bigger buses.`],
  'park-and-ride': [
    'parking',
    'A Park & Ride',
    `${SPACES.site} spaces near the suburb, and an electric bus that does not stop.`,
  ],
  'new-road': [Construction, 'A new road', 'A short cut that joins the main road near town.'],
  nothing: [Hand, 'Change nothing', 'See whether people sort it out for themselves.'],
};

export const POLICY_NOUNS: Record<Exclude<Policy, 'nothing'>, string> = {
  'bus-lane': 'a bus lane',
  charge: 'a charge',
  'park-and-ride': 'a Park & Ride',
  'new-road': 'a new road',
};

export const PRIZE_WORDS: Record<Prize, [IconName, string]> = {
  quickest: ['time', 'Quickest'],
  greenest: ['pollution', 'Greenest'],
  'jam-dodger': ['traffic', 'Jam dodger'],
  'most-improved': ['up', 'Most improved'],
  'own-way': ['route', 'Went their own way'],
};

export const MISHAPS: Record<NonNullable<Score['mishap']>, string> = {
  'bus-full': 'full buses',
  'car-park-full': 'a full car park',
  'site-full': 'no space at the Park & Ride',
};

const OTHER_WAYS: Record<number, string> = {
  [Way.bus]: 'Bus',
  [Way.parkAndRide]: 'Park & Ride',
  [Way.newRoad]: 'New road',
  [Way.walk]: 'Walk',
  [Way.cycle]: 'Cycle',
};

const WAY_ICONS: Record<number, IconName> = { [Way.bus]: 'bus', [Way.walk]: 'walk', [Way.cycle]: 'cycle' };

/** The others have a letter, here and on the map. */
export const hasIcon = (way: number): boolean => way in WAY_ICONS;

export const wayName = (corridors: readonly string[], way: number): string => OTHER_WAYS[way] ?? corridors[way];

export const wayLetter = (way: number): string => ['A', 'B', 'C', '', 'P', 'N'][way];

export const wayBadge = (way: number): TemplateResult =>
  html`<span class="number way-badge" .style=${`--way: ${WAY_COLOURS[way]}`}
    >${hasIcon(way) ? icon(WAY_ICONS[way]) : wayLetter(way)}</span
  >`;

export const minutesText = (seconds: number): string => `${Math.round(seconds / 60)} min`;

export const changeText = ({ percent, trend }: Change): string =>
  ({ less: `${percent}% less`, more: `${percent}% more`, same: 'about the same' })[trend];

export const costText = ({ seconds, grams, coins }: Pick<Score, 'seconds' | 'grams' | 'coins'>): string =>
  `${minutesText(seconds)} · ${grams > 0 ? massText(grams) : 'no'} CO₂e${coins > 0 ? ` · ${coins} coins` : ''}`;

export function policyNews(policy: Policy | undefined): unknown {
  if (!policy || policy === 'nothing') return nothing;
  const [symbol, title, what] = POLICY_WORDS[policy];
  return html`<p class="remark info">
    ${icon(symbol)}<span><b>New today: ${title}.</b> ${what}</span>
  </p>`;
}
