/* Every note as whole sentences, whose blanks are names, numbers, times and noun phrases. */
import { DAY, type Day, localDay, longDate, MINUTE, weekdayOf, WEEKDAYS } from '../calendar/clock.ts';
import type { Estimate, Feed } from '../city/city.ts';
import { VEHICLES } from '../environment/vehicles.ts';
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
  VEHICLE_WORDS,
} from './wording.ts';

export const ESTIMATES: Record<Estimate, string> = {
  streets: 'This city is a drawing of its main roads, so walks and drives are rough.',
  signals: 'The map has no traffic lights, so they are assumed where main roads meet.',
  'speed-limits': 'Most speed limits are assumed from the kind of road.',
  'stop-times': 'Some times between timed stops are estimated by distance.',
  'ride-paths': 'Where the timetable does not say which way a ride goes, it is taken to follow the map.',
  walks: 'Where there are no streets on the map, walks are estimated from the straight line.',
};

const FORM_WORDS: Record<Form, string> = {
  car: 'drive',
  transit: 'public transport',
  'car-transit': 'Park & Ride',
  'transit-car': 'Park & Ride back to a parked car',
  walk: 'walk',
  cycle: 'cycle ride',
  'cycle-transit': 'Bike & Ride',
  'transit-cycle': 'ride back to a bike',
};

const weekdayName = (day: Day): string => WEEKDAYS[weekdayOf(day)];

function noJourneyText(note: Note & { code: 'no-journey' }): string {
  const way = FORM_WORDS[note.form];
  switch (note.why) {
    case 'slower-than-walking':
      return `No ${way}: walking is quicker.`;
    case 'slower-than-cycling':
      return `No ${way}: cycling all the way is quicker.`;
    case 'as-much-walking':
      return `No ${way}: it needs about as much walking as going all the way on foot, which takes ${durationText(note.seconds)}.`;
    case 'no-streets':
      return `No ${way}: this city has a timetable but no streets.`;
    case 'no-way':
      return `No ${way}: no road joins these two places.`;
    case 'same-spot':
      return note.form === 'car'
        ? 'No drive: the nearest road to both places is at the same spot.'
        : `No ${way}: these two places are at the same spot.`;
    case 'no-timetable':
      return `No ${way}: this city has no timetable.`;
    case 'no-sites':
      return `No ${way}: this city has no sites.`;
    case 'no-help':
      return vehicleOf(note) === 'bike'
        ? `No ${way}: no stop where a bike can be left is on the way, and too far to walk to.`
        : `No ${way}: it does not help here, because no site with a service would spare much of the drive.`;
    case 'site-shut':
      return `No ${way}: ${note.place} is shut when the car would be left or fetched.`;
    case 'no-car':
      return `No ${way}: you have no car.`;
    case 'left-out':
      return `No ${way}: you have left it out.`;
    case 'car-elsewhere':
      return `No ${way} from here: your car is at ${note.place}.`;
    case 'bike-elsewhere':
      return `No ${way} from here: your bike is at ${note.place}.`;
    case 'no-road':
      return `No ${way}: there is no road for cars near ${note.place}.`;
    case 'over-limit':
      return note.form === 'walk'
        ? `No walk: there is no way on foot within your ${note.minutes}-minute limit.`
        : `No ${way}: there is no way within your ${note.minutes}-minute limit.`;
    case 'no-stop':
      return `No ${way}: there is no stop within a ${note.minutes}-minute walk of ${note.place}.`;
    case 'no-service':
      return note.via
        ? `No ${way}: no service joins ${note.via.site ?? 'a useful site'} and ${note.via.place} within a day of that time.`
        : `No ${way}: no service joins these two places within a day of that time.`;
  }
}

