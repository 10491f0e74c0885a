// How often advice is odd: the default's cards, the greenest's first journey, and advice late at night. `--list` names the queries.
import { isoTime, parseTime } from '../../src/calendar/clock.ts';
import { pointText } from '../../src/places/nearby.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { isPadded, ODDITIES, oddities, waitsForHours } from '../support/good-sense.ts';
import { builtInCity, haveCities, REAL, realCity } from '../support/real-cities.ts';
import { sampleQueries } from '../support/samples.ts';
import { report } from './timing.ts';

/** Half cross the city, and half are near its middle, where walking is a rival. */
const QUERIES = 100;
const recommendedOf = (journeys) => journeys.find(({ recommended }) => recommended);

function tally(city, day) {
  const { name, timeZone } = city.header;
  const counts = Object.fromEntries(
    ['journeys', 'carLeads', ...ODDITIES, 'paddedGreenest', 'nightAtAStop'].map((kind) => [kind, 0]),
  );
  const queries = [
    ...sampleQueries(city, day, QUERIES),
    ...sampleQueries(city, day, QUERIES, 2, { radius: 2500, apart: 500 }),
  ];
  for (const [i, sample] of queries.entries()) {
    const query = { ...sample, arriveBy: i % 5 === 0 };
    const ask = (changes) => advise(city, { ...query, ...changes }).journeys;
    const [lead] = ask({});
    if (!lead) continue;
    const late = recommendedOf(
      ask({ at: parseTime(`${day}T22:30`, timeZone, 0), arriveBy: false, forms: ['transit'] }),
    );
    const odd = [
      ...oddities(query, ask),
      ...(!query.arriveBy && isPadded(recommendedOf(ask({ priority: 'pollution' })), ask({ priority: 'time' }))
        ? ['paddedGreenest']
        : []),
      ...(late && waitsForHours(late) ? ['nightAtAStop'] : []),
    ];
    for (const kind of ['journeys', ...(lead.form === 'car' ? ['carLeads'] : []), ...odd]) counts[kind]++;
    if (odd.length > 0 && process.argv.includes('--list')) {
      const flags = `--from ${pointText(query.from.point)} --to ${pointText(query.to.point)} --at ${isoTime(timeZone, query.at)}`;
      console.error(`${name} ${odd}: ${flags}${query.arriveBy ? ' --arrive-by' : ''}`);
    }
  }
  return counts;
}

const figures = { 'built-in': tally(await builtInCity(), '2025-03-12') };
for (const [name, { day }] of Object.entries(haveCities ? REAL : {})) figures[name] = tally(await realCity(name), day);
report(figures);
