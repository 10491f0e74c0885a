/* A drawing's streets and landscape, as rows for a city. */
import type { RowOf } from '../city/city.ts';
import { setControls, type Sign } from '../city/drafting/controls.ts';
import { bothWays, parseSpeed, sectionRow } from '../city/drafting/sections.ts';
import { fillSpeedLimits } from '../city/drafting/speed-limits.ts';
import { spanned } from '../city/drafting/spanning.ts';
import type { StreetsDraft, Track } from '../city/drafting/streets-draft.ts';
import { metresBetween } from '../city/geometry.ts';
import { storedHeight } from '../city/heights.ts';
import { AREA_KINDS } from '../city/landscape.ts';
import { Control, Flag, RoadClass } from '../city/streets.ts';
import type { Drawing, Junction, Section } from './drawing.ts';

const CONTROL_CODES = {
  none: Control.none,
  'give-way': Control.giveWay,
  roundabout: Control.roundabout,
  signals: Control.signals,
};

export const isArea = (kind: string): boolean => (AREA_KINDS as readonly string[]).includes(kind);

function flagsOf({ access, oneway, bridge, roadClass: className }: Section): number {
  const roadClass = RoadClass[className];
  const ways = oneway ? (vehicle: number): number => vehicle : bothWays;
  let flags = roadClass === RoadClass.motorway ? 0 : Flag.foot | ways(Flag.bike);
  if (roadClass < RoadClass.pedestrian || access === 'bus') flags |= ways(Flag.bus);
  if (roadClass < RoadClass.pedestrian && access !== 'bus') flags |= ways(Flag.car);
  if (bridge) flags |= Flag.bridge;
  return access === 'destination' ? flags | Flag.destinationOnly : flags;
}

/** A blank takes its neighbours' heights or, where no road leads to one, the nearest. */
function setHeights({ junctions, sections }: StreetsDraft, drawn: readonly Junction[]): void {
  const known = drawn.filter(({ heightMetres }) => heightMetres !== undefined);
  if (known.length === 0) return;
  const heights = spanned(
    drawn.map(({ heightMetres }) => heightMetres ?? NaN),
    sections,
  );
  junctions.forEach((junction, i) => {
    const metresTo = ({ point }: Junction): number => metresBetween(point, junction.point);
    const nearest = (): Junction => known.reduce((a, b) => (metresTo(b) < metresTo(a) ? b : a));
    junction.height = storedHeight(Number.isNaN(heights[i]) ? nearest().heightMetres! : heights[i]);
  });
}

/** Junctions and sections keep their order. */
export function streetsDraft(drawing: Pick<Drawing, 'junctions' | 'sections'>): StreetsDraft {
  const numbers = new Map(drawing.junctions.map(({ name }, i) => [name, i]));
  const junctions = drawing.junctions.map(({ name, point }) => ({ name, point, barrier: 0 }));
  const sections = drawing.sections.map((section) => {
    const [from, to] = [numbers.get(section.from)!, numbers.get(section.to)!];
    return sectionRow(from, to, [junctions[from].point, ...section.bends, junctions[to].point], {
      name: section.road,
      ref: section.ref,
      roadClass: RoadClass[section.roadClass],
      limitKmh: parseSpeed(section.limit) ?? 0,
      flags: flagsOf(section),
    });
  });
  const streets = { junctions, sections, bannedTurns: [] };
  const signs = new Map<number, Sign>();
  drawing.junctions.forEach(({ control }, i) => control && signs.set(i, { control: CONTROL_CODES[control] }));
  setHeights(streets, drawing.junctions);
  fillSpeedLimits(streets, true);
  setControls(streets, signs, true);
  return streets;
}

export function landscapeDraft(drawn: Drawing['landscape']): { landscape: RowOf<'landscape'>[]; tracks: Track[] } {
  const rails = drawn.filter(({ kind }) => kind === 'tramway' || kind === 'railway');
  return {
    landscape: drawn.map(({ kind, name, points }) => ({
      kind,
      name,
      path: isArea(kind) ? [...points, points[0]] : points,
      hole: 0,
    })),
    tracks: rails.map(({ kind, points }) => ({ path: points, forTrams: kind === 'tramway' })),
  };
}
