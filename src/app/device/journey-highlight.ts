/* The advice, or the trip being followed, as something for the map to show. */
import { derived } from '../../city/city.ts';
import { collection, lineFeature } from '../../city/features.ts';
import { boundsOf, pathMetres, slicePath } from '../../city/geometry.ts';
import { isRide, type Journey } from '../../routing/advice/journey.ts';
import { progressOf } from '../../trip/progress.ts';
import type { Trip } from '../../trip/trip.ts';
import { featuresOf } from '../parts/journey-features.ts';
import { chosenJourney, journeyKey, shownJourneys } from '../state/plan.ts';
import { type Highlight, state } from '../state/store.ts';

/** Close enough to read the streets. */
const STREET_ZOOM = 17;
/** How much of a leg is in view at once. */
const AHEAD_METRES = { walk: 350, cycle: 600, car: 900 };
/** A whole ride; but only the next few minutes of a walk, or of a drive whose position is known. */
function focusOn(trip: Trip): Highlight['focus'] {
  const progress = progressOf(trip);
  const leg = trip.journey.legs[progress.leg];
  const { mode, path } = leg;
  const key = `trip:${path[0]} ${progress.leg}`;
  if (isRide(leg) || (mode !== 'walk' && progress.source !== 'position')) return { key, bounds: boundsOf(path) };
  const ahead = AHEAD_METRES[leg.mode];
  const part = Math.floor(Math.min(progress.metres, pathMetres(path) - 1) / (ahead / 3));
  const from = (Math.max(0, part) * ahead) / 3;
  return { key: `${key} ${part}`, bounds: boundsOf(slicePath(path, from, from + ahead)), maxZoom: STREET_ZOOM };
}

const alone = derived((journey: Journey) => collection(featuresOf(journey)));

const amongOthers = derived((journey: Journey) => {
  const others = shownJourneys().filter((other) => other !== journey);
  return collection([
    ...others.flatMap(({ legs }) => legs).map(({ path }) => lineFeature(path, { faint: true })),
    ...featuresOf(journey),
  ]);
});

const extentOf = derived(({ legs }: Journey) => boundsOf(legs.flatMap(({ path }) => path)));

export function journeyHighlight(): Highlight {
  const { trip, address, plan } = state;
  const wayOn = trip?.trouble?.wayOn;
  if (wayOn && address.screen === 'trip')
    return {
      routes: alone(wayOn),
      focus: { key: `way-on:${wayOn.legs.map(({ from }) => from.name)}`, bounds: extentOf(wayOn) },
    };
  if (trip && address.screen === 'trip') return { routes: alone(trip.journey), focus: focusOn(trip) };
  const journey = chosenJourney();
  if (!journey) return {};
  const key = `${plan!.from!.point} ${plan!.to!.point} ${journeyKey(journey)}`;
  return {
    routes: (address.screen === 'steps' ? alone : amongOthers)(journey),
    focus: { key, bounds: extentOf(journey) },
  };
}
