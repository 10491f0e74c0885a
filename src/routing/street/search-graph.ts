/*
 * The turn graph as a search in one direction reads it. A search spends most of its time waiting for memory, so all that it
 * needs of a state is in one record:
 *
 *   states: | arc rank firstTurn best | arc rank firstTurn best | …     and one more, for the end of the last state's turns
 *
 * `rank` is that of the junction whose potential holds beyond the arc, or NONE on the destination-only roads where a search
 * begins, of which potentials know nothing. `best` is the label to beat there, and is NONE between searches.
 */
import { type City, derived, NONE } from '../../city/city.ts';
import type { ListColumn } from '../../city/columns.ts';
import type { ArcIndex } from '../../city/quantities.ts';
import { arcEnd, arcStart, Barrier, opposite } from '../../city/streets.ts';
import { roadHierarchy } from './networks.ts';
import { reverseTurnsOf, Stage, type TurnGraph, turnGraphOf } from './turn-graph.ts';

export const ARC = 0;
export const RANK = 1;
export const FIRST_TURN = 2;
export const BEST = 3;
export const FIELDS = 4;

export interface SearchGraph extends Pick<TurnGraph, 'startOf' | 'histories'> {
  states: Int32Array;
  /**
   * The states that each one leads to, end to end. Those on destination-only roads that there is no way out of come last, as
   * their complements (~state).
   */
  turns: Int32Array;
}

/** At a barrier there is nothing for it but to go back. */
export function rankBeyond(city: City, onward: ArcIndex): number {
  const { junctions, sections } = city;
  const junction = arcEnd(sections, onward);
  return roadHierarchy(city).rankOf[junctions.barrier[junction] & Barrier.car ? arcStart(sections, onward) : junction];
}

function packed(city: City, { starts, values: onward }: ListColumn, forward: boolean): SearchGraph {
  const { arcOf, stageOf, startOf, histories } = turnGraphOf(city);
  const [firstStage, lastStage] = forward ? [Stage.leaving, Stage.arriving] : [Stage.arriving, Stage.leaving];
  const [states, turns] = [new Int32Array(FIELDS * starts.length), new Int32Array(onward.length)];
  for (let state = 0; state < arcOf.length; state++) {
    const arc = arcOf[state];
    const isBounded = stageOf[state] !== firstStage;
    states[FIELDS * state + ARC] = arc;
    states[FIELDS * state + RANK] = isBounded ? rankBeyond(city, forward ? arc : opposite(arc)) : NONE;
    states[FIELDS * state + BEST] = NONE;
    states[FIELDS * (state + 1) + FIRST_TURN] = starts[state + 1];
    for (let i = starts[state], front = i, back = starts[state + 1]; front < back; i++) {
      if (stageOf[onward[i]] === lastStage) turns[--back] = ~onward[i];
      else turns[front++] = onward[i];
    }
  }
  return { states, turns, startOf, histories };
}

export const forwardGraphOf = derived((city: City) => packed(city, turnGraphOf(city).next, true));
export const backwardGraphOf = derived((city: City) => packed(city, reverseTurnsOf(turnGraphOf(city)).previous, false));
