/*
 * The roads as a driver may use them. A state is an arc plus what must be remembered on it:
 *
 *  - the last few arcs, while they are the beginning of a banned turn that runs over several;
 *  - on a destination-only or private road, whether the car has come in from a more public one, and so may not go out again.
 *
 * Most arcs need no memory and have one state. Any path through this graph is a legal drive, but for closures.
 */
import { derived, NONE } from '../../city/city.ts';
import { ListColumn } from '../../city/columns.ts';
import {
  arcAllows,
  arcsLeaving,
  arcStart,
  Barrier,
  Flag,
  opposite,
  sectionOf,
  type Streets,
  Trait,
} from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { ArcIndex, Kind } from '../../quantities.ts';
import { IntList } from '../int-list.ts';

/** A drive leaves by private and then destination-only roads, goes on through roads, and arrives by the reverse. */
export const Stage = { leaving: 0, through: 1, arriving: 2 } as const;

export type StateIndex = Kind<'state'>;

export interface TurnGraph {
  arcOf: Int32Array;
  /** The state in which a drive begins on each arc; NONE where cars may not go. */
  startOf: Int32Array;
  /** The `Stage` of a drive that each state belongs to. */
  stageOf: Uint8Array;
  next: ListColumn;
  /** The arcs that a state remembers, its own last, if there are more than that one. */
  histories: Record<number, number[]>;
}

/** Says what to remember after driving some arcs, or undefined if they end in a banned turn. */
function banWatcher({ sections, bannedTurns, closures }: Streets): {
  watched: Uint8Array;
  after(arcs: number[]): number[] | undefined;
} {
  const always = rowsOf(bannedTurns).map((row) => Array.from(bannedTurns.arcs.at(row)));
  const banned = new Set(always.map(String));
  // A turn that is banned at some hours stays in the graph, but its beginning must be remembered just the same.
  const sometimes = rowsOf(closures).map((row) => Array.from(closures.arcs.at(row)));
  const bans = [...always, ...sometimes.filter(({ length }) => length > 2)];
  const begun = new Set(bans.flatMap((ban) => ban.map((_, length) => String(ban.slice(0, length)))));
  const watched = new Uint8Array(2 * sections.count);
  for (const arc of bans.flat()) watched[arc] = 1;
  return {
    watched,
    after(arcs) {
      const endings = arcs.map((_, i) => arcs.slice(i));
      if (endings.some((ending) => banned.has(String(ending)))) return undefined;
      return endings.find((ending) => ending.length === 1 || begun.has(String(ending)));
    },
  };
}

/** The states that need no memory of arcs, and then those that do, as they are found. */
class States {
  readonly arcs: IntList;
  readonly stages: IntList;
  readonly startOf: Int32Array;
  private readonly bans: ReturnType<typeof banWatcher>;
  /** By section: 0 for a through road, 1 for a destination-only one and 2 for a private one. */
  private readonly privacy: Uint8Array;
  readonly histories: TurnGraph['histories'] = {};
  private readonly remembering = new Map<string, number>();

  constructor(streets: Streets) {
    const { sections } = streets;
    this.bans = banWatcher(streets);
    this.privacy = sections.traits.map((traits, section) =>
      sections.flags[section] & Flag.destinationOnly ? 1 + Number((traits & Trait.privateToCars) !== 0) : 0,
    );
    [this.arcs, this.stages] = [new IntList(2 * sections.count), new IntList(2 * sections.count)];
    this.startOf = new Int32Array(2 * sections.count).fill(NONE);
    // By junction, so that the states to which one leads are side by side.
    for (const arc of arcsLeaving(streets).values) {
      if (!arcAllows(sections, arc, Flag.car)) continue;
      const isLocal = this.privacy[sectionOf(arc)] > 0;
      this.startOf[arc] = this.add(arc, isLocal ? Stage.leaving : Stage.through);
      if (isLocal) this.add(arc, Stage.arriving); // Always the very next state.
    }
  }

  private add(arc: ArcIndex, stage: number): number {
    this.stages.push(stage);
    return this.arcs.push(arc);
  }

  goesInward(from: number, to: number): boolean {
    return this.privacy[sectionOf(this.arcs.values[to])] > this.privacy[sectionOf(this.arcs.values[from])];
  }

  /** The state after a turn, or NONE if the turn may not be made. */
  turn(state: StateIndex, onto: ArcIndex): number {
    const arcOf = this.arcs.values;
    const stageOf = this.stages.values;
    const start = this.startOf[onto];
    const inward = this.privacy[sectionOf(onto)] - this.privacy[sectionOf(arcOf[state])];
    if (start === NONE || (stageOf[state] === Stage.arriving && inward < 0)) return NONE;
    const plain = stageOf[state] === Stage.arriving || inward > 0 ? start + 1 : start;
    if (!this.bans.watched[arcOf[state]]) return plain;
    const history = this.bans.after([...(this.histories[state] ?? [arcOf[state]]), onto]);
    if (!history) return NONE;
    if (history.length === 1) return plain;
    const key = `${history} ${stageOf[plain]}`;
    if (!this.remembering.has(key)) {
      this.remembering.set(key, this.add(onto, stageOf[plain]));
      this.histories[this.remembering.get(key)!] = history;
    }
    return this.remembering.get(key)!;
  }
}

function turnsOf(streets: Streets, states: States): ListColumn {
  const { junctions, sections } = streets;
  const { arcs } = states;
  const leaving = arcsLeaving(streets);
  const [starts, targets] = [new IntList(arcs.length), new IntList(2 * arcs.length)];
  starts.push(0);
  for (let state = 0; state < arcs.length; state++) {
    const back = opposite(arcs.values[state]);
    const junction = arcStart(sections, back);
    const end = junctions.barrier[junction] & Barrier.car ? 0 : leaving.starts[junction + 1];
    let deadEnd = true;
    for (let i = leaving.starts[junction]; i < end; i++) {
      const target = leaving.values[i] === back ? NONE : states.turn(state, leaving.values[i]);
      if (target === NONE) continue;
      targets.push(target);
      if (!states.goesInward(state, target)) deadEnd = false;
    }
    const turnedRound = deadEnd ? states.turn(state, back) : NONE;
    if (turnedRound !== NONE) targets.push(turnedRound);
    starts.push(targets.length);
  }
  return new ListColumn(new Uint32Array(starts.all), targets.all);
}

export const turnGraphOf = derived((streets: Streets): TurnGraph => {
  const states = new States(streets);
  const next = turnsOf(streets, states);
  const { arcs, startOf, stages, histories } = states;
  return { arcOf: arcs.all, startOf, stageOf: new Uint8Array(stages.all), next, histories };
});
