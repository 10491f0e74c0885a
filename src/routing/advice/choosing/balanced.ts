/* The balanced priority's choice, as a chain of rules. */
import {
  beaten,
  cardsFrom,
  farWorse,
  fetchesBike,
  greenWayAfterCar,
  muchTheSame,
  sameVehicles,
  secondRoute,
  shortWalk,
  sureRide,
  wayToBike,
  wayToParkedCar,
} from './cards.ts';
import { isHardlyBetterThan, leadOf } from './lead.ts';
import { type Option, preferring } from './option.ts';
import { sifted } from './sifting.ts';

/** The cards, in their order. Options come with the least generalised cost first. */
export function balancedCards(found: readonly Option[], isParked: boolean, passesBike = false): Option[] {
  const options = sifted(found);
  const lead = leadOf(passesBike ? preferring(options, (each) => fetchesBike(each) && each.isInTime) : options);
  const green = greenWayAfterCar(lead, options);
  const claims = [shortWalk, ...(isParked ? [wayToParkedCar] : []), ...(passesBike ? [wayToBike] : []), sureRide];
  const claimed = [lead, green, ...claims.map((claim) => claim(lead, options))];
  const rest = options.filter(({ isInTime, isOvernight }) => isInTime && !isOvernight);
  // Someone in a hurry must find the quickest way, so it is tried first.
  const quickest = rest.filter(({ seconds }) => rest.every((other) => seconds <= other.seconds));
  const cards = cardsFrom(
    claimed,
    [...quickest.map((each) => (each.form === 'car' ? rest.find(({ form }) => form === 'car')! : each)), ...rest],
    [sameVehicles, secondRoute, beaten, muchTheSame, farWorse, isHardlyBetterThan],
  );
  return [...new Set([lead, green ?? lead, ...options.filter((each) => cards.includes(each))])];
}
