/* Where along a leg each of its steps lies. */
import { derived } from '../../city/city.ts';
import { type Path, project, splitPath } from '../../city/geometry.ts';
import type { ActiveLeg, CarLeg } from '../../routing/advice/journey.ts';
import type { Step } from '../../routing/street/directions.ts';

export interface Stage {
  step: Step;
  /** From the start of the leg to its turn. */
  atMetres: number;
  path: Path;
}

export const stagesOf = derived(({ steps, path }: ActiveLeg | CarLeg): Stage[] => {
  const stages: Stage[] = [];
  let rest = path;
  for (const step of steps) {
    const last = stages.at(-1);
    const { alongMetres } = project(rest, step.point);
    const [before, after] = splitPath(rest, alongMetres);
    if (last) last.path = before;
    stages.push({ step, atMetres: (last?.atMetres ?? 0) + alongMetres, path: (rest = after) });
  }
  return stages;
});

/** The stage that begins with the next turn, for someone who has come so far. */
export const nextTurnOf = (leg: ActiveLeg | CarLeg, metres: number): Stage | undefined =>
  stagesOf(leg).find(({ atMetres }, i) => i > 0 && atMetres > metres);
