/* Where a way crosses water without a bridge. */
import { ferryRowsOf, isFerry } from '../../city/ferries.ts';
import { arcHas, arcStart, Barrier, roadName, sectionOf, Side, type Streets } from '../../city/streets.ts';
import type { Seconds } from '../../quantities.ts';
import type { Stretch } from './stretch.ts';

/** `road` is empty for one with no name. */
export type Water =
  { code: 'ford'; road: string } | { code: 'ferry'; road: string; waitSeconds: Seconds; isEstimated: boolean };

/** Undefined if it does not. */
export function watersAlong(streets: Streets, stretches: readonly Stretch[]): Water[] | undefined {
  const { junctions, sections, ferries } = streets;
  const waters: Water[] = [];
  let isAfloat = false;
  for (let i = 0; i < stretches.length; i++) {
    const { arc, fromMetres, toMetres } = stretches[i];
    if (toMetres === fromMetres) continue;
    const section = sectionOf(arc);
    if (isFerry(streets, section)) {
      const [row, road] = [ferryRowsOf(ferries).get(section)!, roadName(streets, section)];
      const last = waters.at(-1);
      const before = isAfloat && last?.code === 'ferry' && last.road === road ? last : undefined;
      if (before) waters.pop();
      const waitSeconds = (before?.waitSeconds ?? 0) + ferries.waitSeconds[row];
      waters.push({
        code: 'ferry',
        road,
        waitSeconds,
        isEstimated: before?.isEstimated || ferries.isEstimated[row] > 0,
      });
    } else if (
      arcHas(sections, arc, Side.ford) ||
      (i > 0 && junctions.barrier[arcStart(sections, arc)] & Barrier.ford)
    ) {
      const [road, last] = [roadName(streets, section), waters.at(-1)];
      if (last?.code !== 'ford' || last.road !== road) waters.push({ code: 'ford', road });
    }
    isAfloat = isFerry(streets, section);
  }
  return waters.length > 0 ? waters : undefined;
}
