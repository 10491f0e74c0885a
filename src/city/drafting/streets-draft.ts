/* Streets while they are being made, from a map or from a drawing: rows that can still be changed. */
import type { RowOf } from '../city.ts';
import type { Path } from '../geometry.ts';

export interface StreetsDraft {
  junctions: RowOf<'junctions'>[];
  sections: RowOf<'sections'>[];
  bannedTurns: RowOf<'bannedTurns'>[];
  closures?: RowOf<'closures'>[];
  ferries?: RowOf<'ferries'>[];
  tolls?: RowOf<'tolls'>[];
  trackDoors?: RowOf<'trackDoors'>[];
}

export interface Track {
  /** Tracks that join share a point. */
  path: Path;
  forTrams: boolean;
}
