/* From a list of homes to a way for each person. */
import { DAY, type Instant, isoTime, localDay, MINUTE, parseTime } from '../../calendar/clock.ts';
import type { City } from '../../city/city.ts';
import { metresBetween } from '../../city/geometry.ts';
import { append } from '../../city/lists.ts';
import { slugOf } from '../../city/names.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { findHome } from '../../places/homes.ts';
import { pointText } from '../../places/nearby.ts';
import { findPlace } from '../../places/place.ts';
import { coverageNotes } from '../../routing/advice/notes/coverage.ts';
import { timetableNotes } from '../../routing/advice/notes/notes.ts';
import { completed, type Preferences } from '../../routing/advice/query.ts';
import { contextFor } from '../../routing/advice/searching/context.ts';
import { commutesTo } from '../../routing/commute/commutes.ts';
import type { Home, People, Planned, Problem, TravelPlan } from '../../routing/commute/plan.ts';
import { goingBy, gramsBy, SHARING_METRES, suggestedWay, type Way, WORKING_DAYS } from '../../routing/commute/ways.ts';
import { currencyOf } from '../../routing/money/cost.ts';
import { borrowingFor } from '../../routing/transit/service-days.ts';
import { settingsOf, textIn } from '../request.ts';
import { gridAbout } from './squares.ts';

export const LOCAL_APP = 'http://localhost:4173/';

export interface PlanSettings extends Partial<
  Pick<Preferences, 'vehicle' | 'cycling' | 'freeParking' | 'parkingPrice'>
> {
  to: string;
  /** The time to arrive by, like 2025-03-12T08:45. */
  at: string;
  /** The time to go home, like 17:00. */
  back?: string;
  /** Of travel, in a year. */
  days?: number;
  oldTimetables?: boolean;
  /** Where Wayleaf is hosted, for the QR codes. */
  app?: string;
  /** What that site calls the city, if not by its name. */
  slug?: string;
}

const FORM_OF: Record<Way, string> = {
  walk: 'walk',
  cycle: 'cycle',
  transit: 'transit',
  'park-and-ride': 'car-transit',
  'car-share': 'car',
  car: 'car',
};

/** Those who have another of them living near. */
function withNeighbours(people: readonly Planned[], { site }: Pick<TravelPlan, 'site'>): Set<Planned> {
  const [grid, squares] = [gridAbout(site.point, SHARING_METRES), new Map<string, Planned[]>()];
  for (const person of people) append(squares, String(grid.squareOf(person.found!.point)), person);
  const hasNeighbour = (person: Planned): boolean => {
    const { point } = person.found!;
    const [x, y] = grid.squareOf(point);
    const isNear = (other: Planned): boolean =>
      other !== person && metresBetween(other.found!.point, point) <= SHARING_METRES;
    return [0, -1, 1].some((east) =>
      [0, -1, 1].some((north) => squares.get(String([x + east, y + north]))?.some(isNear)),
    );
  };
  return new Set(people.filter(hasNeighbour));
}

function suggest(plan: TravelPlan): void {
  const placed = plan.people.filter(({ found }) => found);
  const drivers = placed.filter(
    ({ found, now = 'car' }) => found!.commute.car && (now === 'car' || now === 'car-share'),
  );
  for (const person of withNeighbours(drivers, plan)) person.canShare = true;
  // Only someone who would still be in a car can share one.
  const stillDriving = drivers.filter(({ found, now }) =>
    ['car', 'car-share'].includes(suggestedWay(found!.commute, now, false)!),
  );
  const sharers = withNeighbours(stillDriving, plan);
  for (const person of placed) {
    const [{ commute }, now] = [person.found!, person.now ?? 'car'];
    const way = (person.suggested = suggestedWay(commute, person.now, sharers.has(person)));
    if (!way) {
      person.problem = 'no-way';
      continue;
    }
    person.kgSaved = (plan.days * Math.max(0, gramsBy(commute, now) - gramsBy(commute, way))) / 1000;
    const [before, after] = [now, way].map((each) => goingBy(commute, each)?.price);
    person.moneySaved =
      way === now ? 0 : before === undefined || after === undefined ? undefined : plan.days * (before - after);
  }
}

