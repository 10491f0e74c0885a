/* The advice, or the trip being followed, as something for the map to show. */
import type { Feature } from 'geojson';
import { derived } from '../../city/city.ts';
import { collection, lineFeature, pointFeature } from '../../city/features.ts';
import { bearing, boundsOf, pathMetres, pointAlong, slicePath } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { isRide, type Journey, type Leg } from '../../routing/advice/journey.ts';
import { progressOf } from '../../trip/progress.ts';
import type { Trip } from '../../trip/trip.ts';
import { stretchesOf } from '../../trip/turns.ts';
import { chosenJourney, journeyKey, shownJourneys } from '../state/plan.ts';
import { type Highlight, state } from '../state/store.ts';

/** Close enough to read the streets. */
const STREET_ZOOM = 17;
/** How much of a leg is in view at once. */
const AHEAD_METRES = { walk: 350, cycle: 600, car: 900 };
/** A street is named again this often. */
const NAME_EVERY_METRES = 400;

/** Each street's name, lying along it. They are points, as a name on a line is left out wherever it is the longer. */
function streetNamesOf(leg: Leg): Feature[] {
  return (isRide(leg) ? [] : stretchesOf(leg)).flatMap(({ step: { road }, path }) => {
    const metres = pathMetres(path);
    return rowsOf({ count: road ? Math.ceil(metres / NAME_EVERY_METRES) : 0 }).map((i, _, all) => {
      const middle = (metres * (i + 0.5)) / all.length;
      const heading = bearing(pointAlong(path, Math.max(0, middle - 30)), pointAlong(path, middle + 30));
      return pointFeature(pointAlong(path, middle), {
        street: road,
        angle: ((heading + 360) % 180) - 90,
        rank: -metres,
      });
    });
  });
}

/** A whole ride; but only the next few minutes of a walk, or of a drive whose position is known. */
function focusOn(trip: Trip): Highlight['focus'] {
  const progress = progressOf(trip);
  const leg = trip.journey.legs[progress.leg];
  const { mode, path } = leg;
  const key = `trip ${path[0]} ${progress.leg}`;
  if (isRide(leg) || (mode !== 'walk' && progress.source !== 'position')) return { key, bounds: boundsOf(path) };
  const ahead = AHEAD_METRES[leg.mode];
  const part = Math.floor(Math.min(progress.metres, pathMetres(path) - 1) / (ahead / 3));
  const from = (Math.max(0, part) * ahead) / 3;
  return { key: `${key} ${part}`, bounds: boundsOf(slicePath(path, from, from + ahead)), maxZoom: STREET_ZOOM };
}

const busyPartsOf = (leg: Leg): Feature[] =>
  ((leg.mode === 'cycle' && leg.busy) || []).map((part) => lineFeature(slicePath(leg.path, ...part), { mode: 'busy' }));

function featuresOf({ legs }: Journey): Feature[] {
  const rides = legs.filter(isRide);
  const ends = rides.flatMap(({ from, to }) => [from, to]);
  return [
    ...legs.map((leg) => lineFeature(leg.path, { mode: leg.mode, colour: isRide(leg) ? leg.line.colour : undefined })),
    ...legs.flatMap(busyPartsOf),
    ...rides.flatMap(({ calls }) => calls).map(({ point }) => pointFeature(point, { major: false })),
    ...legs.flatMap(streetNamesOf),
    // A change within one stop is named once.
    ...ends.map(({ point, name }, i) =>
      pointFeature(point, { major: true, name: name === ends[i - 1]?.name ? '' : name }),
    ),
  ];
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
      focus: { key: `way on ${wayOn.legs.map(({ from }) => from.name)}`, bounds: extentOf(wayOn) },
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
