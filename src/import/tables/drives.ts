/* Observed drives, and the traffic that they show. */
import { DAY, HOUR, type Instant, instantOf } from '../../calendar/clock.ts';
import type { City, FittedTraffic } from '../../city/city.ts';
import { metresOutside, type Point } from '../../city/geometry.ts';
import { sum } from '../../city/lists.ts';
import { sectionOf } from '../../city/streets.ts';
import { counted } from '../../city/text.ts';
import { figure } from '../../language/formats.ts';
import { liesOf } from '../../environment/arc-kinds.ts';
import { gradeOf, GRADES } from '../../environment/traffic-profiles.ts';
import { Traffic } from '../../environment/traffic.ts';
import { FORWARD } from '../../routing/direction.ts';
import { doorAt } from '../../routing/street/doors.ts';
import { BY_SECONDS } from '../../routing/street/drive-costs.ts';
import { searchDrives } from '../../routing/street/drive-search.ts';
import { kerbFor } from '../../routing/street/kerb.ts';
import { ON_FOOT } from '../../routing/street/walking.ts';
import { readTable, skimTable } from '../files/csv.ts';
import { type DateOrder, orderShownBy, partsOfMoment } from '../files/dates.ts';
import { Habit } from '../files/habit.ts';
import { numbersIn } from '../files/numbers.ts';
import { BadRow, type Row } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import { LIMITS } from '../limits.ts';
import type { Report } from '../report.ts';
import { fitFactors, foretold, PARTS, type Sample } from '../traffic-fit.ts';

const COLUMNS = ['from_lat', 'from_lon', 'to_lat', 'to_lon', 'at', 'seconds'];
const KERB_METRES = 300;
/** A drive that took this many times as long as the model says, or this many times less, went some other way. */
const UNBELIEVABLE = 6;
const FOLDS = 5;
/** With fewer drives than this, their own spread is no better a guide than the default. */
const ENOUGH_FOR_SPREAD = 50;

function sampleOf(city: City, row: Row, order: DateOrder | undefined): Sample {
  const { sections, header } = city;
  const { day, seconds, offsetSeconds } = row.moment('at', order);
  const at: Instant =
    offsetSeconds === undefined ? instantOf(header.timeZone, day, seconds) : day * DAY + seconds - offsetSeconds;
  const observedSeconds = numbersIn(row.required('seconds')).find((each) => each >= 20 && each <= 6 * HOUR);
  if (!observedSeconds) throw new BadRow('seconds is not from 20 to 21,600', row.text('seconds'));
  const kerbAt = (point: Point): NonNullable<ReturnType<typeof kerbFor>> => {
    const kerb = metresOutside(header.bounds, point) === 0 && kerbFor(city, ON_FOOT, doorAt(city, point));
    if (!kerb || kerb.walkMetres > KERB_METRES) throw new BadRow('an end of the drive is not near a road on the map');
    return kerb;
  };
  const [from, to] = ['from', 'to'].map((end) => kerbAt(row.point(`${end}_lat`, `${end}_lon`)));
  const traffic = new Traffic(city, at);
  const drive = searchDrives(city, traffic, {
    direction: FORWARD,
    cost: BY_SECONDS,
    sources: [{ spot: from, time: FORWARD * at, cost: 0 }],
    targets: [to],
  }).at(0);
  if (!drive) throw new BadRow('no road joins the ends of the drive');
  if (!(Math.abs(Math.log(observedSeconds / (drive.time - at))) < Math.log(UNBELIEVABLE)))
    throw new BadRow('the drive is too quick or too slow to have gone straight there', row.text('seconds'));

  const parts = Array.from({ length: 2 * PARTS }, () => 0);
  let now = at;
  drive.stretches.forEach(({ arc, fromMetres, toMetres }, i) => {
    const running =
      toMetres > fromMetres
        ? ((toMetres - fromMetres) / sections.metres[sectionOf(arc)]) * traffic.runningSeconds(arc, now)
        : 0;
    const queueing = i < drive.stretches.length - 1 ? traffic.queueSeconds(arc, now) : 0;
    const zone = PARTS * (liesOf(city)[arc] & 1);
    parts[zone + gradeOf(sections.roadClass[sectionOf(arc)])] += running;
    parts[zone + GRADES] += queueing;
    now += running + queueing;
  });
  return { hour: traffic.hourAt(at + observedSeconds / 2), observedSeconds, parts };
}

const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

/** `city` has the default traffic. */
export async function readDrives(file: Readable, city: City, report: Report): Promise<FittedTraffic> {
  report.begin(`Fitting the traffic to ${file.name}`);
  const samples: Sample[] = [];
  const dates = new Habit(orderShownBy);
  let [rows, passed] = [0, 0];
  await skimTable(file, COLUMNS, (row) => {
    rows++;
    dates.see(partsOfMoment(row.text('at'))?.date ?? '');
  });
  await readTable(file, { required: COLUMNS, amounts: ['seconds'], needs: 'some' }, report, (row) => {
    // A table is often in order of time or place, so those that are used are spread over all of it.
    if (samples.length * rows < ++passed * LIMITS.drivesFitted) samples.push(sampleOf(city, row, dates.way));
  });
  const factors = fitFactors(samples);
  const count = `${file.name}: traffic is fitted to ${counted(samples.length, 'drive')}${rows > LIMITS.drivesFitted ? ` spread over its ${figure(rows)}` : ''}`;
  if (samples.length < 2 * FOLDS) {
    report.tell(`${count}, which is too few to check it on.`);
    return factors;
  }

  const fits = Array.from({ length: FOLDS }, (_, fold) =>
    fitFactors(samples.filter((_sample, i) => i % FOLDS !== fold)),
  );
  const shares = samples.map((sample, i) => foretold(fits[i % FOLDS], sample) / sample.observedSeconds);
  const unfitted = samples.map(({ parts, observedSeconds }) => sum(parts) / observedSeconds);
  const [after, before] = [shares, unfitted].map((all) =>
    (
      100 *
      quantile(
        all.map((share) => Math.abs(share - 1)),
        0.5,
      )
    ).toFixed(1),
  );
  report.tell(`${count}. The median error on drives that the fit did not see is ${after}%, and without it ${before}%.`);
  const [quick, slow] = [0.85, 0.15].map((share) => Number((1 / quantile(shares, share)).toFixed(2)));
  return samples.length < ENOUGH_FOR_SPREAD
    ? factors
    : { ...factors, spread: [Math.max(0.3, Math.min(0.95, quick)), Math.min(2, Math.max(1.05, slow))] };
}
