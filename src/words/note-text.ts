/* Every note as a sentence. */
import { DAY, type Day, localDay, longDate, MINUTE, weekdayOf, WEEKDAYS } from '../calendar/clock.ts';
import type { Estimate, Feed } from '../city/city.ts';
import { VEHICLES } from '../environment/vehicles.ts';
import type { Form } from '../routing/advice/form.ts';
import type { Lapse, LineName, Note, Obstacle, OnRide } from '../routing/advice/note.ts';
import {
  capitalised,
  clockText,
  durationText,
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
};

const weekdayName = (day: Day): string => WEEKDAYS[weekdayOf(day)];

function reasonText(form: Form, obstacle: Obstacle): string {
  switch (obstacle.why) {
    case 'slower-than-walking':
      return 'walking is quicker';
    case 'as-much-walking':
      return `it needs about as much walking as going all the way on foot, which takes ${durationText(obstacle.seconds)}`;
    case 'no-streets':
      return 'this city has a timetable but no streets';
    case 'no-way':
      return 'no road joins these two places';
    case 'same-spot':
      return `${form === 'car' ? 'the nearest road to both places is' : 'these two places are'} at the same spot`;
    case 'no-timetable':
      return 'this city has no timetable';
    case 'no-sites':
      return 'this city has no sites';
    case 'no-help':
      return 'it does not help here, because no site with a service would spare much of the drive';
    case 'site-shut':
      return `${obstacle.place} is shut when the car would be left or fetched`;
    case 'no-car':
      return 'you have no car';
    case 'left-out':
      return 'you have left it out';
    case 'car-elsewhere':
      return `your car is at ${obstacle.place}`;
    case 'no-road':
      return `there is no road for cars near ${obstacle.place}`;
    case 'over-limit':
      return `there is no way${form === 'walk' ? ' on foot' : ''} within your ${obstacle.minutes}-minute limit`;
    case 'no-stop':
      return `there is no stop within a ${obstacle.minutes}-minute walk of ${obstacle.place}`;
    case 'no-service': {
      const { via } = obstacle;
      return `no service joins ${via ? `${via.site ?? 'a useful site'} and ${via.place}` : 'these two places'} within a day of that time`;
    }
  }
}

function lapseText({ name, day, isHoliday, firstDay, lastDay, ordinaryDay, isTooOld }: Lapse): string {
  const state = day > lastDay ? `expired on ${longDate(lastDay)}` : `does not start until ${longDate(firstDay)}`;
  if (isTooOld)
    return `The ${name} timetable ${state}, ${day > lastDay ? 'too long ago' : 'too far off'} to go by, so its rides are left out.`;
  const upshot =
    ordinaryDay === undefined
      ? 'so only what it schedules for this day is used'
      : ordinaryDay === null
        ? `and has no ${isHoliday ? 'bank holiday' : weekdayName(day)} service to go by`
        : `so times are those of an ordinary ${weekdayName(ordinaryDay)} in it (${longDate(ordinaryDay)})${isHoliday ? ', as this is a bank holiday' : ''}`;
  return `The ${name} timetable ${state}, ${upshot}.`;
}

function closureText(note: Note & { code: 'closure' }, timeZone: string): string {
  const { mode, what, road, from, until, goesRound } = note;
  const who = { car: 'cars', cycle: 'bicycles', walk: 'walkers' }[mode];
  const rule = {
    road: `${road || (mode === 'car' ? 'A road' : 'A path')} is closed to ${who}`,
    gate: `A gate${road ? ` on ${road}` : ''} is closed to ${who}`,
    'one-way': `${road || 'A road'} is one-way`,
    turn: `The turn${road ? ` into ${road}` : ''} is banned`,
  }[what];
  const isShort = from !== undefined && until !== undefined && until - from < DAY;
  const hours = isShort
    ? `from ${clockText(timeZone, from)} to ${clockText(timeZone, until)}`
    : until === undefined
      ? 'at that time'
      : `until ${clockText(timeZone, until)} on ${weekdayName(localDay(timeZone, until))}`;
  const travel = { car: 'drive', cycle: 'cycle ride', walk: 'walk' }[mode];
  return `${rule} ${hours}, so the ${travel} ${goesRound ? 'goes another way' : 'is timed to miss that'}.`;
}

const rideText = ({ line, at, isRough }: OnRide, timeZone: string): string =>
  `${lineTitle(line)} at ${(isRough ? roughClockText : clockText)(timeZone, at)}`;

function connectionText(note: Note & { code: 'connection' }, timeZone: string): string {
  const { kind, waitSeconds, ifMissed, stop } = note;
  const ride = rideText(note, timeZone);
  if (kind !== 'tight')
    return `${ride} means a wait of ${durationText(waitSeconds)} at ${stop}${kind === 'overnight' ? ', overnight' : ''}.`;
  const spare = waitSeconds < MINUTE ? 'under a minute' : durationText(MINUTE * Math.floor(waitSeconds / MINUTE));
  const upshot = ifMissed
    ? `the next leaves at ${clockText(timeZone, ifMissed.depart)} and you arrive at ${clockText(timeZone, ifMissed.arrive)}`
    : 'there is no other that way today';
  return `The change to ${ride} is tight, with ${spare} to spare at ${stop}. If you miss it, ${upshot}.`;
}

