/* A journey as lines, stops and names for the map. */
import type { Feature } from 'geojson';
import { lineFeature, pointFeature } from '../../city/features.ts';
import { bearing, pathMetres, pointAlong, slicePath } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { isRide, type Journey, type Leg } from '../../routing/advice/journey.ts';
import { stretchesOf } from '../../trip/turns.ts';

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

const busyPartsOf = (leg: Leg): Feature[] =>
  ((leg.mode === 'cycle' && leg.busy) || []).map((part) => lineFeature(slicePath(leg.path, ...part), { mode: 'busy' }));

export function featuresOf({ legs }: Journey): Feature[] {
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
