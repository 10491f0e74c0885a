/* A travel plan in sentences. */
import { localDay, longDate, weekdayName, weekdayOf } from '../calendar/clock.ts';
import { figure } from '../language/formats.ts';
import { VEHICLES } from '../environment/vehicles.ts';
import { type Message, msg, t } from '../language/message.ts';
import {
  type Gap,
  LEAST_GROUP,
  type Planned,
  type Problem,
  type Totals,
  type TravelPlan,
} from '../routing/commute/plan.ts';
import { FAIR_MINUTES, type Going, goingBy, type NoRide, SHARING_METRES, type Way } from '../routing/commute/ways.ts';
import { kgText, lengthText, wayCase } from './way-text.ts';
import { clockText, distanceText, lineMention, lineTitle, localUnits, moneyText } from './wording.ts';

/** With no nought after the point. */
export const kmText = (metres: number): string => distanceText(metres).replace(/[.,]0(?!\d)/, '');

export function wayLimitText(way: Way): string {
  if (way === 'car') return t('in the car|alone');
  if (way === 'car-share') return t('another driver within {distance}', { distance: kmText(SHARING_METRES) });
  return t('up to {minutes, plural, one {# minute} other {# minutes}}', { minutes: FAIR_MINUTES[way] });
}

export const PROBLEM_WORDS: Record<Problem, Message> = {
  blank: msg('No home is given.'),
  ragged: msg('The row has more cells than columns; put quotation marks round a comma.'),
  'bad-position': msg('The lat and lon are not a position in degrees.'),
  'off-map': msg('The position is off the map.'),
  swapped: msg('The position is off the map; lat and lon seem to be swapped.'),
  'unknown-postcode': msg(
    'The postcode is not on the map; check it, or build the city with wider bounds or with --postcodes.',
  ),
  'part-postcode': msg('Half a postcode covers too many homes; give all of it.'),
  'unknown-address': msg('The address is not on the map; give a postcode.'),
  vague: msg('The address does not say where the home is; give a postcode.'),
  ambiguous: msg('The address could be in more than one place; give a postcode.'),
  'no-way': msg('No way was found from this home; it may be cut off at the edge of the map.'),
};

export const NO_RIDE_WORDS: Record<NoRide, Message> = {
  'no-stop': msg('No stop within a 20-minute walk'),
  'no-service': msg('Nothing arrives in time'),
  'no-way-home': msg('No ride home in good time'),
  'too-slow': msg('It means leaving over an hour ahead'),
};

export function whenText({ city, at, back }: TravelPlan): string {
  const { timeZone } = city.header;
  const day = localDay(timeZone, at);
  return t(
    back === undefined
      ? 'Arriving by {time} on {weekday} {date}.'
      : 'Arriving by {time} on {weekday} {date}, and leaving at {homeTime}.',
    {
      time: clockText(timeZone, at),
      weekday: weekdayName(weekdayOf(day)),
      date: longDate(day),
      homeTime: clockText(timeZone, back ?? at),
    },
  );
}

const sentences = (...texts: (string | false)[]): string => texts.filter(Boolean).join(' ');

export function leadText({ listed, planned, changing }: Totals): string {
  if (planned === 0) return t('Nobody on the list of {people, number} could be placed.', { people: listed });
  return sentences(
    t(
      'Of {people, plural, one {# person} other {# people}}, {changing, plural, =0 {none} other {#}} could get here in a cleaner way.',
      { people: planned, changing },
    ),
    planned < listed && t('{people, plural, other {Another # had to be left out.}}', { people: listed - planned }),
  );
}

/** Each is a figure, and what it is of. */
export function headlines({ currency }: TravelPlan, totals: Totals): string[][] {
  const { kgNow, kgSaved, moneySaved, changing, unpriced, onlyCar } = totals;
  const money = [
    moneyText(Math.abs(moneySaved), currency ?? null),
    t(
      unpriced > 0
        ? 'under a sum of money|{change, select, more {more} other {less}} a year for {people, plural, other {the # whose costs are known}}'
        : 'under a sum of money|{change, select, more {more} other {less}} a year for those who change',
      { change: moneySaved < 0 ? 'more' : 'less', people: changing - unpriced },
    ),
  ];
  return [
    [kgText(kgSaved), t('under a mass|less CO₂e a year if they all did, out of {mass}', { mass: kgText(kgNow) })],
    ...(changing > unpriced ? [money] : []),
    [
      figure(onlyCar),
      t('under the number of people|{people, plural, one {has} other {have}} no choice but a car', { people: onlyCar }),
    ],
  ];
}

export function mapText(sideMetres: number, shown: number, planned: number): string {
  const homes = LEAST_GROUP;
  if (shown === 0)
    return t(
      'No area has {homes, plural, one {# home} other {# homes}} or more, so none is shown: a smaller group could give someone away.',
      { homes },
    );
  return sentences(
    t('Each square is {distance} across, with its number of people, in the colour of the way most often suggested.', {
      distance: kmText(sideMetres),
    }),
    t(
      shown < planned
        ? 'Only squares with {homes, plural, one {# home} other {# homes}} or more are shown, which leaves out {people, plural, one {# person} other {# people}}.'
        : 'Only squares with {homes, plural, one {# home} other {# homes}} or more are shown.',
      { homes, people: planned - shown },
    ),
  );
}

export function gapsText({ onlyCar, gaps }: Totals): string {
  if (onlyCar === 0) return t('Nobody is left with only the car.');
  return sentences(
    t('{people, plural, one {# person} other {# people}} cannot walk, cycle or ride here within the limits.', {
      people: onlyCar,
    }),
    gaps.length > 0
      ? t('A new or better-timed service would help most in these areas.')
      : t('No area has {homes, number} of their homes, so none is named.', { homes: LEAST_GROUP }),
  );
}