function lapseText({ name, day, isHoliday, firstDay, lastDay, ordinaryDay, isTooOld }: Lapse): string {
  const hasExpired = day > lastDay;
  const date = longDate(hasExpired ? lastDay : firstDay);
  if (isTooOld)
    return hasExpired
      ? `The ${name} timetable expired on ${date}, too long ago to go by, so its rides are left out.`
      : `The ${name} timetable does not start until ${date}, too far off to go by, so its rides are left out.`;
  if (ordinaryDay === undefined)
    return hasExpired
      ? `The ${name} timetable expired on ${date}, so only what it schedules for this day is used.`
      : `The ${name} timetable does not start until ${date}, so only what it schedules for this day is used.`;
  if (ordinaryDay === null) {
    const kind = isHoliday ? 'bank holiday' : weekdayName(day);
    return hasExpired
      ? `The ${name} timetable expired on ${date}, and has no ${kind} service to go by.`
      : `The ${name} timetable does not start until ${date}, and has no ${kind} service to go by.`;
  }
  const [weekday, ordinary] = [weekdayName(ordinaryDay), longDate(ordinaryDay)];
  if (isHoliday)
    return hasExpired
      ? `The ${name} timetable expired on ${date}, so times are those of an ordinary ${weekday} in it (${ordinary}), as this is a bank holiday.`
      : `The ${name} timetable does not start until ${date}, so times are those of an ordinary ${weekday} in it (${ordinary}), as this is a bank holiday.`;
  return hasExpired
    ? `The ${name} timetable expired on ${date}, so times are those of an ordinary ${weekday} in it (${ordinary}).`
    : `The ${name} timetable does not start until ${date}, so times are those of an ordinary ${weekday} in it (${ordinary}).`;
}

function closedHoursText({ from, until }: Diversion, timeZone: string): string {
  if (until === undefined) return 'at that time';
  return from !== undefined && until - from < DAY
    ? `from ${clockText(timeZone, from)} to ${clockText(timeZone, until)}`
    : `until ${clockText(timeZone, until)} on ${weekdayName(localDay(timeZone, until))}`;
}

function ferryText({ road, waitSeconds, isEstimated }: Note & { code: 'ferry' }): string {
  const [ferry, wait] = [road ? `The ferry (${road})` : 'The ferry', durationText(waitSeconds)];
  return isEstimated
    ? `${ferry} is timed by estimate, with a wait of ${wait}: the map lacks some of its times, so check that it runs.`
    : `${ferry} is timed with an average wait of ${wait}.`;
}

function closureText(note: Note & { code: 'closure' }, timeZone: string): string {
  const { mode, what, road, goesRound } = note;
  const [hours, way] = [closedHoursText(note, timeZone), FORM_WORDS[mode]];
  const who = { car: 'cars', cycle: 'bicycles', walk: 'walkers' }[mode];
  const place = {
    road: capitalised(road) || (mode === 'car' ? 'A road' : 'A path'),
    gate: road ? `A gate on ${road}` : 'A gate',
    'one-way': capitalised(road) || 'A road',
    turn: road ? `The turn into ${road}` : 'The turn',
  }[what];
  if (what === 'one-way')
    return goesRound
      ? `${place} is one-way ${hours}, so the ${way} goes another way.`
      : `${place} is one-way ${hours}, so the ${way} is timed to miss that.`;
  if (what === 'turn')
    return goesRound
      ? `${place} is banned ${hours}, so the ${way} goes another way.`
      : `${place} is banned ${hours}, so the ${way} is timed to miss that.`;
  return goesRound
    ? `${place} is closed to ${who} ${hours}, so the ${way} goes another way.`
    : `${place} is closed to ${who} ${hours}, so the ${way} is timed to miss that.`;
}

const rideText = ({ line, at, isRough }: OnRide, timeZone: string): string =>
  `${lineTitle(line)} at ${(isRough ? roughClockText : clockText)(timeZone, at)}`;

