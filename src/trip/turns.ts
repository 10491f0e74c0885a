/* Where along a leg each of its steps lies. */
import { derived } from '../city/city.ts';
import { type Path, project, splitPath } from '../city/geometry.ts';
import type { ActiveLeg, CarLeg } from '../routing/advice/journey.ts';
import type { Step } from '../routing/street/directions.ts';

export interface Stretch {
  step: Step;
  /** From the start of the leg to its turn. */
  atMetres: number;
  path: Path;
}

export const stretchesOf = derived(({ steps, path }: ActiveLeg | CarLeg): Stretch[] => {
  const stretches: Stretch[] = [];
  let rest = path;
  for (const step of steps) {
    const last = stretches.at(-1);
    const { alongMetres } = project(rest, step.point);
    const [before, after] = splitPath(rest, alongMetres);
    if (last) last.path = before;
    stretches.push({ step, atMetres: (last?.atMetres ?? 0) + alongMetres, path: (rest = after) });
  }
  return stretches;
});

/** The stretch that begins with the next turn, for someone who has come so far. */
export const nextTurnOf = (leg: ActiveLeg | CarLeg, metres: number): Stretch | undefined =>
  stretchesOf(leg).find(({ atMetres }, i) => i > 0 && atMetres > metres);
