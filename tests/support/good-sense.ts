/* What is silly about some advice, judged from its journeys alone. */
import { HOUR, MINUTE } from '../../src/calendar/clock.ts';
import { isRide } from '../../src/routing/advice/journey.ts';

const lasting = ({ depart, arrive }) => arrive - depart;
const rides = ({ legs }) => legs.filter(isRide);
const shortRides = (journey) => rides(journey).filter(({ metres }) => metres < 600).length;

export const waitsForHours = ({ legs }) => legs.some((leg, i) => i > 0 && leg.depart - legs[i - 1].arrive > 3 * HOUR);

/** Whether it takes longer than the way that someone in a hurry would go by its form, and saves too little for that. */
export function isPadded(journey, inAHurry, gramsPerMinute = 15) {
  const easy = inAHurry.filter(
    (other) =>
      other.form === journey.form &&
      other.worthwhile &&
      rides(other).length <= rides(journey).length &&
      shortRides(other) <= shortRides(journey) &&
      lasting(other) <= lasting(journey) &&
      other.arrive <= journey.arrive,
  );
  return easy.some((other) => {
    const minutes = Math.max(journey.arrive - other.arrive, lasting(journey) - lasting(other)) / MINUTE;
    return minutes > 2 && other.emissions.co2e - journey.emissions.co2e < gramsPerMinute * minutes;
  });
}

const grams = ({ emissions }) => emissions.co2e;
const drives = ({ legs }) => legs.some(({ mode }) => mode === 'car');
const walked = ({ legs }) => legs.reduce((sum, leg) => sum + (leg.mode === 'walk' ? lasting(leg) : 0), 0);
const changes = (journey) => Math.max(0, rides(journey).length - 1);
const minutes = ({ depart, arrive }) => Math.floor(arrive / MINUTE) - Math.floor(depart / MINUTE);
const vehicles = (journey) => rides(journey).map(({ tripId, line, depart }) => `${tripId ?? line.name + depart}`);
const lines = (journey) => String(rides(journey).map(({ line }) => `${line.operator} ${line.mode} ${line.name}`));
const isDearer = (a, b, by = 0) => a.cost.complete && b.cost.complete && a.cost.amount > b.cost.amount + by + 1e-9;
const changesForOneStop = (journey) =>
  changes(journey) > 0 && rides(journey).some(({ calls, metres }) => metres < (calls.length === 0 ? 1500 : 600));
const somePair = (all, test) => all.some((a) => all.some((b) => a !== b && test(a, b)));

/**
 * Each kind of odd answer that the default advice to a query is, by name. `ask` gives the journeys for the query with some
 * changes, so that the default is held against what every other way of asking finds.
 */
export function oddities(query, ask) {
  const cards = ask({});
  if (cards.length === 0) return [];
  const [lead, second] = cards;
  const finish = ({ depart, arrive }) => (query.arriveBy ? -depart : arrive);
  const [fastest, greenest] = ['time', 'pollution'].map((priority) => ask({ priority }));
  const known = [...cards, ...fastest, ...greenest, ...ask({ forms: ['transit'] })];
  const walk = ask({ forms: ['walk'], maxWalkMinutes: query.maxWalkMinutes ?? 30 }).find(
    (each) => lasting(each) <= 30 * MINUTE,
  );
  const isCleaner = (journey) => grams(journey) < 0.8 * grams(lead) && !waitsForHours(journey);
  const badged = (priority) => cards.filter(({ bestFor }) => bestFor.includes(priority));
  const soonest = finish(fastest[0]);
  const patience = Math.max(
    20 * MINUTE,
    0.2 * (soonest - finish({ depart: query.at, arrive: query.at })) + 10 * MINUTE,
  );

  const tests = {
    needlessCar:
      drives(lead) &&
      known.some(
        (each) =>
          isCleaner(each) &&
          changes(each) === 0 &&
          !isDearer(each, lead, 1) &&
          finish(each) <= finish(lead) + 5 * MINUTE,
      ),
    noGreenSecond:
      drives(lead) &&
      known.some(
        (each) =>
          isCleaner(each) && !drives(each) && !changesForOneStop(each) && finish(each) <= finish(lead) + 3 * HOUR,
      ) &&
      !(second && grams(second) < grams(lead)),
    slowLead: finish(lead) > soonest + patience && !waitsForHours(fastest[0]),
    falseGreenest: badged('pollution').some((own) =>
      [...cards, walk ?? own].some((other) => grams(other) < grams(own) - 1e-6),
    ),
    falseFastest: badged('time').some((own) =>
      cards.some((other) => finish(other) < finish(own) || minutes(other) < minutes(own)),
    ),
    lostGreenest: badged('pollution').some(
      (own) => !greenest.some((other) => other.worthwhile && grams(other) <= grams(own) + 1e-6),
    ),
    hiddenWalk:
      walk !== undefined &&
      [cards, fastest, greenest].some((all) => !all.some(({ form, worthwhile }) => form === 'walk' && worthwhile)),
    oneBusTwice: somePair(
      cards,
      (a, b) =>
        rides(a).length > 0 &&
        (String(vehicles(a)) === String(vehicles(b)) || (a.form === b.form && lines(a) === lines(b))),
    ),
    beatenCard: somePair(
      cards,
      (a, b) =>
        b.form !== 'walk' &&
        finish(a) <= finish(b) &&
        grams(a) <= grams(b) &&
        !isDearer(a, b) &&
        changes(a) <= changes(b) &&
        (drives(b) || walked(a) < walked(b) + 8 * MINUTE),
    ),
    changeForOneStop: cards.some(changesForOneStop),
    overFourCards:
      [cards, fastest, greenest].some((all) => all.filter(({ worthwhile }) => worthwhile).length > 4) ||
      cards.length > 4,
    supposedCar: known.some(({ site }) => site?.assumed),
    notOneRecommended:
      !lead.recommended ||
      [cards, fastest, greenest].some((all) => all.filter(({ recommended }) => recommended).length !== 1),
  };
  return Object.keys(tests).filter((kind) => tests[kind]);
}

export const ODDITIES = [
  'needlessCar', 'noGreenSecond', 'slowLead', 'falseGreenest', 'falseFastest', 'lostGreenest', 'hiddenWalk',
  'oneBusTwice', 'beatenCard', 'changeForOneStop', 'overFourCards', 'supposedCar', 'notOneRecommended',
]; // prettier-ignore
