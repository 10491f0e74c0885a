/* The half of a Park & Ride that is made in the traveller's own vehicle, before the ride or after it. */
import type { Instant } from '../../../calendar/clock.ts';
import type { Metres } from '../../../quantities.ts';
import type { Direction, SearchTime } from '../../direction.ts';
import type { Obstacle } from '../note.ts';
import type { Priority } from '../query.ts';
import type { DraftLeg } from '../searching/candidate.ts';
import type { Context, End } from '../searching/context.ts';
import type { DoorSource, DriveLimits } from './driving.ts';
import type { Site } from './sites.ts';

/** From one of a search's sources to one of its targets, from door to door. */
export interface Way {
  source: number;
  target: number;
  time: SearchTime;
  cost: number;
}

export interface Feeder<Own extends Way> {
  mode: 'car' | 'cycle';
  /** The name of the site where the vehicle is known to be. */
  waitingAt?: string;
  /** Why it cannot be used at all, if that is plain before searching. */
  whyNot(): Obstacle | undefined;
  /** Those that are worth trying. */
  sites(): Site[];
  /** A way to a site must be shorter than this to be of any use. */
  limitMetres(): Metres;
  /** For guessing how soon a site is reached. A feeder that knows its one way to each site has no need. */
  crowMetresPerSecond?: number;
  /** The best way to each target. */
  search(when: Context, priority: Priority, sources: DoorSource[], targets: End[], limits?: DriveLimits): Own[];
  /** To the far end. */
  cheapestBy(when: Context, priority: Priority, sources: DoorSource[], deadline: SearchTime): Own[];
  quickestUnder(when: Context, metres: Metres, sources: DoorSource[], targets: End[]): Own[];
  metresOf(way: Own): Metres;
  /** Timed forward from `at`, or back from it. */
  legsOf(way: Own, ends: [End, End], direction: Direction, at: Instant): DraftLeg[];
}