function checkedApp(app: string): string {
  if (!/^https?:\/\/[^\s/#]+[^\s#]*(#.*)?$/i.test(app) || app.length > 200)
    throw new InputError(
      t('"{app}" is not the address of an app; give one like https://example.org/wayleaf/.', { app }),
    );
  return app.split('#')[0];
}

export function travelPlanFor(
  city: City,
  { heading, rows }: People,
  given: PlanSettings,
  now: Instant,
  onProgress?: (done: number, all: number) => void,
): TravelPlan {
  const { timeZone, name } = city.header;
  const { days = WORKING_DAYS, vehicle, cycling, freeParking, parkingPrice, oldTimetables } = given;
  if (!given.at) throw new InputError(t('There is no time to arrive by; give one like 2025-03-12T08:45.'));
  if (!(Number.isInteger(days) && days >= 1 && days <= 366))
    throw new InputError(
      t('The days in a year must be a whole number from 1 to 366, not {days}.', { days: String(days) }),
    );
  const [site, app] = [findPlace(city, textIn('to', given.to)), checkedApp(given.app ?? LOCAL_APP)];
  const settings = settingsOf(city, { at: given.at, vehicle, cycling, freeParking, parkingPrice, oldTimetables }, now);
  const { at } = settings;
  const back = given.back ? parseTime(String(given.back), timeZone, at + MINUTE) : undefined;
  if (back !== undefined && !(back > at && back <= at + DAY))
    throw new InputError(
      t('{time} is not within a day after the time to arrive; give the time to go home, like 17:00.', {
        time: String(given.back),
      }),
    );

  const commuteOf = commutesTo(city, { ...settings, to: site, back });
  const [byText, byPlace] = [new Map<string, Home | Problem>(), new Map<string, Home>()];
  const people = rows.map((row, i): Planned => {
    if (i % 100 === 0) onProgress?.(i, rows.length);
    const text = JSON.stringify(row.home);
    if (!byText.has(text)) {
      const place = findHome(city, row.home, site.point);
      const key = typeof place === 'string' ? '' : `${place.point} ${place.stops}`;
      if (typeof place !== 'string' && !byPlace.has(key))
        byPlace.set(key, { point: place.point, commute: commuteOf(place) });
      byText.set(text, typeof place === 'string' ? place : byPlace.get(key)!);
    }
    const found = byText.get(text)!;
    return typeof found === 'string' ? { ...row, problem: found } : { ...row, found };
  });
  onProgress?.(rows.length, rows.length);

  const query = completed({ ...settings, from: site, to: site });
  const linkFor: TravelPlan['linkFor'] = ({ point }, way) => {
    const params = {
      city: given.slug ?? slugOf(name),
      from: pointText(point),
      to: given.to.trim(),
      at: isoTime(timeZone, at).slice(0, 16),
      arriveBy: '1',
      form: FORM_OF[way],
    };
    const search = new URLSearchParams({ ...params, ...(oldTimetables && { oldTimetables: '1' }) });
    return `${app}#/advise?${String(search).replaceAll('%2C', ',').replaceAll('%3A', ':')}`;
  };
  const notes = [
    ...timetableNotes(city, localDay(timeZone, at), () => true, borrowingFor(query)),
    ...coverageNotes(contextFor(city, query), []),
  ];
  const plan = {
    city,
    site,
    at,
    back,
    days,
    vehicle: settings.vehicle,
    cycling: settings.cycling,
    currency: currencyOf(city),
    parkingPrice: freeParking ? 0 : parkingPrice,
    notes,
    heading,
    people,
    linkFor,
  };
  suggest(plan);
  return plan;
}
