/*
 * The turn graph as a search in one direction reads it. A search spends most of its time waiting for memory, so all that it
 * needs of a state is in one record:
 *
 *   states: | arc rank firstTurn best | arc rank firstTurn best | …     and one more, for the end of the last state's turns
 *
 * `rank` is that of the junction whose potential holds beyond the arc, or NONE on the destination-only roads where a search
 * begins, of which potentials know nothing. `best` is the label to beat there, and is NONE between searches.
 */
import { type City, derived, derivedAsWritten, NONE } from '../../city/city.ts';
import { arcEnd, arcStart, Barrier, Flag, opposite, sectionOf } from '../../city/streets.ts';
import type { ArcIndex } from '../../quantities.ts';
import { roadHierarchy } from './networks.ts';
import { Stage, type StateIndex, type TurnGraph, turnGraphOf } from './turn-graph.ts';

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

export const isLocal = ({ sections }: City, arc: ArcIndex): boolean =>
  (sections.flags[sectionOf(arc)] & Flag.destinationOnly) !== 0;

/** At a barrier there is nothing for it but to go back. */
export function rankBeyond(city: City, onward: ArcIndex): number {
  const { junctions, sections } = city;
  const junction = arcEnd(sections, onward);
  return roadHierarchy(city).rankOf[junctions.barrier[junction] & Barrier.car ? arcStart(sections, onward) : junction];
}

export const stateAfter = (turn: number): StateIndex => (turn < 0 ? ~turn : turn);

export const forwardGraphOf = derivedAsWritten((city: City): SearchGraph => {
  const { arcOf, stageOf, next, startOf, histories } = turnGraphOf(city);
  const { starts, values: onward } = next;
  const [states, turns] = [new Int32Array(FIELDS * starts.length), new Int32Array(onward.length)];
  for (let state = 0; state < arcOf.length; state++) {
    states[FIELDS * state + ARC] = arcOf[state];
    states[FIELDS * state + RANK] = stageOf[state] === Stage.leaving ? NONE : rankBeyond(city, arcOf[state]);
    states[FIELDS * state + BEST] = NONE;
    states[FIELDS * (state + 1) + FIRST_TURN] = starts[state + 1];
    for (let i = starts[state], front = i, back = starts[state + 1]; front < back; i++) {
      if (stageOf[onward[i]] === Stage.arriving) turns[--back] = ~onward[i];
      else turns[front++] = onward[i];
    }
  }
  return { states, turns, startOf, histories };
});

/** Each state's `firstTurn` is where its turns will end. */
function backwardStates(city: City, { states: ahead, turns }: SearchGraph): Int32Array {
  const states = new Int32Array(ahead.length);
  for (let i = 0; i < turns.length; i++) states[FIELDS * stateAfter(turns[i]) + FIRST_TURN]++;
  for (let at = 0; at < states.length - FIELDS; at += FIELDS) {
    const arc = ahead[at + ARC];
    const isArriving = isLocal(city, arc) && ahead[at + RANK] !== NONE;
    states[at + ARC] = arc;
    states[at + RANK] = isArriving ? NONE : rankBeyond(city, opposite(arc));
    states[at + BEST] = NONE;
    states[at + FIELDS + FIRST_TURN] += states[at + FIRST_TURN];
  }
  return states;
}

/** It is made from the forward one, which a device has kept. Each state's turns are filled in from their end. */
export const backwardGraphOf = derived((city: City): SearchGraph => {
  const forward = forwardGraphOf(city);
  const { states: ahead, turns: onward } = forward;
  const [states, turns] = [backwardStates(city, forward), new Int32Array(onward.length)];
  const addTurns = (areLeaving: boolean): void => {
    for (let state = ahead.length / FIELDS - 2; state >= 0; state--) {
      if ((ahead[FIELDS * state + RANK] === NONE) !== areLeaving) continue;
      for (let i = ahead[FIELDS * state + FIRST_TURN]; i < ahead[FIELDS * (state + 1) + FIRST_TURN]; i++)
        turns[--states[FIELDS * stateAfter(onward[i]) + FIRST_TURN]] = areLeaving ? ~state : state;
    }
  };
  addTurns(true);
  addTurns(false);
  return { ...forward, states, turns };
});

const rememberingOf = derived(({ states, histories }: SearchGraph) => {
  const byArc = new Map<ArcIndex, StateIndex[]>();
  for (const state of Object.keys(histories).map(Number)) {
    const arc = states[FIELDS * state + ARC];
    byArc.set(arc, [...(byArc.get(arc) ?? []), state]);
  }
  return byArc;
});

/** Every state that a drive can be in on an arc that cars may use. */
export function statesOn(city: City, graph: SearchGraph, arc: ArcIndex): StateIndex[] {
  const start = graph.startOf[arc];
  return [...(isLocal(city, arc) ? [start, start + 1] : [start]), ...(rememberingOf(graph).get(arc) ?? [])];
}
