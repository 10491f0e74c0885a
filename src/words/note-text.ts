/* Every note as whole sentences, whose blanks are names, numbers, times and noun phrases. */
import { DAY, type Day, type Instant, localDay, longDate, MINUTE, weekdayName, weekdayOf } from '../calendar/clock.ts';
import type { Estimate, Feed } from '../city/city.ts';
import { VEHICLES } from '../environment/vehicles.ts';
import { listText } from '../language/formats.ts';
import { type Message, msg, t } from '../language/message.ts';
import { type Form, vehicleOf } from '../routing/advice/form.ts';
import type { Diversion } from '../routing/advice/journey.ts';
import type { Lapse, LineName, Note, OnRide } from '../routing/advice/note.ts';
import {
  capitalised,
  clockText,
  durationText,
  lineMention,
  lineTitle,
  massText,
  roughClockText,
  spanText,
} from './wording.ts';

export const ESTIMATES: Record<Estimate, Message> = {
  streets: msg('This city is a drawing of its main roads, so walks and drives are rough.'),
  signals: msg('The map has no traffic lights, so they are assumed where main roads meet.'),
  'speed-limits': msg('Most speed limits are assumed from the kind of road.'),
  'stop-times': msg('Some times between timed stops are estimated by distance.'),
  'ride-paths': msg('Where the timetable does not say which way a ride goes, it is taken to follow the map.'),
  walks: msg('Where there are no streets on the map, walks are estimated from the straight line.'),
};

/** What opens the reason that there is none. */
const LACKS: Record<Form, Message> = {
  car: msg('No drive'),
  transit: msg('No public transport'),
  'car-transit': msg('No Park & Ride'),
  'transit-car': msg('No Park & Ride back to a parked car'),
  walk: msg('No walk'),
  cycle: msg('No cycle ride'),
  'cycle-transit': msg('No Bike & Ride'),
  'transit-cycle': msg('No ride back to a bike'),
};

const dayName = (day: Day): string => weekdayName(weekdayOf(day));

function noJourneyText(note: Note & { code: 'no-journey' }): string {
  const noWay = t(LACKS[note.form]);
  switch (note.why) {
    case 'slower-than-walking':
      return t('{noWay}: walking is quicker.', { noWay });
    case 'slower-than-cycling':
      return t('{noWay}: cycling all the way is quicker.', { noWay });
    case 'as-much-walking':
      return t('{noWay}: it needs about as much walking as going all the way on foot, which takes {duration}.', {
        noWay,
        duration: durationText(note.seconds),
      });
    case 'no-streets':
      return t('{noWay}: this city has a timetable but no streets.', { noWay });
    case 'no-way':
      return t('{noWay}: no road joins these two places.', { noWay });
    case 'same-spot':
      return note.form === 'car'
        ? t('No drive: the nearest road to both places is at the same spot.')
        : t('{noWay}: these two places are at the same spot.', { noWay });
    case 'no-timetable':
      return t('{noWay}: this city has no timetable.', { noWay });
    case 'no-sites':
      return t('{noWay}: this city has no sites.', { noWay });
    case 'no-help':
      return vehicleOf(note) === 'bike'
        ? t('{noWay}: no stop where a bike can be left is on the way, and too far to walk to.', { noWay })
        : t('{noWay}: it does not help here, because no site with a service would spare much of the drive.', { noWay });
    case 'site-shut':
      return t('{noWay}: {place} is shut when the car would be left or fetched.', { noWay, place: note.place });
    case 'no-car':
      return t('{noWay}: you have no car.', { noWay });
    case 'left-out':
      return t('{noWay}: you have left it out.', { noWay });
    case 'car-elsewhere':
      return t('{noWay} from here: your car is at {place}.', { noWay, place: note.place });
    case 'bike-elsewhere':
      return t('{noWay} from here: your bike is at {place}.', { noWay, place: note.place });
    case 'no-road':
      return t('{noWay}: there is no road for cars near {place}.', { noWay, place: note.place });
    case 'over-limit':
      return note.form === 'walk'
        ? t('No walk: there is no way on foot within your {minutes}-minute limit.', { minutes: note.minutes })
        : t('{noWay}: there is no way within your {minutes}-minute limit.', { noWay, minutes: note.minutes });
    case 'no-stop':
      return t('{noWay}: there is no stop within a {minutes}-minute walk of {place}.', {
        noWay,
        minutes: note.minutes,
        place: note.place,
      });
    case 'no-service': {
      if (!note.via) return t('{noWay}: no service joins these two places within a day of that time.', { noWay });
      const [site, place] = [note.via.site ?? '', note.via.place];
      return t(
        site
          ? '{noWay}: no service joins {site} and {place} within a day of that time.'
          : '{noWay}: no service joins a useful site and {place} within a day of that time.',
        { noWay, site, place },
      );
    }
  }
}

