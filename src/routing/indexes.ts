/* What no advice can do without, and takes a pass over the whole city to work out. It is plain data, so that it can be kept. */
import { centresOf } from '../city/centres.ts';
import type { City, Derived } from '../city/city.ts';
import { obstacleIndexOf } from '../city/obstacles.ts';
import { sectionIndexOf } from '../city/section-index.ts';
import { arcsLeaving } from '../city/streets.ts';
import { arcKindsOf } from '../environment/arc-kinds.ts';
import { plainProfilesOf } from '../environment/traffic-profiles.ts';
import { addressTreeOf } from '../places/addresses.ts';
import { venueTreeOf } from '../places/nearby.ts';
import { metresWeightsOf } from './street/drive-potential.ts';
import { roadHierarchy } from './street/networks.ts';
import { forwardGraphOf } from './street/search-graph.ts';

/** In the order that advice wants them. */
export const INDEXES: readonly Derived<City, unknown>[] = [
  sectionIndexOf,
  venueTreeOf,
  addressTreeOf,
  obstacleIndexOf,
  centresOf,
  arcKindsOf,
  plainProfilesOf,
  arcsLeaving,
  roadHierarchy,
  forwardGraphOf,
  metresWeightsOf,
];
