/* A travel plan in sentences. */
import { localDay, longDate, WEEKDAYS, weekdayOf } from '../calendar/clock.ts';
import { figure } from '../language/formats.ts';
import { VEHICLES } from '../environment/vehicles.ts';
import {
  type Gap,
  LEAST_GROUP,
  type Planned,
  type Problem,
  type Totals,
  type TravelPlan,
} from '../routing/commute/plan.ts';
import { FAIR_MINUTES, type Going, goingBy, type NoRide, SHARING_METRES, type Way } from '../routing/commute/ways.ts';
import { kgText, lengthText } from './way-text.ts';
import { capitalised, clockText, distanceText, lineMention, localUnits, moneyText } from './wording.ts';

const WAY_VERBS: Record<Way, string> = {
  walk: 'walk',
  cycle: 'cycle',
  transit: 'take public transport',
  'park-and-ride': 'use a Park & Ride',
  'car-share': 'share a car',
  car: 'drive',
};

const kmText = (metres: number): string => distanceText(metres).replace('.0', '');

export const WAY_LIMITS: Record<Way, string> = {
  walk: `up to ${FAIR_MINUTES.walk} minutes`,
  cycle: `up to ${FAIR_MINUTES.cycle} minutes`,
  transit: `up to ${FAIR_MINUTES.transit} minutes`,
  'park-and-ride': `up to ${FAIR_MINUTES['park-and-ride']} minutes`,
  'car-share': `another driver within ${kmText(SHARING_METRES)}`,
  car: 'alone',
};

export const PROBLEM_WORDS: Record<Problem, string> = {
  blank: 'No home is given.',
  ragged: 'The row has more cells than columns; put quotation marks round a comma.',
  'bad-position': 'The lat and lon are not a position in degrees.',
  'off-map': 'The position is off the map.',
  swapped: 'The position is off the map; lat and lon seem to be swapped.',
  'unknown-postcode':
    'The postcode is not on the map; check it, or build the city with wider bounds or with --postcodes.',
  'part-postcode': 'Half a postcode covers too many homes; give all of it.',
  'unknown-address': 'The address is not on the map; give a postcode.',
  vague: 'The address does not say where the home is; give a postcode.',
  ambiguous: 'The address could be in more than one place; give a postcode.',
  'no-way': 'No way was found from this home; it may be cut off at the edge of the map.',
};

export const NO_RIDE_WORDS: Record<NoRide, string> = {
  'no-stop': 'No stop within a 20-minute walk',
  'no-service': 'Nothing arrives in time',
  'no-way-home': 'No ride home in good time',
  'too-slow': 'It means leaving over an hour ahead',
};

export const SCAN_TEXT =
  'Scan this for the map and every step. The code holds where you live, so keep this page to yourself.';

const peopleText = (count: number): string => (count === 1 ? '1 person' : `${figure(count)} people`);

export function whenText({ city, at, back }: TravelPlan): string {
  const { timeZone } = city.header;
  const day = localDay(timeZone, at);
  const home = back === undefined ? '' : `, and leaving at ${clockText(timeZone, back)}`;
  return `Arriving by ${clockText(timeZone, at)} on ${WEEKDAYS[weekdayOf(day)]} ${longDate(day)}${home}.`;
}

export function leadText({ listed, planned, changing }: Totals): string {
  if (planned === 0) return `Nobody on the list of ${figure(listed)} could be placed.`;
  const rest = planned < listed ? ` Another ${figure(listed - planned)} had to be left out.` : '';
  return `Of ${peopleText(planned)}, ${changing > 0 ? figure(changing) : 'none'} could get here in a cleaner way.${rest}`;
}

const moneyFigure = (amount: number, currency: string | undefined, who: string): string[] => [
  moneyText(Math.abs(amount), currency ?? null),
  `${amount < 0 ? 'more' : 'less'} a year ${who}`.trim(),
];

/** Each is a figure, and what it is of. */
export function headlines({ currency }: TravelPlan, totals: Totals): string[][] {
  const { kgNow, kgSaved, moneySaved, changing, unpriced, onlyCar } = totals;
  const who = unpriced > 0 ? `for the ${figure(changing - unpriced)} whose costs are known` : 'for those who change';
  return [
    [kgText(kgSaved), `less CO₂e a year if they all did, out of ${kgText(kgNow)}`],
    ...(changing > unpriced ? [moneyFigure(moneySaved, currency, who)] : []),
    [figure(onlyCar), `${onlyCar === 1 ? 'has' : 'have'} no choice but a car`],
  ];
}

