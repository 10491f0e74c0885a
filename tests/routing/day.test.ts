import { beforeAll, describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../src/calendar/clock.ts';
import { sum } from '../../src/city/lists.ts';
import { planDay as planWritten } from '../../src/index.ts';
import { budgetsFor } from '../../src/questions/budgets.ts';
import { plannedQuery } from '../../src/questions/plan.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { completed, DEFAULT_PREFERENCES } from '../../src/routing/advice/query.ts';
import { planDay } from '../../src/routing/day/plan-day.ts';
import { forRandomCases, randomCities, randomQuery } from '../support/random-city.ts';
import { builtInCity } from '../support/real-cities.ts';

let city;
beforeAll(async () => {
  city = await builtInCity();
});

const plan = (from, visits, more = {}) => planWritten(city, { from, visits, date: '2027-03-10', ...more });
const formsOf = ({ journeys }) => journeys.map(({ form }) => form);
const WORK = ['Old Market Square@09:00-17:00'];

describe('against every way of stringing advice together', () => {
  const FIGURES = {
    distance: ({ metres }) => metres,
    pollution: ({ emissions }) => emissions.co2e,
  };

  /** The least of any day. The car is at one of the places, by its number, or at a site. */
  function bruteForce(town, query, figure, i = 0, car = { place: 0 }) {
    const places = [query.from, ...query.visits.map(({ place }) => place), query.from];
    if (i === places.length - 1) return car.place === 0 || car.place === i ? 0 : Infinity;
    const due = query.visits[i]?.from ?? Infinity;
    const when = i === 0 ? { at: due, arriveBy: true, allowForSlowDrive: true } : { at: query.visits[i - 1].until };
    const byCar = car.place === i ? ['car', 'car-transit'] : car.site === undefined ? [] : ['car', 'transit-car'];
    const ways = [['transit', 'walk'], byCar].flatMap((forms) => {
      const asked = { ...query, from: places[i], to: places[i + 1], arriveBy: false, ...when, forms };
      return forms.length > 0
        ? advise(town, { ...asked, parkedAt: forms === byCar ? car.site : undefined }).journeys
        : [];
    });
    const totals = ways
      .filter(
        ({ depart, arrive }) => arrive <= due && Math.abs(depart - when.at) < 3 * HOUR && arrive < depart + 3 * HOUR,
      )
      .map((journey) => {
        const next = journey.form === 'car-transit' ? { site: journey.site.index } : { place: i + 1 };
        return figure(journey) + bruteForce(town, query, figure, i + 1, journey.form.includes('car') ? next : car);
      });
    return Math.min(...totals);
  }

  test('the recommended day is the least, keeps its hours, and uses the car only from where it stands', async () => {
    let [compared, mixed] = [0, 0];
    forRandomCases(await randomCities(6), 6, (town, random) => {
      const [first, second] = [randomQuery(town, random), randomQuery(town, random)];
      const visits = [
        { place: first.to, from: first.at, until: first.at + 10 * MINUTE },
        { place: second.to, from: first.at + random.int(30, 70) * MINUTE, until: first.at + 75 * MINUTE },
      ];
      const priority = random.pick(Object.keys(FIGURES));
      const settings = {
        ...first,
        to: first.from,
        arriveBy: false,
        priority,
        allowanceMinutes: 600,
        gramsPerMinute: 0,
      };
      const query = { ...completed(settings), visits };
      const { days } = planDay(town, query);
      const least = bruteForce(town, query, FIGURES[priority]);
      if (least < Infinity) {
        expect(sum(days[0].journeys.map(FIGURES[priority]))).toBeLessThanOrEqual(least + 1e-6);
        compared++;
      }
      expect(new Set(days.map(({ kind }) => kind)).size).toBe(days.length);
      for (const { journeys, kind } of days) {
        visits.forEach(({ from, until }, i) => {
          expect(journeys[i].arrive).toBeLessThanOrEqual(from);
          expect(journeys[i + 1].depart).toBeGreaterThanOrEqual(until);
        });
        const drives = journeys.flatMap(({ legs }) => legs.filter(({ mode }) => mode === 'car'));
        // A site is named at its own point, and driven to at its kerb.
        const standOf = (end) => (/^P\d/.test(end.name) ? end.name : end.point);
        drives.forEach(({ to }, i) => expect(standOf(to)).toEqual(standOf(drives[(i + 1) % drives.length].from)));
        mixed += Number(kind === 'car-transit');
      }
    });
    expect(compared).toBeGreaterThan(20);
    expect(mixed).toBeGreaterThan(2);
  });
});

test('a day has a journey more than its visits, and at most four ways, the recommended one first', () => {
  const { days } = plan('Carlton', ['Sneinton@08:30-08:40', 'QMC@09:30-17:30', 'Victoria Centre+20']);
  expect(days.map(({ recommended }) => recommended)).toEqual([true, false, false, false].slice(0, days.length));
  expect(days.length).toBeGreaterThan(1);
  for (const { journeys } of days) {
    expect(journeys).toHaveLength(4);
    expect(Date.parse(journeys[3].depart) - Date.parse(journeys[2].arrive)).toBeGreaterThanOrEqual(20 * 60_000);
  }
});

test('a day ticket wins over two singles', () => {
  const [{ journeys, cost }] = plan('Toton Lane', WORK, { noCar: true }).days;
  expect([...journeys.map((each) => each.cost.amount), cost.amount]).toEqual([3.3, 3.3, 5.4]);
});

test('parking is charged for the real stay, and not at home or at the school gate', () => {
  const parking = (visits) =>
    plan('Toton Lane', visits, { form: 'car' })
      .days[0].cost.parts.filter(({ kind }) => kind === 'parking')
      .map(({ amount }) => amount);
  expect(parking(['Old Market Square@09:00-10:00'])).toEqual([5.5]);
  expect(parking(['Old Market Square@09:00-15:30'])).toEqual([16]);
  expect(parking(['Old Market Square+5'])).toEqual([]);
});

test('a car or a bike that is left at a site is collected there', () => {
  for (const vehicle of ['car', 'cycle']) {
    const [day] = plan('Ruddington', WORK, { form: `${vehicle}-transit` }).days;
    expect(formsOf(day)).toEqual([`${vehicle}-transit`, `transit-${vehicle}`]);
    expect(day.journeys[1].site).toEqual(day.journeys[0].site);
  }
});

test('a car that starts the day at a site is brought home', () => {
  const { days } = plan('Ruddington', WORK, { parkedAt: 'Clifton South' });
  expect(days.length).toBeGreaterThan(0);
  for (const day of days) expect(day.journeys.at(-1).legs.some(({ mode }) => mode === 'car')).toBe(true);
});

test('it says which visit breaks the day, and by how much', () => {
  const late = plan('Toton Lane', ['Old Market Square@09:00-10:00', 'Hucknall@10:05-11:00']);
  expect(late.days).toEqual([]);
  expect(late.notes[0]).toMatch(
    /^This day cannot be done\. From Old Market Square, .* Hucknall.* is 10:\d\d, which is \d+ min late\.$/,
  );
  const night = plan('Toton Lane', ['Old Market Square@20:00-02:00']);
  expect(night.days.map(formsOf)).toEqual([['car', 'car']]);
  expect(night.notes[0]).toMatch(
    /^This day cannot be done without the car\. The last (tram|bus) from .* leave Old Market Square .* sooner\.$/,
  );
});

test.each([
  [['QMC'], /is not a visit.*PLACE@FROM-UNTIL/],
  [['QMC@9-5'], /is not a visit/],
  [['QMC@17:00-09:00'], /go back in time/],
  [[], /from 1 to 8 visits/],
  [Array(9).fill('QMC+5'), /from 1 to 8 visits/],
  [['QMC+5', 'QMC+5'], /same place/],
])('%j is refused', (visits, message) => {
  expect(() => plan('Carlton', visits)).toThrow(message);
});

test('there and back is priced on the real way back, and says when there is none', () => {
  const budgetAt = (at) => {
    const ends = { from: 'Toton Lane', to: 'Old Market Square', at, now: 0, arriveBy: false };
    const request = { ...ends, priority: 'balanced', preferences: DEFAULT_PREFERENCES };
    const tram = advise(city, plannedQuery(city, request)).journeys.find(({ form }) => form === 'transit');
    return budgetsFor(city, request, [tram], 5)[0];
  };
  const [morning, night] = [budgetAt('2027-03-10T08:00'), budgetAt('2027-03-10T23:00')];
  expect([morning.hasWayBack, morning.alone.amount, night.hasWayBack]).toEqual([true, 5.4, false]);
  expect(morning.back.purchase.rides[0].depart).toBeGreaterThan(Date.parse('2027-03-10T16:00Z') / 1000);
});
