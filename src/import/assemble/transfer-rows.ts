/* The ways of changing between rides: walks along the streets, then what the feeds themselves say. */
import { indexPaths } from '../../city/box-tree.ts';
import { NONE, type RowOf, type Rows } from '../../city/city.ts';
import { around, metresBetween } from '../../city/geometry.ts';
import { hasHeights } from '../../city/heights.ts';
import type { Terrain } from '../../city/obstacles.ts';
import { Barrier, Flag, Trait } from '../../city/streets.ts';
import { NO_CHANGE } from '../../city/timetable.ts';
import { once } from '../../once.ts';
import type { Door } from '../../routing/street/doors.ts';
import { DETOUR, ON_FOOT, STEP_FREE, type WalkOption, walksFrom } from '../../routing/street/walking.ts';
import type { LineDraft, TimetableDraft, TransferDraft, TripDraft } from '../draft.ts';
import { type NumberedStops, storedSeconds } from './stop-links.ts';
import type { TimetableRows } from './timetable-rows.ts';

/** The longest walk between two rides, unless the feed itself offers a longer one. */
const TRANSFER_METRES = 500;
/** The longest way round a gate that may be shut. */
const ROUND_GATE_METRES = 1600;
/** No vehicle waits for someone who has further than this to come. */
const TIMED_METRES = 400;
const METRES_PER_SECOND = 4.8 / 3.6;

type Transfer = RowOf<'transfers'>;

function percentOf({ metres, effortMetres }: WalkOption): number {
  const percent = Math.min(255, Math.round((100 * effortMetres) / metres));
  return percent === 100 ? 0 : percent || 0;
}

/** The walks from each stop to each other. Most pairs have one, and a pair with a gate between has its ways round. */
class Walks {
  private readonly byPair = new Map<number, Transfer[]>();

  constructor(private readonly stops: NumberedStops['stops']) {}

  get(from: number, to: number): Transfer[] {
    return this.byPair.get(from * this.stops.length + to) ?? [];
  }

  set(from: number, to: number, transfers: Transfer[]): void {
    this.byPair.set(from * this.stops.length + to, transfers);
  }

  /** A walk that the feed vouches for, which may use subways and concourses that the map lacks. */
  vouched(from: number, to: number): Transfer {
    const known = this.get(from, to);
    const direct = DETOUR * metresBetween(this.stops[from].point, this.stops[to].point);
    const metres = Math.min(...known.map((walk) => walk.metres), direct);
    const stepFreeMetres = known.length > 0 ? Math.min(...known.map((walk) => walk.stepFreeMetres)) : metres;
    return { from, to, metres, stepFreeMetres, leastSeconds: 0 };
  }

  get all(): Transfer[] {
    return [...this.byPair.values()].flat().toSorted((a, b) => a.from - b.from || a.to - b.to);
  }
}

function streetWalks(terrain: Terrain, { stops }: NumberedStops, doors: readonly Door[], served: number[]): Walks {
  const stopsIn = indexPaths(served.length, (i) => [stops[served[i]].point]);
  const hindersWheels =
    hasHeights(terrain) ||
    terrain.sections.flags.some((flags) => flags & Flag.steps) ||
    terrain.sections.traits.some((traits) => traits & Trait.steep) ||
    terrain.sections.surface.some(Boolean) ||
    terrain.junctions.barrier.some((bits) => bits & Barrier.wheelchair);
  const walks = new Walks(stops);

  const transfersOver = (from: number, to: number, plain: WalkOption[], stepFree: WalkOption[]): Transfer[] => {
    const isSimple = [plain, stepFree].every((options) => options.length === 1 && options[0].gates.length === 0);
    if (isSimple && stops[from].insideSeconds === undefined && stops[to].insideSeconds === undefined) {
      const [[{ metres }], [{ metres: stepFreeMetres }]] = [plain, stepFree];
      const efforts = { effort: percentOf(plain[0]), stepFreeEffort: percentOf(stepFree[0]) };
      return [{ from, to, metres, stepFreeMetres, ...efforts, leastSeconds: 0 }];
    }
    const byGates = new Map<string, Transfer>();
    const add = (walk: WalkOption, isStepFree: boolean): void => {
      const { metres, effortMetres, gates: passed } = walk;
      const key = isStepFree ? 'stepFreeInsideSeconds' : 'insideSeconds';
      const inside = (stops[from][key] ?? 0) + (stops[to][key] ?? 0);
      if (inside === Infinity) return;
      const gates = passed.flatMap((gate) => [gate.closure, Math.round(gate.metres)]);
      const row = byGates.get(String(gates)) ?? {
        from,
        to,
        metres: Infinity,
        stepFreeMetres: Infinity,
        leastSeconds: 0,
        gates,
      };
      row[isStepFree ? 'stepFreeMetres' : 'metres'] = metres;
      row[isStepFree ? 'stepFreeEffort' : 'effort'] = percentOf(walk);
      if (inside > 0)
        row[isStepFree ? 'stepFreeWalkSeconds' : 'walkSeconds'] = storedSeconds(
          inside + effortMetres / METRES_PER_SECOND,
        );
      byGates.set(String(gates), row);
    };
    for (const walk of plain) add(walk, false);
    for (const walk of stepFree) add(walk, true);
    // A step-free walk will do for anyone.
    return [...byGates.values()].map((row) =>
      row.metres < Infinity
        ? row
        : { ...row, metres: row.stepFreeMetres, effort: row.stepFreeEffort, walkSeconds: row.stepFreeWalkSeconds },
    );
  };

  for (const from of served) {
    const walksTo = walksFrom(terrain, ON_FOOT, doors[from], TRANSFER_METRES);
    const roundTo = once(() => walksFrom(terrain, ON_FOOT, doors[from], ROUND_GATE_METRES));
    const stepFreeTo = hindersWheels && walksFrom(terrain, STEP_FREE, doors[from], 2 * TRANSFER_METRES);
    for (const i of stopsIn(around(stops[from].point, TRANSFER_METRES))) {
      const to = served[i];
      if (to === from) continue;
      const near = walksTo(doors[to]);
      const isGated = near.length > 0 && near.every(({ gates }) => gates.length > 0);
      const plain = isGated ? roundTo()(doors[to]) : near;
      if (plain.length > 0)
        walks.set(from, to, transfersOver(from, to, plain, stepFreeTo ? stepFreeTo(doors[to]) : plain));
      if (stops[from].stationId !== '' && stops[from].stationId === stops[to].stationId)
        walks.set(from, to, [walks.vouched(from, to)]);
    }
  }
  return walks;
}