function lapseText({ name, day, isHoliday, firstDay, lastDay, ordinaryDay, isTooOld }: Lapse): string {
  const hasExpired = day > lastDay;
  const date = longDate(hasExpired ? lastDay : firstDay);
  if (isTooOld)
    return t(
      hasExpired
        ? 'The {name} timetable expired on {date}, too long ago to go by, so its rides are left out.'
        : 'The {name} timetable does not start until {date}, too far off to go by, so its rides are left out.',
      { name, date },
    );
  if (ordinaryDay === undefined)
    return t(
      hasExpired
        ? 'The {name} timetable expired on {date}, so only what it schedules for this day is used.'
        : 'The {name} timetable does not start until {date}, so only what it schedules for this day is used.',
      { name, date },
    );
  const blanks = { name, date, weekday: dayName(ordinaryDay ?? day), kind: isHoliday ? 'holiday' : 'other' };
  if (ordinaryDay === null)
    return t(
      hasExpired
        ? 'The {name} timetable expired on {date}, and has no {kind, select, holiday {bank holiday} other {{weekday}}} service to go by.'
        : 'The {name} timetable does not start until {date}, and has no {kind, select, holiday {bank holiday} other {{weekday}}} service to go by.',
      blanks,
    );
  return t(
    hasExpired
      ? 'The {name} timetable expired on {date}, so times are those of an ordinary {weekday} in it ({ordinaryDate}){kind, select, holiday {, as this is a bank holiday} other {}}.'
      : 'The {name} timetable does not start until {date}, so times are those of an ordinary {weekday} in it ({ordinaryDate}){kind, select, holiday {, as this is a bank holiday} other {}}.',
    { ...blanks, ordinaryDate: longDate(ordinaryDay) },
  );
}

function closedHoursText({ from, until }: Diversion, timeZone: string): string {
  if (until === undefined) return t('at that time');
  const end = clockText(timeZone, until);
  return from !== undefined && until - from < DAY
    ? t('from {start} to {end}', { start: clockText(timeZone, from), end })
    : t('until {end} on {weekday}', { end, weekday: dayName(localDay(timeZone, until)) });
}

function ferryText({ road, waitSeconds, isEstimated }: Note & { code: 'ferry' }): string {
  return t(
    isEstimated
      ? 'The ferry{name} is timed by estimate, with a wait of {duration}: the map lacks some of its times, so check that it runs.'
      : 'The ferry{name} is timed with an average wait of {duration}.',
    { name: road ? ` (${road})` : '', duration: durationText(waitSeconds) },
  );
}

function closureText(note: Note & { code: 'closure' }, timeZone: string): string {
  const { mode, what, road, goesRound } = note;
  const hours = closedHoursText(note, timeZone);
  const place =
    what === 'gate'
      ? t(road ? 'A gate on {road}' : 'A gate', { road })
      : capitalised(road) || t(mode === 'car' || what === 'one-way' ? 'A road' : 'A path');
  const closure =
    what === 'turn'
      ? t(road ? 'The turn into {road} is banned {hours}' : 'The turn is banned {hours}', { road, hours })
      : t(
          what === 'one-way'
            ? '{place} is one-way {hours}'
            : '{place} is closed to {mode, select, car {cars} cycle {bicycles} other {walkers}} {hours}',
          { place, mode, hours },
        );
  return t(
    goesRound
      ? '{closure}, so the {mode, select, car {drive} cycle {cycle ride} other {walk}} goes another way.'
      : '{closure}, so the {mode, select, car {drive} cycle {cycle ride} other {walk}} is timed to miss that.',
    { closure, mode },
  );
}

const rideText = ({ line, at, isRough }: OnRide, timeZone: string): string =>
  t('{line} at {time}', { line: lineTitle(line), time: (isRough ? roughClockText : clockText)(timeZone, at) });

function connectionText(note: Note & { code: 'connection' }, timeZone: string): string {
  const { kind, waitSeconds, ifMissed, stop } = note;
  const ride = rideText(note, timeZone);
  if (kind !== 'tight')
    return t(
      kind === 'overnight'
        ? '{ride} means a wait of {duration} at {stop}, overnight.'
        : '{ride} means a wait of {duration} at {stop}.',
      { ride, stop, duration: durationText(waitSeconds) },
    );
  const change = t(
    waitSeconds < MINUTE
      ? 'The change to {ride} is tight, with under a minute to spare at {stop}.'
      : 'The change to {ride} is tight, with {duration} to spare at {stop}.',
    { ride, stop, duration: durationText(MINUTE * Math.floor(waitSeconds / MINUTE)) },
  );
  const upshot = ifMissed
    ? t('If you miss it, the next leaves at {depart} and you arrive at {arrive}.', clockTimes(ifMissed, timeZone))
    : t('If you miss it, there is no other that way today.');
  return `${change} ${upshot}`;
}

