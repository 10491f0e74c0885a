/* What the two orders of a Park & Ride's halves have in common. */
import type { Drive } from '../../street/drive-query.ts';
import type { TransitPath } from '../../transit/transit-query.ts';
import type { Candidate, FormSearch } from '../candidate.ts';
import type { DoorSource } from './driving.ts';
import type { Site } from './sites.ts';

/** Up to this many sites, a search to each costs less than the scans that would rule some out. */
export const FEW_SITES = 12;

export type Join = (site: Site, drive: Drive, path: TransitPath) => Candidate;

export interface Halves {
  /** The fastest way, however far it drives. */
  fastest(): Candidate[];
  /** The fastest of the ways that drive less than the limit. */
  fastestWithinLimit(): Candidate[];
  cheapestByDeadline: FormSearch['cheapestByDeadline'];
}

export const atSites = (sites: Site[], found: (Drive | TransitPath)[]): DoorSource[] =>
  found.map(({ target, time, cost }) => ({ end: sites[target], time, cost }));
