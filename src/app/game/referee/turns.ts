import type { RoundChoice } from '../../../game/class/codes.ts';
import { askReferee } from './referee.ts';
import type { MoveView, Turn } from '../../../game/views/round-views.ts';

/** All that a turn depends on. */
export type TurnQuestion = [choice: RoundChoice, moves: number[], device: boolean | number[]];

/** The referee's answers. It works out the next turns while the player thinks, so that a tap need not wait for it. */
export class Turns {
  private asked = new Map<string, Promise<Turn>>();
  private foreseeing?: object;

  private ask(question: TurnQuestion): Promise<Turn> {
    const key = JSON.stringify(question);
    if (!this.asked.has(key))
      this.asked.set(
        key,
        askReferee((referee) => referee.turn(...question)),
      );
    return this.asked.get(key)!;
  }

  /** The turn that is to be played. The others that were foreseen are forgotten. */
  take(question: TurnQuestion): Promise<Turn> {
    const turn = this.ask(question);
    [this.asked, this.foreseeing] = [new Map(), undefined];
    return turn;
  }

  /** One at a time, so that a move that was not foreseen waits behind one other at most. */
  async foresee([choice, moves, device]: TurnQuestion, options: readonly MoveView[]): Promise<void> {
    const mine = (this.foreseeing = {});
    for (const option of options) {
      // A failure is reported if that move is made.
      await this.ask([choice, [...moves, option.choice], device]).catch(() => {});
      if (this.foreseeing !== mine) return;
    }
  }
}
