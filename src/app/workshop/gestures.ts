/* What a tap or a drag on the town does, with each tool. */
import { storedPoint } from '../../city/columns.ts';
import { between, metresBetween, type Point, project } from '../../city/geometry.ts';
import { simplified } from '../../import/simplify.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { problemsOf } from '../../town/checks.ts';
import type { Drawing, Line, Section } from '../../town/drawing.ts';
import { addCall, stopAt } from '../../town/edits/lines.ts';
import { addSite, changeSite } from '../../town/edits/sites.ts';
import { addSection, changeSection, dropJunction, junctionAt, moveJunction, pathOf } from '../../town/edits/streets.ts';
import { hopsOf, nearest, targetAt } from '../../town/network.ts';
import type { Bench } from './bench.ts';
import type { Drag, Touch } from './surface.ts';

/** A section's bends, and the middles of its straight parts, which become bends when they are pulled. */
export function handlesOf(drawing: Drawing, section: Section): { point: Point; bend: number; isNew: boolean }[] {
  const path = pathOf(drawing, section);
  return [
    ...path.slice(1).map((point, bend) => ({ point: between(path[bend], point, 0.5), bend, isNew: true })),
    ...section.bends.map((point, bend) => ({ point, bend, isNew: false })),
  ];
}

function drawTo(
  bench: Bench,
  { point, reachMetres }: Touch,
  from = bench.junction?.name,
  bends: Point[] = [],
  before = bench.drawing,
): void {
  const [drawing, to] = junctionAt(before, targetAt(before, point, reachMetres));
  const joined = from ? addSection(drawing, from, to, bends, { roadClass: bench.newRoads }) : drawing;
  bench.edit(() => joined, to === from ? {} : { junction: to });
}

function addStop(bench: Bench, line: Line, { point, reachMetres }: Touch): void {
  const position = Math.min(line.calls.length, (bench.chosen.call ?? Infinity) + 1);
  bench.edit(
    (drawing) => {
      const stop = nearest(drawing.stops, point, reachMetres);
      const target = targetAt(drawing, point, reachMetres);
      if (!stop && target.kind === 'ground' && line.mode === 'bus')
        throw new InputError(t('A bus stops on a road; tap a junction or a road, or draw one there first.'));
      const [withStop, name] = stop ? [drawing, stop.name] : stopAt(drawing, target);
      return addCall(withStop, line.id, name, position);
    },
    { line: line.id, call: position < line.calls.length ? position : undefined },
  );
}

export function tap(bench: Bench, touch: Touch): void {
  const { drawing, tab, line } = bench;
  const { point, reachMetres } = touch;
  if (tab === 'roads' && bench.isDrawing) return drawTo(bench, touch);
  if (tab === 'lines' && line) return addStop(bench, line, touch);
  if (tab === 'lines') {
    const isNear = (each: Line): boolean =>
      hopsOf(drawing, each).some(({ path }) => project(path, point).gapMetres < reachMetres);
    return bench.set({ chosen: { line: drawing.lines.find(isNear)?.id } });
  }
  if (tab === 'sites') {
    const site = nearest(drawing.sites, point, 1.8 * reachMetres);
    if (site) return bench.set({ chosen: { site: drawing.sites.indexOf(site) } });
    return bench.edit(() => addSite(drawing, point), { site: drawing.sites.length });
  }
  if (tab === 'checks') {
    const placed = problemsOf(drawing).flatMap((problem) => (problem.point ? [{ problem, point: problem.point }] : []));
    return bench.set({ chosen: { problem: nearest(placed, point, 1.8 * reachMetres)?.problem } });
  }
  const target = targetAt(drawing, point, reachMetres);
  if (target.kind === 'ground') return bench.set({ chosen: {} });
  const chosen = target.kind === 'junction' ? { junction: target.name } : { section: target.index };
  bench.set({ tab: 'roads', isDrawing: false, chosen });
}

function dragging(
  bench: Bench,
  moved: (point: Point) => Drawing,
  dropped = ({ point }: Touch): Drawing => moved(point),
): Drag {
  return {
    move: ({ point }) => bench.set({ preview: moved(point) }),
    end(touch) {
      bench.set({ preview: undefined });
      if (touch) bench.edit(() => dropped(touch));
    },
  };
}

function freehand(bench: Bench, from: string, start: Point, drawing = bench.drawing): Drag {
  const points = [start];
  return {
    move({ point }) {
      points.push(point);
      bench.set({ stroke: points });
    },
    end(touch) {
      bench.set({ stroke: undefined });
      if (!touch) return;
      const isClear = (point: Point): boolean =>
        [start, touch.point].every((end) => metresBetween(end, point) > touch.reachMetres);
      drawTo(bench, touch, from, simplified([...points, touch.point], touch.reachMetres / 6).filter(isClear), drawing);
    },
  };
}

export function grab(bench: Bench, { point, reachMetres, isMouse }: Touch): Drag | undefined {
  const { drawing, tab, section, chosen } = bench;
  if (tab === 'sites') {
    const site = drawing.sites.indexOf(nearest(drawing.sites, point, 1.8 * reachMetres)!);
    if (site < 0) return undefined;
    bench.set({ chosen: { site } });
    return dragging(bench, (to) => changeSite(drawing, site, { point: to }));
  }
  if (tab !== 'roads') return undefined;
  const handle = section && nearest(handlesOf(drawing, section), point, reachMetres);
  if (handle) {
    const bent = (to: Point): Point[] => section.bends.toSpliced(handle.bend, handle.isNew ? 0 : 1, storedPoint(to));
    return dragging(bench, (to) => changeSection(drawing, chosen.section!, { bends: bent(to) }));
  }
  // A finger that pans a crowded map is always near some junction, so it moves only the chosen one.
  const junction = nearest(
    drawing.junctions.filter(({ name }) => isMouse || name === chosen.junction),
    point,
    reachMetres,
  );
  // On blank paper there is nothing to pan to, so the first stroke is a road.
  if (bench.isDrawing && drawing.junctions.length === 0) {
    const [begun, first] = junctionAt(drawing, targetAt(drawing, point, reachMetres));
    return freehand(bench, first, point, begun);
  }
  if (!junction) return undefined;
  const { name } = junction;
  bench.set({ chosen: { junction: name } });
  if (bench.isDrawing) return freehand(bench, name, junction.point);
  return dragging(
    bench,
    (to) => moveJunction(drawing, name, to),
    (touch) => dropJunction(drawing, name, targetAt(drawing, touch.point, touch.reachMetres / 2, name)),
  );
}