/** A rule's rows: one for each pair of the rows that its trips have. None if it is for a line that does not run. */
function ruleRows(
  { only = {}, isTimed }: TransferDraft,
  { from, to, metres, stepFreeMetres, leastSeconds }: Transfer,
  { lineRow, tripRows }: TimetableRows,
): RowOf<'transferRules'>[] {
  const [fromLine, toLine] = [only.fromLine, only.toLine].map((line?: LineDraft) => (line ? lineRow(line) : NONE));
  const [fromTrips, toTrips] = [only.fromTrip, only.toTrip].map((trip?: TripDraft) => (trip ? tripRows(trip) : [NONE]));
  if (fromLine === undefined || toLine === undefined) return [];
  const rule = {
    from,
    to,
    fromLine,
    toLine,
    leastSeconds,
    isTimed: Number(isTimed === true && metres <= TIMED_METRES),
    metres,
    stepFreeMetres,
  };
  return fromTrips.flatMap((fromTrip) => toTrips.map((toTrip) => ({ ...rule, fromTrip, toTrip })));
}

export function transferRows(
  terrain: Terrain,
  timetables: readonly TimetableDraft[],
  numbered: NumberedStops,
  doors: readonly Door[],
  rides: TimetableRows,
  served: number[],
): Pick<Rows, 'transfers' | 'transferRules'> & { changeSeconds: Map<number, number> } {
  const { numbers } = numbered;
  const walks = streetWalks(terrain, numbered, doors, served);

  const pathways = new Set<Transfer>();
  for (const { metres, stepFreeMetres, seconds, stepFreeSeconds, ...ends } of timetables.flatMap(
    (each) => each.pathways ?? [],
  )) {
    const [from, to] = [numbers.get(ends.from)!, numbers.get(ends.to)!];
    const [walkSeconds, stepFreeWalkSeconds] = [seconds, stepFreeSeconds].map(storedSeconds);
    const pathway = { from, to, metres, stepFreeMetres, leastSeconds: 0, walkSeconds, stepFreeWalkSeconds };
    walks.set(from, to, [pathway]);
    pathways.add(pathway);
  }

  /** A rule that gives no time says nothing of the way, and one that does knows less of it than a pathway. */
  const walksUnder = (from: number, to: number, leastSeconds: number): Transfer[] => {
    if (from === to) return [{ from, to, metres: 0, stepFreeMetres: 0, leastSeconds }];
    const known = walks.get(from, to);
    const stand = known.length > 0 && (leastSeconds === 0 || pathways.has(known[0]));
    return (stand ? known : [walks.vouched(from, to)]).map((walk) => ({ ...walk, leastSeconds }));
  };

  const general = new Map<string, { rule: TransferDraft; under: Transfer[] }>();
  const particular: { rule: TransferDraft; under: Transfer[] }[] = [];
  for (const rule of timetables.flatMap((timetable) => timetable.transfers)) {
    const [from, to] = [numbers.get(rule.from), numbers.get(rule.to)];
    if (from === undefined || to === undefined) continue;
    const under = walksUnder(from, to, storedSeconds(rule.leastSeconds ?? Infinity));
    if (rule.only) particular.push({ rule, under });
    else general.set(`${from} ${to}`, { rule, under });
  }

  const changeSeconds = new Map<number, number>();
  for (const { under } of general.values()) {
    const [{ from, to, leastSeconds }] = under;
    if (from === to) changeSeconds.set(from, leastSeconds);
    else walks.set(from, to, leastSeconds === NO_CHANGE ? [] : under);
  }
  const exceptions = [...[...general.values()].filter(({ rule }) => rule.isTimed), ...particular];
  return {
    changeSeconds,
    transfers: walks.all,
    transferRules: exceptions.flatMap(({ rule, under }) => ruleRows(rule, under[0], rides)),
  };
}
