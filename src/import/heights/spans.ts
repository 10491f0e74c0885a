/* Bridges and tunnels, which do not follow the ground. */
import type { RowOf } from '../../city/city.ts';
import { spanned } from '../../city/drafting/spanning.ts';
import type { StreetsDraft } from '../../city/drafting/streets-draft.ts';
import { Flag, Trait } from '../../city/streets.ts';

export const isOffGround = ({ flags }: RowOf<'sections'>): boolean => (flags & (Flag.bridge | Flag.tunnel)) !== 0;

/** Which junctions are part of the way over a bridge or through a tunnel, and so take their heights from its ends. */
export function junctionsAloft({ junctions, sections }: StreetsDraft): boolean[] {
  const [spans, stairs, roads] = [0, 0, 0].map(() => new Uint32Array(junctions.length));
  for (const section of sections) {
    const isStair = section.flags & Flag.steps || (section.traits ?? 0) & Trait.indoors;
    const counts = isOffGround(section) ? spans : isStair ? stairs : roads;
    counts[section.from]++;
    counts[section.to]++;
  }
  // Steps down from the middle of a bridge do not bring it to the ground. A dead end may be where the map was cut.
  const isAloft = junctions.map((_, i) => roads[i] === 0 && spans[i] > (stairs[i] > 0 ? 1 : 0));
  const anchored = spanned(
    isAloft.map((aloft) => (aloft ? NaN : 0)),
    sections.filter(isOffGround),
  );
  // One that meets no road must stand on whatever ends it has.
  return isAloft.map((aloft, i) => aloft && !(Number.isNaN(anchored[i]) && (spans[i] === 1 || stairs[i] > 0)));
}
