// A day of four journeys, against one whole advice for each of those journeys in turn. Two visits have hours, and one floats.
import { HOUR, instantOf, localDay, MINUTE } from '../../src/calendar/clock.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { completed } from '../../src/routing/advice/query.ts';
import { placesOf } from '../../src/routing/day/day.ts';
import { planDay } from '../../src/routing/day/plan-day.ts';
import { haveCities, REAL, realCity } from '../support/real-cities.ts';
import { sampleQueries } from '../support/samples.ts';
import { interleaved, report, rounded } from './timing.ts';

if (!haveCities) process.exit(1);

const figures = {};
for (const name of ['nottingham', 'newport']) {
  const city = await realCity(name);
  const { timeZone } = city.header;
  const pairs = sampleQueries(city, REAL[name].day, 40);
  const at = instantOf(timeZone, localDay(timeZone, pairs[0].at), 8.5 * HOUR);
  const days = pairs.slice(0, 20).map(({ from, to }, i) => ({
    ...completed({ from, to: from, at }),
    visits: [
      { place: to, from: at, until: at + 10 * MINUTE },
      { place: pairs[20 + i].from, from: at + 1.5 * HOUR, until: at + 8 * HOUR },
      { place: pairs[20 + i].to, seconds: 20 * MINUTE },
    ],
  }));
  const fourAdvices = (day) =>
    placesOf(day)
      .slice(1)
      .map((to, i) => advise(city, { from: placesOf(day)[i], to, at: at + [-0.5, 0.2, 8, 9][i] * HOUR }));
  const { day, advices } = interleaved({ day: (each) => planDay(city, each), advices: fourAdvices }, days);
  figures[name] = { dayMs: day.medianMs, dayInAdvices: rounded((4 * day.medianMs) / advices.medianMs) };
}
report(figures);
