/*
 * What the two orders of a Park & Ride's halves have in common.
 *
 * Among many sites, the arrival by a likely one sets a deadline. A scan back from it gives each site a latest
 * departure, and a drive is searched for only where its lower bound meets that. With the ride first, no ride is
 * followed past the arrival by the first site reached. The answer is the same as by trying them all.
 */
import type { TransitPath } from '../../transit/transit-query.ts';
import type { Candidate, FormSearch } from '../searching/candidate.ts';
import type { DoorSource } from './driving.ts';
import type { Way } from './feeder.ts';
import type { Site } from './sites.ts';

/** Up to this many sites, a search to each costs less than the scans that would rule some out. */
export const FEW_SITES = 12;

export type Join<Own> = (site: Site, way: Own, path: TransitPath) => Candidate;

export interface Halves {
  /** The fastest way, however far the feeder goes. */
  fastest(): Candidate[];
  /** The fastest of those whose feeder goes less far than the limit. */
  fastestWithinLimit(): Candidate[];
  cheapestByDeadline: FormSearch['cheapestByDeadline'];
}

export const atSites = (sites: Site[], found: Way[]): DoorSource[] =>
  found.map(({ target, time, cost }) => ({ end: sites[target], time, cost }));