function connectionText(note: Note & { code: 'connection' }, timeZone: string): string {
  const { kind, waitSeconds, ifMissed, stop } = note;
  const ride = rideText(note, timeZone);
  if (kind === 'overnight') return `${ride} means a wait of ${durationText(waitSeconds)} at ${stop}, overnight.`;
  if (kind !== 'tight') return `${ride} means a wait of ${durationText(waitSeconds)} at ${stop}.`;
  const spare = waitSeconds < MINUTE ? 'under a minute' : durationText(MINUTE * Math.floor(waitSeconds / MINUTE));
  const upshot = ifMissed
    ? `If you miss it, the next leaves at ${clockText(timeZone, ifMissed.depart)} and you arrive at ${clockText(timeZone, ifMissed.arrive)}.`
    : 'If you miss it, there is no other that way today.';
  return `The change to ${ride} is tight, with ${spare} to spare at ${stop}. ${upshot}`;
}

function lastGoneText({ askedAt, last }: Note & { code: 'last-gone' }, timeZone: string): string {
  if (!last) return 'There is no connection left today.';
  const ride = rideText(last, timeZone);
  if (last.at > askedAt) return `The last connection is out of reach: it is ${ride} from ${last.stop}.`;
  return localDay(timeZone, last.at) < localDay(timeZone, askedAt)
    ? `The last connection has gone: it was ${ride} yesterday from ${last.stop}.`
    : `The last connection has gone: it was ${ride} from ${last.stop}.`;
}

/** "the tram and bus 34" */
const linesText = (lines: readonly LineName[]): string =>
  new Intl.ListFormat('en-GB').format(lines.map(lineMention).toSorted((a, b) => b.localeCompare(a)));

