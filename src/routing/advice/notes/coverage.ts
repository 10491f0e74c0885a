/* What a city's timetables hold, for someone who might take "no bus" to mean that there is none. */
import { type City, derived } from '../../../city/city.ts';
import { metresBetween, type Point } from '../../../city/geometry.ts';
import { groupedBy } from '../../../city/lists.ts';
import { rowsOf } from '../../../city/table.ts';
import { RIDE_MODES } from '../../../city/timetable.ts';
import { nearest } from '../../../places/nearby.ts';
import type { LineName, Note } from '../note.ts';
import type { Context } from '../searching/context.ts';

/** A town with this many junctions has more lines than these few, so its timetable is only a part. */
const FEW_LINES = 4;
const TOWN_JUNCTIONS = 2000;
const STATION_METRES = 1200;

const coverageOf = derived(({ lines, places, junctions }: City) => {
  const all = rowsOf(lines).map((line): LineName => ({
    name: lines.name.at(line),
    mode: RIDE_MODES[lines.mode[line]],
  }));
  // The 34C is a kind of 34.
  const named = [...groupedBy(all, ({ mode, name }) => `${mode} ${name.replace(/(\d)\p{L}$/u, '$1')}`).values()].map(
    (own) => own.toSorted((a, b) => a.name.length - b.name.length)[0],
  );
  // A drawn town gives its stations no type.
  const isRailwayStation = (row: number): boolean =>
    places.kind.at(row) === 'station' &&
    (places.type.at(row) === 'railway_station' || (places.type.at(row) === '' && !/ bus /i.test(places.name.at(row))));
  const stations = rowsOf(places).filter(isRailwayStation);
  return {
    onlyLines: named.length <= FEW_LINES && junctions.count >= TOWN_JUNCTIONS ? named : [],
    unservedStations: all.some(({ mode }) => mode === 'rail') ? [] : stations.map((row) => places.point.at(row)),
  };
});

/** `missing` say why a form has no journey. */
export function coverageNotes({ city, query }: Context, missing: readonly Note[]): Note[] {
  if (city.trips.count === 0 || !query.forms.includes('transit')) return [];
  const { onlyLines, unservedStations } = coverageOf(city);
  if (onlyLines.length > 0) return [{ code: 'only-lines', lines: onlyLines }];
  const [from, to] = [query.from, query.to].map(({ point }) =>
    nearest(unservedStations, (station: Point) => station, point, STATION_METRES),
  );
  const isUnserved = missing.some((note) => note.code === 'no-journey' && note.why === 'no-service' && !note.via);
  const mayGoByTrain =
    from && to ? metresBetween(from, to) > STATION_METRES : isUnserved && unservedStations.length > 0;
  return mayGoByTrain && !query.without.includes('rail') ? [{ code: 'no-trains' }] : [];
}
