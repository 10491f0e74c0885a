// A travel plan for the Royal Gwent Hospital in real Newport, against asking for advice one home at a time.
// Every home is a different point, so none shares another's work. `--homes=N` sets how many.
import { parseTime } from '../../src/calendar/clock.ts';
import { peopleOf } from '../../src/import/people.ts';
import { findPlace } from '../../src/places/place.ts';
import { filesOf } from '../../src/questions/travel-plan/files.ts';
import { totalsOf } from '../../src/questions/travel-plan/totals.ts';
import { travelPlanFor } from '../../src/questions/travel-plan/travel-plan.ts';
import { advise } from '../../src/routing/advice/advise.ts';
import { LONGEST_RIDE_SECONDS } from '../../src/routing/commute/rides.ts';
import { seeded } from '../support/random.ts';
import { REAL, realCity } from '../support/real-cities.ts';
import { megabytes, report, rounded, timed } from './timing.ts';

const count = Number(/--homes=(\d+)/.exec(process.argv.join(' '))?.[1] ?? 5000);
const [city, random, SAMPLE] = [await realCity('newport'), seeded(1), 200];
const settings = { to: 'Royal Gwent Hospital', at: `${REAL.newport.day}T08:45` };
const homes = Array.from({ length: count }, () => {
  const [lon, lat] = city.junctions.point.at(random.int(0, city.junctions.count - 1));
  return { lat: lat + random.next() / 5000, lon: lon + random.next() / 5000 };
});

const [to, at] = [findPlace(city, settings.to), parseTime(settings.at, city.header.timeZone, 0)];
const ask = ({ lon, lat }, more) =>
  advise(city, {
    from: { name: 'Home', point: [lon, lat], stops: [] },
    to,
    at,
    arriveBy: true,
    allowForSlowDrive: true,
    bike: true,
    ...more,
  });
homes.slice(0, 30).forEach((home) => ask(home));
const [askingMs] = await timed(() => homes.slice(0, SAMPLE).forEach((home) => ask(home)));
const [planMs, plan] = await timed(() => travelPlanFor(city, peopleOf(homes), settings, 0));
const [filesMs] = await timed(() => {
  for (const file of filesOf(plan, totalsOf(plan))) void file;
});

const agreement = ['car', 'transit', 'walk', 'cycle'].map((form) => {
  const agreeing = homes.slice(0, SAMPLE).filter((home, i) => {
    const theirs = ask(home, { forms: [form], priority: 'time' }).journeys.find(
      ({ depart }) => at - depart <= LONGEST_RIDE_SECONDS,
    );
    const ours = plan.people[i].found?.commute[form];
    return ours && theirs
      ? Math.abs(ours.arrive - ours.depart - (theirs.arrive - theirs.depart)) <= 1
      : !ours === !theirs;
  });
  return [`${form}Agrees`, agreeing.length / SAMPLE];
});
const oneByOneMs = (askingMs / SAMPLE) * count;
const figures = {
  homes: count,
  planMs: rounded(planMs),
  filesMs: rounded(filesMs),
  oneByOneMs: rounded(oneByOneMs),
  planShare: rounded(planMs / oneByOneMs),
  shareWithFiles: rounded((planMs + filesMs) / oneByOneMs),
  peakMb: megabytes(1000 * process.resourceUsage().maxRSS),
  ...Object.fromEntries(agreement),
};
report(figures);
if (agreement.some(([, share]) => share < 0.95)) process.exitCode = 1;