export function noteText(note: Note, timeZone: string): string {
  const ride = 'line' in note ? rideText(note, timeZone) : '';
  switch (note.code) {
    case 'only-lines':
      return `This city has ${linesText(note.lines)} only.`;
    case 'no-trains':
      return 'Trains are not included.';
    case 'passed-over':
      return `Public transport is a poor choice here: it leaves at ${clockText(timeZone, note.depart)}, takes ${spanText(note)} and emits ${massText(note.co2eGrams)} of CO₂e.`;
    case 'unknown-prices':
      if (!note.ofDriving) return 'Fares are not known here, so the cheapest way cannot be told for sure.';
      return note.ofFares
        ? 'Fares and the full cost of driving and parking are not known here, so the cheapest way cannot be told for sure.'
        : 'The full cost of driving and parking is not known here, so the cheapest way cannot be told for sure.';
    case 'same-place':
      return 'The start and the destination are the same place.';
    case 'no-journey':
      return noJourneyText(note);
    case 'lapsed':
      return lapseText(note);
    case 'old-timetables':
      return 'To update the city, build it again with a current timetable. To go by the old one, add --old-timetables.';
    case 'illustrative':
      return `The ${note.name} timetable is illustrative: check real times before you travel.`;
    case 'next-day':
      return `Some of this advice is for the next day, ${weekdayName(note.day)} ${longDate(note.day)}.`;
    case 'day-before':
      return 'Some of this advice is for the day before, as nothing arrives in time on the day.';
    case 'last-gone':
      return `${lastGoneText(note, timeZone)} The first is ${rideText(note.first, timeZone)} on ${weekdayName(localDay(timeZone, note.first.at))}, from ${note.first.stop}.`;
    case 'too-early':
      return `No connection arrives that early. The first of the day leaves at ${clockText(timeZone, note.depart)} and arrives at ${clockText(timeZone, note.arrive)}.`;
    case 'last-of-day':
      return `${ride} from ${note.stop} is the last connection of the day.`;
    case 'connection':
      return connectionText(note, timeZone);
    case 'assumed-vehicle':
      return note.vehicle === 'car'
        ? `Riding back to the car only works if it is at ${note.site}.`
        : `Riding back to the bike only works if it is at ${note.site}.`;
    case 'book-ahead': {
      const operator = note.line.operator || 'the operator';
      const contact = note.phone ? `${operator} on ${note.phone}` : operator;
      return note.toAlight
        ? `${ride} must be booked to set down at ${note.stop}: phone ${contact}.`
        : `${ride} must be booked to pick up at ${note.stop}: phone ${contact}.`;
    }
    case 'ask-driver':
      return note.toAlight
        ? `${ride} stops at ${note.stop} only on request: tell the driver as you get on.`
        : `${ride} stops at ${note.stop} only on request: signal to the driver, or arrange it beforehand.`;
    case 'footnote':
      return `${ride} from ${note.stop}: ${note.text.replace(/\.?$/, '.')}`;
    case 'stay-aboard': {
      const vehicle = VEHICLE_WORDS[note.line.mode];
      return note.becomes.name === note.line.name
        ? `Stay aboard at ${note.stop}: the ${vehicle} carries on towards ${note.headsign}.`
        : `Stay aboard at ${note.stop}: the ${vehicle} carries on as ${lineTitle(note.becomes)} towards ${note.headsign}.`;
    }
    case 'timed-change':
      return `${ride} is timetabled to wait for your connection at ${note.stop}.`;
    case 'closure':
      return closureText(note, timeZone);
    case 'ford':
      return note.road
        ? `There is a ford on ${note.road}, which may be too deep after rain.`
        : 'There is a ford on the way, which may be too deep after rain.';
    case 'ferry':
      return ferryText(note);
    case 'live': {
      const [time, date] = [clockText(timeZone, note.at), longDate(localDay(timeZone, note.at))];
      if (!note.isUsed) return `The live times, as of ${time} on ${date}, say nothing of these rides.`;
      return note.hasEstimates
        ? `Live times are as of ${time} on ${date}. Estimated ones are worked out from where the vehicle is.`
        : `Live times are as of ${time} on ${date}.`;
    }
    case 'no-live':
      return note.why === 'no-trip-ids'
        ? `The ${note.city} pack has no trip ids, so it needs rebuilding for live times.`
        : `The ${note.city} pack has no real timetable, so it needs rebuilding with one for live times.`;
    case 'lost':
      return note.skipped
        ? `${ride} from ${note.stop} is not stopping at ${note.skipped}.`
        : `${ride} from ${note.stop} is cancelled.`;
    case 'alert':
      return [note.header, note.description].filter(Boolean).join(/[.!?:]$/.test(note.header) ? ' ' : ': ');
    case 'estimated-emissions':
      return note.drives
        ? 'Emissions are estimates for one traveller, and driving times come from typical traffic, not live traffic.'
        : 'Emissions are estimates for one traveller.';
    case 'flat':
      return 'This city has no heights, so walks and cycle rides are timed as if it were flat.';
    case 'slow-drive':
      return 'To arrive in time, driving is timed at the slow end of its likely range.';
    case 'default-factors':
      return 'Rides use national default emission factors unless the city gives a line its own.';
    case 'vehicle-caveat':
      return VEHICLES[note.vehicle].caveat!;
    case 'estimated-part':
      return ESTIMATES[note.part];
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
  const dated = (list: typeof early): string =>
    list
      .slice(0, NAMED_ENDINGS)
      .map((each) => `${each.name} on ${longDate(each.lastDay)}`)
      .join(', ') + (list.length > NAMED_ENDINGS ? ` and ${list.length - NAMED_ENDINGS} more` : '');
  const [first, ...rest] = current;
  const sentences = [
    current.length === 1 &&
      `${first.name} runs out first, on ${longDate(first.lastDay)}. After that an ordinary day is borrowed, and advice says so.`,
    current.length > 1 &&
      `${first.name} runs out first, on ${longDate(first.lastDay)}; then ${dated(rest)}. After that an ordinary day is borrowed, and advice says so.`,
    gone.length > 0 && `Taken to stop running, as their dates are not those of the rest: ${dated(gone)}.`,
  ];
  return sentences.filter((sentence) => sentence !== false);
}