const clockTimes = (
  { depart, arrive }: { depart: Instant; arrive: Instant },
  timeZone: string,
): Record<string, string> => ({
  depart: clockText(timeZone, depart),
  arrive: clockText(timeZone, arrive),
});

function lastGoneText({ askedAt, last }: Note & { code: 'last-gone' }, timeZone: string): string {
  if (!last) return t('There is no connection left today.');
  const blanks = { ride: rideText(last, timeZone), stop: last.stop };
  if (last.at > askedAt) return t('The last connection is out of reach: it is {ride} from {stop}.', blanks);
  return localDay(timeZone, last.at) < localDay(timeZone, askedAt)
    ? t('The last connection has gone: it was {ride} yesterday from {stop}.', blanks)
    : t('The last connection has gone: it was {ride} from {stop}.', blanks);
}

/** "the tram and bus 34" */
const linesText = (lines: readonly LineName[]): string =>
  listText(lines.map(lineMention).toSorted((a, b) => b.localeCompare(a)));

export function noteText(note: Note, timeZone: string): string {
  const [ride, stop] = ['line' in note ? rideText(note, timeZone) : '', 'stop' in note ? note.stop : ''];
  switch (note.code) {
    case 'only-lines':
      return t('This city has {lines} only.', { lines: linesText(note.lines) });
    case 'no-trains':
      return t('Trains are not included.');
    case 'passed-over':
      return t(
        'Public transport is a poor choice here: it leaves at {time}, takes {duration} and emits {mass} of CO₂e.',
        { time: clockText(timeZone, note.depart), duration: spanText(note), mass: massText(note.co2eGrams) },
      );
    case 'unknown-prices':
      if (!note.ofDriving) return t('Fares are not known here, so the cheapest way cannot be told for sure.');
      return note.ofFares
        ? t(
            'Fares and the full cost of driving and parking are not known here, so the cheapest way cannot be told for sure.',
          )
        : t('The full cost of driving and parking is not known here, so the cheapest way cannot be told for sure.');
    case 'same-place':
      return t('The start and the destination are the same place.');
    case 'no-journey':
      return noJourneyText(note);
    case 'lapsed':
      return lapseText(note);
    case 'old-timetables':
      return t(
        'To update the city, build it again with a current timetable. To go by the old one, add --old-timetables.',
      );
    case 'illustrative':
      return t('The {name} timetable is illustrative: check real times before you travel.', { name: note.name });
    case 'next-day':
      return t('Some of this advice is for the next day, {weekday} {date}.', {
        weekday: dayName(note.day),
        date: longDate(note.day),
      });
    case 'day-before':
      return t('Some of this advice is for the day before, as nothing arrives in time on the day.');
    case 'last-gone': {
      const { first } = note;
      const next = t('The first is {ride} on {weekday}, from {stop}.', {
        ride: rideText(first, timeZone),
        weekday: dayName(localDay(timeZone, first.at)),
        stop: first.stop,
      });
      return `${lastGoneText(note, timeZone)} ${next}`;
    }
    case 'too-early':
      return t(
        'No connection arrives that early. The first of the day leaves at {depart} and arrives at {arrive}.',
        clockTimes(note, timeZone),
      );
    case 'last-of-day':
      return t('{ride} from {stop} is the last connection of the day.', { ride, stop });
    case 'connection':
      return connectionText(note, timeZone);
    case 'assumed-vehicle':
      return t('Riding back to the {vehicle, select, car {car} other {bike}} only works if it is at {site}.', {
        vehicle: note.vehicle,
        site: note.site,
      });
    case 'book-ahead': {
      const { line, phone = '' } = note;
      const operator = line.operator || t('the operator');
      const contact = phone ? t('{operator} on {phone}', { operator, phone }) : operator;
      return t(
        note.toAlight
          ? '{ride} must be booked to set down at {stop}: phone {contact}.'
          : '{ride} must be booked to pick up at {stop}: phone {contact}.',
        { ride, stop, contact },
      );
    }
    case 'ask-driver':
      return note.toAlight
        ? t('{ride} stops at {stop} only on request: tell the driver as you get on.', { ride, stop })
        : t('{ride} stops at {stop} only on request: signal to the driver, or arrange it beforehand.', { ride, stop });
    case 'footnote':
      return t('{ride} from {stop}: {footnote}', { ride, stop, footnote: note.text.replace(/\.?$/, '.') });
    case 'stay-aboard':
      return t(
        note.becomes.name === note.line.name
          ? 'Stay aboard at {stop}: the {mode, select, rail {train} other {{mode}}} carries on towards {headsign}.'
          : 'Stay aboard at {stop}: the {mode, select, rail {train} other {{mode}}} carries on as {line} towards {headsign}.',
        { stop, mode: note.line.mode, line: lineTitle(note.becomes), headsign: note.headsign },
      );
    case 'timed-change':
      return t('{ride} is timetabled to wait for your connection at {stop}.', { ride, stop });
    case 'closure':
      return closureText(note, timeZone);
    case 'ford':
      return note.road
        ? t('There is a ford on {road}, which may be too deep after rain.', { road: note.road })
        : t('There is a ford on the way, which may be too deep after rain.');
    case 'ferry':
      return ferryText(note);
    case 'live': {
      const [time, date] = [clockText(timeZone, note.at), longDate(localDay(timeZone, note.at))];
      if (!note.isUsed) return t('The live times, as of {time} on {date}, say nothing of these rides.', { time, date });
      return note.hasEstimates
        ? t('Live times are as of {time} on {date}. Estimated ones are worked out from where the vehicle is.', {
            time,
            date,
          })
        : t('Live times are as of {time} on {date}.', { time, date });
    }
    case 'no-live':
      return note.why === 'no-trip-ids'
        ? t('The {city} pack has no trip ids, so it needs rebuilding for live times.', { city: note.city })
        : t('The {city} pack has no real timetable, so it needs rebuilding with one for live times.', {
            city: note.city,
          });
    case 'lost':
      return note.skipped
        ? t('{ride} from {stop} is not stopping at {skipped}.', { ride, stop, skipped: note.skipped })
        : t('{ride} from {stop} is cancelled.', { ride, stop });
    case 'alert':
      return [note.header, note.description].filter(Boolean).join(/[.!?:]$/.test(note.header) ? ' ' : ': ');
    case 'estimated-emissions':
      return note.drives
        ? t('Emissions are estimates for one traveller, and driving times come from typical traffic, not live traffic.')
        : t('Emissions are estimates for one traveller.');
    case 'flat':
      return t('This city has no heights, so walks and cycle rides are timed as if it were flat.');
    case 'slow-drive':
      return t('To arrive in time, driving is timed at the slow end of its likely range.');
    case 'default-factors':
      return t('Rides use national default emission factors unless the city gives a line its own.');
    case 'vehicle-caveat':
      return t('{vehicle}: NOx, PM2.5 and the effect of speed are defaults, taken from a petrol car.', {
        vehicle: t(VEHICLES[note.vehicle].label),
      });
    case 'estimated-part':
      return t(ESTIMATES[note.part]);
  }
}