export function mapText(sideMetres: number, shown: number, planned: number): string {
  if (shown === 0)
    return `No area has ${LEAST_GROUP} homes or more, so none is shown: a smaller group could give someone away.`;
  const hidden = shown < planned ? `, which leaves out ${peopleText(planned - shown)}` : '';
  return `Each square is ${kmText(sideMetres)} across, with its number of people, in the colour of the way most often suggested. Only squares with ${LEAST_GROUP} homes or more are shown${hidden}.`;
}

export function gapsText({ onlyCar, gaps }: Totals): string {
  if (onlyCar === 0) return 'Nobody is left with only the car.';
  const who = `${peopleText(onlyCar)} cannot walk, cycle or ride here within the limits.`;
  return gaps.length > 0
    ? `${who} A new or better-timed service would help most in these areas.`
    : `${who} No area has ${LEAST_GROUP} of their homes, so none is named.`;
}

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

export function gapPlaceText({ district, metres, bearing }: Gap): string {
  const where = `${kmText(metres)} ${COMPASS[bearing / 45]}`;
  return district ? `${district}, ${where}` : `About ${where}`;
}

export function assumptionTexts(
  { days, back, vehicle, cycling, parkingPrice, currency }: TravelPlan,
  { planned, said, unpriced }: Totals,
): string[] {
  const parking =
    parkingPrice === undefined
      ? 'parking at the public price where that is known'
      : parkingPrice === 0
        ? 'free parking'
        : `parking at ${moneyText(parkingPrice, currency ?? null)} a day`;
  const unsaid =
    said === 0
      ? 'Everyone is taken to drive alone now, as the list does not say how they travel.'
      : `The list does not say how ${peopleText(planned - said)} travel${planned - said === 1 ? 's' : ''} now, so driving alone is assumed.`;
  return [
    `A year is ${days} days, each like this one. ${back === undefined ? 'The way home was not checked, and is taken to mirror the way in.' : 'A way counts only if there is also a way home.'}`,
    ...(said < planned ? [unsaid] : []),
    'Each person is suggested the first way in the table that they could use and that emits less than their present one. The savings are what is at stake if all of them change, not a forecast.',
    `Walks and cycle rides allow for hills where the map has them, and cycling keeps ${cycling === 'quiet' ? 'to ways fit for a child' : cycling === 'quick' ? 'to the quickest roads' : 'off busy roads where it can'}. A ride’s minutes include being early, and the wait to go home. Nothing is known of anyone’s health, bicycle or errands.`,
    `Every car is taken to be of one kind (${VEHICLES[vehicle].label.english.toLowerCase()}), and a shared one to carry two with no detour. The drive in allows for slow traffic and parking.`,
    'CO₂e is an estimate from UK Government averages, and includes making the fuel. A bus counts as its average for each passenger, so a long way round by bus may save nothing.',
    `Money is fuel and fares, with ${parking}, and not the cost of owning a car or a bicycle.${unpriced > 0 ? ` It leaves out ${peopleText(unpriced)} whose fare or fuel has no known price.` : ''}`,
  ];
}

export function goingText({ metres, rides, site }: Going, timeZone: string): string {
  if (!rides) return distanceText(metres, localUnits(timeZone));
  const boardings = rides.map(
    (ride) =>
      `${lineMention(ride)} from ${ride.stop}${ride.depart === undefined ? '' : ` at ${clockText(timeZone, ride.depart)}`}`,
  );
  return capitalised([...(site ? [`drive to ${site}`] : []), ...boardings].join(', then '));
}

export function ownLeadText({ found, now, suggested }: Planned): string {
  const [{ commute }, way] = [found!, suggested!];
  if (way === 'car')
    return 'No cleaner way fits your hours yet. If anyone who lives near you could share the drive, that would halve it.';
  if (way === now) return `You ${WAY_VERBS[way]} already, and nothing cleaner fits your hours. Thank you.`;
  if (way === 'car-share')
    return 'You could share a car: another driver on the list lives near you. Ask whoever gave you this page.';
  const byCar = commute.car ? ` Driving and parking take ${lengthText(commute.car)}.` : '';
  return `You could ${WAY_VERBS[way]}, in ${lengthText(goingBy(commute, way)!)}.${byCar}`;
}

export function ownHeadlines({ currency }: TravelPlan, { now = 'car', kgSaved, moneySaved }: Planned): string[][] {
  if (!kgSaved) return [];
  return [
    [kgText(kgSaved), `less CO₂e a year than if you ${WAY_VERBS[now]}`],
    ...(moneySaved ? [moneyFigure(moneySaved, currency, 'to pay')] : []),
  ];
}

export const ownSmallPrint = ({ days }: TravelPlan): string =>
  `These are estimates by Wayleaf, for ${days} days a year, there and back. Costs are fuel, fares and any known parking. Check times before you first go.`;
