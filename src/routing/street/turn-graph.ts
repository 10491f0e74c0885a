/*
 * The roads as a driver may use them. A state is an arc plus what must be remembered on it:
 *
 *  - the last few arcs, while they are the beginning of a banned turn that runs over several;
 *  - on a destination-only road, whether the car has come in from a through road, and so may not go out again.
 *
 * Most arcs need no memory and have one state. Any path through this graph is a legal drive.
 */
import { derived, NONE } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import {
  arcAllows,
  arcEnd,
  arcsLeaving,
  Barrier,
  Flag,
  opposite,
  sectionOf,
  type Streets,
} from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';

/** A drive leaves by destination-only roads, goes on through roads, and arrives by destination-only roads. */
export const Stage = { leaving: 0, through: 1, arriving: 2 } as const;

export interface TurnGraph {
  arcOf: Int32Array;
  /** The state in which a drive begins on each arc; NONE where cars may not go. */
  startOf: Int32Array;
  statesOf: ListColumn;
  /** The `Stage` of a drive that each state belongs to. */
  stageOf: Uint8Array;
  next: ListColumn;
  previous: ListColumn;
}

/** Says what to remember after driving some arcs, or undefined if they end in a banned turn. */
function banWatcher({ bannedTurns }: Streets): { watched: Set<number>; after(arcs: number[]): number[] | undefined } {
  const bans = rowsOf(bannedTurns).map((row) => Array.from(bannedTurns.arcs.at(row)));
  const banned = new Set(bans.map(String));
  const begun = new Set(bans.flatMap((ban) => ban.map((_, length) => String(ban.slice(0, length)))));
  return {
    watched: new Set(bans.flat()),
    after(arcs) {
      const endings = arcs.map((_, i) => arcs.slice(i));
      if (endings.some((ending) => banned.has(String(ending)))) return undefined;
      return endings.find((ending) => ending.length === 1 || begun.has(String(ending)));
    },
  };
}

export const turnGraphOf = derived((streets: Streets): TurnGraph => {
  const { junctions, sections } = streets;
  const leaving = arcsLeaving(streets);
  const bans = banWatcher(streets);
  const isLocal = (arc: number): boolean => (sections.flags[sectionOf(arc)] & Flag.destinationOnly) !== 0;

  const arcOf: number[] = [];
  const stageOf: number[] = [];
  const add = (arc: number, inbound: boolean): number => {
    stageOf.push(inbound ? Stage.arriving : isLocal(arc) ? Stage.leaving : Stage.through);
    return arcOf.push(arc) - 1;
  };
  const startOf = new Int32Array(2 * sections.count).fill(NONE);
  for (let arc = 0; arc < startOf.length; arc++) {
    if (!arcAllows(sections, arc, Flag.car)) continue;
    startOf[arc] = add(arc, false);
    if (isLocal(arc)) add(arc, true); // Always the very next state.
  }

  const histories = new Map<number, number[]>();
  const remembering = new Map<string, number>();
  /** The state after a turn, or NONE if the turn may not be made. */
  const turn = (state: number, onto: number): number => {
    if (startOf[onto] === NONE || (stageOf[state] === Stage.arriving && !isLocal(onto))) return NONE;
    const inbound = isLocal(onto) && stageOf[state] !== Stage.leaving;
    if (!bans.watched.has(arcOf[state])) return startOf[onto] + Number(inbound);
    const history = bans.after([...(histories.get(state) ?? [arcOf[state]]), onto]);
    if (!history) return NONE;
    if (history.length === 1) return startOf[onto] + Number(inbound);
    const key = `${history} ${inbound}`;
    if (!remembering.has(key)) {
      remembering.set(key, add(onto, inbound));
      histories.set(remembering.get(key)!, history);
    }
    return remembering.get(key)!;
  };

  const starts = [0];
  const sources: number[] = [];
  const targets: number[] = [];
  for (let state = 0; state < arcOf.length; state++) {
    const arc = arcOf[state];
    const junction = arcEnd(sections, arc);
    const end = junctions.barrier[junction] & Barrier.car ? 0 : leaving.starts[junction + 1];
    let deadEnd = true;
    for (let i = leaving.starts[junction]; i < end; i++) {
      const onto = leaving.values[i];
      const target = onto === opposite(arc) ? NONE : turn(state, onto);
      if (target === NONE) continue;
      targets.push(target);
      if (isLocal(arc) || !isLocal(onto)) deadEnd = false;
    }
    const turnedRound = deadEnd ? turn(state, opposite(arc)) : NONE;
    if (turnedRound !== NONE) targets.push(turnedRound);
    while (sources.length < targets.length) sources.push(state);
    starts.push(targets.length);
  }

  const turnsInto = ListColumn.grouping(arcOf.length, targets.length, (i) => targets[i]);
  return {
    arcOf: new Int32Array(arcOf),
    startOf,
    stageOf: new Uint8Array(stageOf),
    statesOf: ListColumn.grouping(startOf.length, arcOf.length, (state) => arcOf[state]),
    next: new ListColumn(new Uint32Array(starts), new Int32Array(targets)),
    previous: new ListColumn(
      turnsInto.starts,
      turnsInto.values.map((i) => sources[i]),
    ),
  };
});