/** Once each, however many journeys they are true of. */
export const noteTexts = (notes: readonly Note[], timeZone: string): string[] => [
  ...new Set(notes.map((note) => noteText(note, timeZone))),
];

const NAMED_ENDINGS = 3;

/** Who runs out before the last of a city's timetables does, soonest first. */
export function earlyEndings(feeds: readonly Feed[]): string[] {
  const lastDay = Math.max(...feeds.map(({ validity }) => validity?.lastDay ?? -Infinity));
  const all = feeds.flatMap(({ name, operators = [] }) =>
    operators.map((each) => ({ ...each, name: each.name || name })),
  );
  const isReplaced = (own: (typeof all)[number]): boolean =>
    all.some(({ name, lastDay: later }) => name === own.name && later > own.lastDay);
  // An operator with no weekend service ends a day or two before the rest, and that is no news.
  const early = all
    .filter((each) => each.lastDay < lastDay - 2 && !isReplaced(each))
    .toSorted((a, b) => a.lastDay - b.lastDay);
  const [current, gone] = [true, false].map((wanted) => early.filter(({ isCurrent }) => isCurrent === wanted));
  const dated = (list: typeof early): string => {
    const endings = list
      .slice(0, NAMED_ENDINGS)
      .map((each) => t('{operator} on {date}', { operator: each.name, date: longDate(each.lastDay) }))
      .join(', ');
    const count = list.length - NAMED_ENDINGS;
    return count > 0 ? t('{endings} and {count} more', { endings, count }) : endings;
  };
  const [first, ...rest] = current;
  const sentences = [
    current.length > 0 &&
      t(
        rest.length === 0
          ? '{operator} runs out first, on {date}. After that an ordinary day is borrowed, and advice says so.'
          : '{operator} runs out first, on {date}; then {endings}. After that an ordinary day is borrowed, and advice says so.',
        { operator: first.name, date: longDate(first.lastDay), endings: dated(rest) },
      ),
    gone.length > 0 &&
      t('Taken to stop running, as their dates are not those of the rest: {endings}.', { endings: dated(gone) }),
  ];
  return sentences.filter((sentence) => sentence !== false);
}