function lastGoneText({ askedAt, last, first }: Note & { code: 'last-gone' }, timeZone: string): string {
  const gone = last
    ? `The last connection ${last.at > askedAt ? 'is out of reach: it is' : 'has gone: it was'} ${rideText(last, timeZone)}${localDay(timeZone, last.at) < localDay(timeZone, askedAt) ? ' yesterday' : ''} from ${last.stop}`
    : 'There is no connection left today';
  return `${gone}. The first is ${rideText(first, timeZone)} on ${weekdayName(localDay(timeZone, first.at))}, from ${first.stop}.`;
}

/** "the tram and bus 34" */
function linesText(lines: readonly LineName[]): string {
  const titles = lines.map((line) => {
    const word = VEHICLE_WORDS[line.mode];
    const title = lineTitle(line);
    return title.toLowerCase() === word ? `the ${word}` : word + title.slice(word.length);
  });
  return new Intl.ListFormat('en-GB').format(titles.toSorted((a, b) => b.localeCompare(a)));
}

export function noteText(note: Note, timeZone: string): string {
  const ride = 'line' in note ? rideText(note, timeZone) : '';
  switch (note.code) {
    case 'only-lines':
      return `This city has ${linesText(note.lines)} only.`;
    case 'no-trains':
      return 'Trains are not included.';
    case 'passed-over':
      return `Public transport is a poor choice here: it leaves at ${clockText(timeZone, note.depart)}, takes ${spanText(note)} and emits ${massText(note.co2eGrams)} of CO₂e.`;
    case 'unknown-prices': {
      const what = [note.ofFares && 'fares', note.ofDriving && 'the full cost of driving and parking'].filter(Boolean);
      return `${capitalised(what.join(' and '))} ${note.ofFares ? 'are' : 'is'} not known here, so the cheapest way cannot be told for sure.`;
    }
    case 'same-place':
      return 'The start and the destination are the same place.';
    case 'no-journey':
      return `No ${FORM_WORDS[note.form]}${note.why === 'car-elsewhere' ? ' from here' : ''}: ${reasonText(note.form, note)}.`;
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
      return lastGoneText(note, timeZone);
    case 'too-early':
      return `No connection arrives that early. The first of the day leaves at ${clockText(timeZone, note.depart)} and arrives at ${clockText(timeZone, note.arrive)}.`;
    case 'last-of-day':
      return `${ride} from ${note.stop} is the last connection of the day.`;
    case 'connection':
      return connectionText(note, timeZone);
    case 'assumed-car':
      return `Riding back to the car only works if it is at ${note.site}.`;
    case 'book-ahead': {
      const how = `phone ${note.line.operator || 'the operator'}${note.phone ? ` on ${note.phone}` : ''}`;
      return `${ride} must be booked to ${note.toAlight ? 'set down' : 'pick up'} at ${note.stop}: ${how}.`;
    }
    case 'ask-driver':
      return `${ride} stops at ${note.stop} only on request: ${note.toAlight ? 'tell the driver as you get on' : 'signal to the driver, or arrange it beforehand'}.`;
    case 'footnote':
      return `${ride} from ${note.stop}: ${note.text.replace(/\.?$/, '.')}`;
    case 'stay-aboard': {
      const name = note.becomes.name === note.line.name ? '' : ` as ${lineTitle(note.becomes)}`;
      return `Stay aboard at ${note.stop}: the ${VEHICLE_WORDS[note.line.mode]} carries on${name} towards ${note.headsign}.`;
    }
    case 'timed-change':
      return `${ride} is timetabled to wait for your connection at ${note.stop}.`;
    case 'closure':
      return capitalised(closureText(note, timeZone));
    case 'live': {
      const when = `as of ${clockText(timeZone, note.at)} on ${longDate(localDay(timeZone, note.at))}`;
      if (!note.isUsed) return `The live times, ${when}, say nothing of these rides.`;
      return `Live times are ${when}.${note.hasEstimates ? ' Estimated ones are worked out from where the vehicle is.' : ''}`;
    }
    case 'no-live':
      return note.why === 'no-trip-ids'
        ? `The ${note.city} pack has no trip ids, so it needs rebuilding for live times.`
        : `The ${note.city} pack has no real timetable, so it needs rebuilding with one for live times.`;
    case 'lost':
      return `${ride} from ${note.stop} ${note.skipped ? `is not stopping at ${note.skipped}` : 'is cancelled'}.`;
    case 'alert':
      return [note.header, note.description].filter(Boolean).join(/[.!?:]$/.test(note.header) ? ' ' : ': ');
    case 'estimated-emissions':
      return `Emissions are estimates for one traveller${note.drives ? ', and driving times come from typical traffic, not live traffic' : ''}.`;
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
  const then = rest.length > 0 ? `; then ${dated(rest)}` : '';
  return [
    ...(first
      ? [
          `${first.name} runs out first, on ${longDate(first.lastDay)}${then}. After that an ordinary day is borrowed, and advice says so.`,
        ]
      : []),
    ...(gone.length > 0 ? [`Taken to stop running, as their dates are not those of the rest: ${dated(gone)}.`] : []),
  ];
}
