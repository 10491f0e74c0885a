/* The advice, or the trip being followed, as something for the map to show. */
import type { Feature } from 'geojson';
import { derived } from '../../city/city.ts';
import { boundsOf } from '../../city/geometry.ts';
import { collection, lineFeature, pointFeature } from '../../map/features.ts';
import { isRide, type Journey } from '../../routing/advice/journey.ts';
import { chosenJourney, journeyKey, shownJourneys } from '../state/plan.ts';
import { type Highlight, state } from '../state/store.ts';

function featuresOf({ legs }: Journey): Feature[] {
  const rides = legs.filter(isRide);
  const ends = rides.flatMap(({ from, to }) => [from, to]);
  return [
    ...legs.map((leg) => lineFeature(leg.path, { mode: leg.mode, colour: isRide(leg) ? leg.line.colour : undefined })),
    ...rides.flatMap(({ calls }) => calls).map(({ point }) => pointFeature(point, { major: false })),
    // A change within one stop is named once.
    ...ends.map(({ point, name }, i) =>
      pointFeature(point, { major: true, name: name === ends[i - 1]?.name ? '' : name }),
    ),
  ];
}

const alone = derived((journey: Journey) => collection(featuresOf(journey)));

const amongOthers = derived((journey: Journey) => {
  const others = shownJourneys().filter((other) => other !== journey && !other.site?.assumed);
  return collection([
    ...others.flatMap(({ legs }) => legs).map(({ path }) => lineFeature(path, { faint: true })),
    ...featuresOf(journey),
  ]);
});

const extentOf = derived(({ legs }: Journey) => boundsOf(legs.flatMap(({ path }) => path)));

export function journeyHighlight(): Highlight {
  const { trip, address, plan } = state;
  if (trip && address.screen === 'trip') {
    const { journey, progress } = trip;
    return {
      routes: alone(journey),
      focus: { key: `trip ${journey.depart} ${progress.leg}`, bounds: boundsOf(journey.legs[progress.leg].path) },
    };
  }
  const journey = chosenJourney();
  if (!journey) return {};
  const key = `${plan!.from!.point} ${plan!.to!.point} ${journeyKey(journey)}`;
  return {
    routes: (address.screen === 'steps' ? alone : amongOthers)(journey),
    focus: { key, bounds: extentOf(journey) },
  };
}