const COMPASS = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];

export const gapPlaceText = ({ district, metres, bearing }: Gap): string =>
  t(
    '{named, select, yes {{district},} other {About}} {distance} {direction, select, n {north} ne {north-east} e {east} se {south-east} s {south} sw {south-west} w {west} other {north-west}}',
    {
      named: district ? 'yes' : 'no',
      district: district ?? '',
      distance: kmText(metres),
      direction: COMPASS[bearing / 45],
    },
  );

export function assumptionTexts(
  { days, back, vehicle, cycling, parkingPrice, currency }: TravelPlan,
  { planned, said, unpriced }: Totals,
): string[] {
  const unsaid =
    said === 0
      ? t('Everyone is taken to drive alone now, as the list does not say how they travel.')
      : t(
          'The list does not say how {people, plural, one {# person travels} other {# people travel}} now, so driving alone is assumed.',
          { people: planned - said },
        );
  return [
    sentences(
      t('A year is {days, plural, one {# day} other {# days}}, each like this one.', { days }),
      t(
        back === undefined
          ? 'The way home was not checked, and is taken to mirror the way in.'
          : 'A way counts only if there is also a way home.',
      ),
    ),
    ...(said < planned ? [unsaid] : []),
    t(
      'Each person is suggested the first way in the table that they could use and that emits less than their present one. The savings are what is at stake if all of them change, not a forecast.',
    ),
    t(
      'Walks and cycle rides allow for hills where the map has them, and cycling keeps {cycling, select, quiet {to ways fit for a child} quick {to the quickest roads} other {off busy roads where it can}}. A ride’s minutes include being early, and the wait to go home. Nothing is known of anyone’s health, bicycle or errands.',
      { cycling },
    ),
    t(
      'Every car is taken to be of one kind ({vehicle}), and a shared one to carry two with no detour. The drive in allows for slow traffic and parking.',
      { vehicle: t(VEHICLES[vehicle].label) },
    ),
    t(
      'CO₂e is an estimate from UK Government averages, and includes making the fuel. A bus counts as its average for each passenger, so a long way round by bus may save nothing.',
    ),
    sentences(
      t(
        'Money is fuel and fares, with {parking, select, public {parking at the public price where that is known} free {free parking} other {parking at {price} a day}}, and not the cost of owning a car or a bicycle.',
        {
          parking: parkingPrice === undefined ? 'public' : parkingPrice === 0 ? 'free' : 'priced',
          price: moneyText(parkingPrice ?? 0, currency ?? null),
        },
      ),
      unpriced > 0 &&
        t('It leaves out {people, plural, one {# person} other {# people}} whose fare or fuel has no known price.', {
          people: unpriced,
        }),
    ),
  ];
}

export function goingText({ metres, rides, site }: Going, timeZone: string): string {
  if (!rides) return distanceText(metres, localUnits(timeZone));
  const boardings = rides.map(({ stop, depart, ...ride }, i) =>
    t(depart === undefined ? '{line} from {stop}' : '{line} from {stop} at {time}', {
      line: i === 0 && !site ? lineTitle(ride) : lineMention(ride),
      stop,
      time: depart === undefined ? '' : clockText(timeZone, depart),
    }),
  );
  const [start = '', ...rest] = [...(site ? [t('Drive to {place}', { place: site })] : []), ...boardings];
  return rest.reduce((first, next) => t('{first}, then {next}', { first, next }), start);
}

export function ownLeadText({ found, now, suggested }: Planned): string {
  const [{ commute }, way] = [found!, suggested!];
  if (way === 'car')
    return t(
      'No cleaner way fits your hours yet. If anyone who lives near you could share the drive, that would halve it.',
    );
  if (way === now)
    return t(
      'You {way, select, walk {walk} cycle {cycle} transit {take public transport} park_and_ride {use a Park & Ride} other {share a car}} already, and nothing cleaner fits your hours. Thank you.',
      { way: wayCase(way) },
    );
  if (way === 'car-share')
    return t('You could share a car: another driver on the list lives near you. Ask whoever gave you this page.');
  return sentences(
    t(
      'You could {way, select, walk {walk} cycle {cycle} transit {take public transport} other {use a Park & Ride}}, in {duration}.',
      { way: wayCase(way), duration: lengthText(goingBy(commute, way)!) },
    ),
    commute.car !== undefined && t('Driving and parking take {duration}.', { duration: lengthText(commute.car) }),
  );
}

export function ownHeadlines({ currency }: TravelPlan, { now = 'car', kgSaved, moneySaved = 0 }: Planned): string[][] {
  if (!kgSaved) return [];
  // Nothing is cleaner than walking or cycling, so those who do have saved nothing.
  const carbon = t(
    'under a mass|less CO₂e a year than if you {way, select, transit {take public transport} park_and_ride {use a Park & Ride} car_share {share a car} other {drive}}',
    { way: wayCase(now) },
  );
  const money = t(
    moneySaved < 0 ? 'under a sum of money|more a year to pay' : 'under a sum of money|less a year to pay',
  );
  return [
    [kgText(kgSaved), carbon],
    ...(moneySaved ? [[moneyText(Math.abs(moneySaved), currency ?? null), money]] : []),
  ];
}

export const ownSmallPrint = ({ days }: TravelPlan): string =>
  t(
    'These are estimates by Wayleaf, for {days, plural, one {# day} other {# days}} a year, there and back. Costs are fuel, fares and any known parking. Check times before you first go.',
    { days },
  );
