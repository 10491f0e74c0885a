/* What a walk or a cycle ride is like. Each is empty where there is nothing to say. */
import { sum } from '../city/lists.ts';
import { t } from '../language/message.ts';
import { busyMetresOf, type Leg } from '../routing/advice/journey.ts';
import { capitalised, distanceText, type Units } from './wording.ts';

/** Less than this is as good as level, and less than that is a junction and not a road. */
const [LEAST_CLIMB_METRES, LEAST_BUSY_METRES] = [5, 50];
const NOTABLE_CLIMB_METRES = 20;

const climbOf = (legs: readonly Leg[]): number =>
  sum(legs.map((leg) => ('climbMetres' in leg && leg.climbMetres) || 0));

/** Heights are in metres on British maps too. */
export function hillsText(leg: Leg): string {
  if (!('heights' in leg) || !leg.heights) return '';
  const [up, down] = [leg.climbMetres!, leg.descentMetres!].map((metres) =>
    metres < LEAST_CLIMB_METRES ? 0 : Math.round(metres),
  );
  if (up && down) return t('{up} m up, {down} m down', { up, down });
  return up ? t('{up} m up', { up }) : down ? t('{down} m down', { down }) : '';
}

export function busyText(legs: readonly Leg[], units?: Units): string {
  if (!legs.some((leg) => leg.mode === 'cycle' && leg.busy)) return '';
  const metres = busyMetresOf(legs);
  return metres < LEAST_BUSY_METRES
    ? t('no busy roads')
    : t('{distance} on busy roads', { distance: distanceText(metres, units) });
}

/** All the cycling in a journey: "No busy roads · 40 m up". */
export function cyclingText(legs: readonly Leg[], units: Units): string {
  const climb = Math.round(climbOf(legs.filter(({ mode }) => mode === 'cycle')));
  const parts = [capitalised(busyText(legs, units)), climb >= NOTABLE_CLIMB_METRES && t('{up} m up', { up: climb })];
  return parts.filter(Boolean).join(' · ');
}
