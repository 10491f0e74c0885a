/* One player's personal bests, and the round that they last played. */
import { isSameEdition } from './class/edition.ts';
import type { Setup } from './round.ts';
import { type GameData, type Go, NEW_GO } from './saved.ts';
import type { GameKit } from './views/kit.ts';

/** A mission by its number, or a round of one's own. */
export type SoloChoice = number | Setup;

const choiceOn = ({ numbersByPlace }: GameKit, choice: SoloChoice): SoloChoice =>
  typeof choice === 'number' ? (numbersByPlace[choice] ?? choice) : choice;

/** Equal for equal rounds, in whatever order their fields are. */
export const keyOf = (choice: SoloChoice): string =>
  typeof choice === 'number' ? String(choice) : String(Object.entries(choice).toSorted());

const isFor =
  (kit: GameKit, choice: SoloChoice) =>
  (best: GameData['bests'][number]): boolean =>
    kit.boardMarks.includes(best.boardMark) && keyOf(choiceOn(kit, best.choice)) === keyOf(choice);

/** A score is a share of the best that could be done at the time, so it stands when the rules change. */
export function bestScoreOf({ bests }: GameData, kit: GameKit, choice: SoloChoice): number | undefined {
  const scores = bests.filter(isFor(kit, choice)).map(({ score }) => score);
  return scores.length > 0 ? Math.max(...scores) : undefined;
}

export function withScore(data: GameData, kit: GameKit, choice: SoloChoice, score: number): GameData {
  const best = { boardMark: kit.boardMarks[0], choice, score: Math.max(score, bestScoreOf(data, kit, choice) ?? 0) };
  return { ...data, bests: [...data.bests.filter((each) => !isFor(kit, choice)(each)), best] };
}

export const withRun = (data: GameData, { boardMarks, edition }: GameKit, choice: SoloChoice, go: Go): GameData => ({
  ...data,
  run: { boardMark: boardMarks[0], edition, choice, go },
});

interface SoloRun {
  choice: SoloChoice;
  go: Go;
  isUnfinished: boolean;
  /** Its moves were made under other rules, so `go` is a new one. */
  startsAgain: boolean;
}

export function runOn({ run }: GameData, kit: GameKit): SoloRun | undefined {
  if (!run || !kit.boardMarks.includes(run.boardMark)) return undefined;
  const startsAgain = !isSameEdition(run.edition, kit.edition);
  const isUnfinished = run.go.stage !== 'debrief' && run.go.stage !== 'briefing';
  return { choice: choiceOn(kit, run.choice), go: startsAgain ? NEW_GO : run.go, isUnfinished, startsAgain };
}
