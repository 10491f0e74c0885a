import { Coins, Construction, Hand } from 'lucide';
import { html, nothing, type TemplateResult } from 'lit';
import { COMMUTERS_A_SEAT, type Policy, Way } from '../../../game/rush/choices.ts';
import type { Prize, Score } from '../../../game/rush/days.ts';
import { COINS, SPACES } from '../../../game/rush/morning.ts';
import { massText } from '../../../words/wording.ts';
import { WAY_COLOURS } from '../../game/words.ts';
import { icon, type IconName } from '../../parts/icons.ts';

export const RULES = `Each player stands for ${COMMUTERS_A_SEAT} commuters on their way into town. You start each day with 100 points, and lose some for extra minutes, for CO₂e and for coins spent.`;

export const POLICY_WORDS: Record<Policy, [IconName, title: string, what: string]> = {
  'bus-lane': ['bus', 'A bus lane', 'Buses pass the jams, and the main road has less room for cars.'],
  charge: [Coins, 'A charge', `Driving into town costs ${COINS.charge} coins.`],
  'park-and-ride': ['parking', 'A Park & Ride', `${SPACES.site} spaces on the way in, and a bus that does not stop.`],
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
};

export const wayName = (corridors: readonly string[], way: number): string => OTHER_WAYS[way] ?? corridors[way];

export const wayLetter = (way: number): string => ['A', 'B', 'C', 'Bus', 'P', 'N'][way];

export const wayBadge = (way: number): TemplateResult =>
  html`<span class="number way-badge" .style=${`--way: ${WAY_COLOURS[way]}`}
    >${way === Way.bus ? icon('bus') : wayLetter(way)}</span
  >`;

export const minutesText = (seconds: number): string => `${Math.round(seconds / 60)} min`;

export const costText = ({ seconds, grams, coins }: Omit<Score, 'points'>): string =>
  `${minutesText(seconds)} · ${massText(grams)} CO₂e${coins > 0 ? ` · ${coins} coins` : ''}`;

export function policyNews(policy: Policy | undefined): unknown {
  if (!policy || policy === 'nothing') return nothing;
  const [symbol, title, what] = POLICY_WORDS[policy];
  return html`<p class="remark info">
    ${icon(symbol)}<span><b>New today: ${title}.</b> ${what}</span>
  </p>`;
}
