/* Keeps Park & Ride to the hours when its sites are open. */
import { HOUR, type Instant, localDay } from '../../../calendar/clock.ts';
import { type City, NONE } from '../../../city/city.ts';
import { shutPeriods } from '../../../city/closure-hours.ts';
import type { Seconds } from '../../../quantities.ts';
import { FORWARD } from '../../direction.ts';
import { leavesVehicle } from '../form.ts';
import type { Candidate } from '../searching/candidate.ts';
import { type Context, contextAt, finishOf, outsetOf } from '../searching/context.ts';
import type { Site } from './sites.ts';

/** A journey is moved no further than this to find its site open. */
const LONGEST_WAIT_SECONDS = 2 * HOUR;

function shutPeriodAt({ sites, header }: City, site: number, at: Instant): [from: Instant, to: Instant] | undefined {
  const day = localDay(header.timeZone, at);
  const edges = shutPeriods(sites.hours.at(site), header, day - 1, day + 1);
  const next = edges.findIndex((edge) => edge > at);
  return next % 2 === 1 ? [edges[next - 1], edges[next]] : undefined;
}

/** How far on in search time a journey must be for its site to be open. Infinity if the car would be locked in. */
export function waitFor({ city, query, direction }: Context, { form, legs, site, arrive }: Candidate): Seconds {
  if (site!.index === NONE || !city.sites.hours.at(site!.index)) return 0;
  const drive = legs.find(({ mode }) => mode === 'car')!;
  const parks = leavesVehicle({ form });
  const there = parks ? drive.arrive : drive.depart;
  const shut = shutPeriodAt(city, site!.index, there);
  if (shut) return direction === FORWARD ? shut[1] - there : there + 1 - shut[0];
  // The way back is taken to mirror the way out, after the stay.
  const back = arrive + query.stayHours * HOUR + (arrive - there);
  return parks && shutPeriodAt(city, site!.index, back) ? Infinity : 0;
}

type SiteSearch = (context: Context, sites: Site[]) => Candidate[];

/** Searches again without a site that turns out to be shut, and tries that one by itself when it is open. */
export function whileOpen(context: Context, sites: Site[], search: SiteSearch): Candidate[] {
  const found = sites.length > 0 ? search(context, sites) : [];
  const shut = found.find((candidate) => waitFor(context, candidate) > 0);
  if (!shut) return found;
  const { direction } = context;
  const wait = waitFor(context, shut);
  const own = sites.filter(({ index }) => index === shut.site!.index);
  const others = sites.filter((site) => !own.includes(site));
  const moved = (): Context => contextAt(context, direction, direction * (outsetOf(context, shut) + wait));
  const later = wait <= LONGEST_WAIT_SECONDS ? whileOpen(moved(), own, search) : [];
  const open = found.filter(
    (candidate) => candidate.site!.index === shut.site!.index && waitFor(context, candidate) === 0,
  );
  return [...open, ...whileOpen(context, others, search), ...later].toSorted(
    (a, b) => finishOf(context, a) - finishOf(context, b),
  );
}
