/* Paints a city as a printed street atlas would. There is no text: labels are layers over the raster. */
import { type City, derived, NONE } from '../../city/city.ts';
import { unpackOutlines } from '../../city/packed-paths.ts';
import { boundsOf, overlap, joinPaths, type Path } from '../../city/geometry.ts';
import { AREA_KINDS, type LandscapeKind } from '../../city/landscape.ts';
import { indexPaths } from '../../city/box-tree.ts';
import { sectionsIn } from '../../city/section-index.ts';
import { Flag, RoadClass, sectionPath, Trait } from '../../city/streets.ts';
import { append } from '../../city/lists.ts';
import { rowsOf } from '../../city/table.ts';
import { paintHills } from './hill-shade.ts';
import { type Pen, stroke, trace, traceAll } from './lines.ts';
import type { Palette } from './palettes.ts';
import { boundsOfView, metresPerPixel, type View } from './view.ts';

/** By road class: the zoom at which it appears, and its width in pixels at zoom 15. */
const ROADS: [fromZoom: number, width: number][] = [[0, 8], [0, 7.5], [0, 7], [10, 6], [11, 5], [12.5, 3.2], [15, 1.6], [14, 3], [15, 0.8]]; // prettier-ignore
/** A drawn city has so few roads that all of them can always be shown. */
const DRAWN_FROM_ZOOM = 10.5;
/** Wider than half of any line, so that one just outside a tile still paints its edge. */
const MARGIN_PIXELS = 40;

const BUILDINGS_FROM_ZOOM = 15;

const buildingsIn = derived(({ buildings }: City) => indexPaths(buildings.count, (row) => buildings.box.at(row)));
const landscapeIn = derived(({ landscape }: City) => indexPaths(landscape.count, (row) => landscape.path.at(row)));

/** Over a picture, a faint line shows which of its roads can be used, and any that were added to it. */
export function paintNetwork(pen: Pen, city: City, view: View, palette: Palette): void {
  const shown = sectionsIn(city, boundsOfView(view, MARGIN_PIXELS));
  const outline = shown.reduce((all, section) => trace(all, view, sectionPath(city, section)), new Path2D());
  pen.globalAlpha = 0.4;
  stroke(pen, outline, palette.route, 1.5);
  pen.globalAlpha = 1;
}

/**
 * Sections that follow on from each other and look alike, as one line with the first of them. From afar a road is hundreds
 * of sections of a pixel or two, and rounding the ends of each takes most of the time.
 */
function joinedUp(city: City, shown: number[]): { section: number; parts: Path[] }[] {
  const { from, to, roadClass, flags } = city.sections;
  const lines: ReturnType<typeof joinedUp> = [];
  let last = NONE;
  for (const section of new Int32Array(shown).toSorted()) {
    const followsOn =
      last !== NONE &&
      from[section] === to[last] &&
      roadClass[section] === roadClass[last] &&
      // A path's dashes must start in the same place on every tile.
      roadClass[section] !== RoadClass.path &&
      ((flags[section] ^ flags[last]) & (Flag.tunnel | Flag.bridge)) === 0;
    const path = sectionPath(city, section);
    if (followsOn) lines.at(-1)!.parts.push(path);
    else lines.push({ section, parts: [path] });
    last = section;
  }
  return lines;
}

function paintBuildings(pen: Pen, city: City, view: View, palette: Palette): void {
  const box = boundsOfView(view, 2);
  const rings: Path[] = [];
  for (const row of buildingsIn(city)(box)) {
    for (const corners of unpackOutlines(city.buildings.outlines.at(row)))
      if (corners.length > 2 && overlap(box, boundsOf(corners))) rings.push([...corners, corners[0]]);
  }
  const outlines = traceAll(view, rings);
  pen.fillStyle = palette.buildings[0];
  // oxlint-disable-next-line unicorn/no-array-fill-with-reference-type -- This is a canvas, not an array.
  for (const outline of outlines) pen.fill(outline);
  if (view.zoom >= BUILDINGS_FROM_ZOOM + 1) stroke(pen, outlines, palette.buildings[1], 0.6, [], 'butt');
}

export function paintMap(pen: Pen, city: City, view: View, palette: Palette): void {
  const { landscape, sections, hops } = city;
  const { zoom } = view;
  const box = boundsOfView(view, MARGIN_PIXELS);
  const growth = 2 ** ((zoom - 15) * (zoom < 15 ? 0.45 : 0.65));
  const isDrawn = city.header.estimated.includes('streets');

  const features = landscapeIn(city)(box)
    .filter((row) => !landscape.hole[row])
    .toSorted((a, b) => a - b);
  const rowsOfKind = (kind: LandscapeKind): number[] => features.filter((row) => landscape.kind.at(row) === kind);
  const linesOf = (kind: LandscapeKind): Path2D[] =>
    traceAll(
      view,
      rowsOfKind(kind).map((row) => landscape.path.at(row)),
    );
  const areasOf = (kind: LandscapeKind): Path2D[] =>
    rowsOfKind(kind).map((row) => {
      const outline = trace(new Path2D(), view, landscape.path.at(row));
      for (let hole = row + 1; landscape.hole[hole]; hole++) trace(outline, view, landscape.path.at(hole));
      return outline;
    });
  const fill = (areas: Path2D[], colour: string): void => {
    pen.fillStyle = colour;
    for (const area of areas) pen.fill(area, 'evenodd');
  };

  pen.fillStyle = palette.land;
  pen.fillRect(0, 0, view.width, view.height);
  for (const kind of AREA_KINDS.filter((each) => each !== 'water')) fill(areasOf(kind), palette.landscape[kind]);
  paintHills(pen, city, view, palette);

  // Every shore goes down before any water, so that none shows where a river meets a lake or a map is cut in pieces.
  const wide = (metres: number, least: number): number =>
    Math.min(2 * MARGIN_PIXELS - 4, Math.max(least, metres / metresPerPixel(view)));
  const channels: [Path2D[], number][] = [
    [linesOf('river'), isDrawn ? wide(70, 3) : wide(8, 1.2)],
    [linesOf('canal'), wide(isDrawn ? 16 : 8, 1)],
    [linesOf('coast'), wide(10, 2.5)],
    [zoom >= 13 || isDrawn ? linesOf('stream') : [], wide(isDrawn ? 8 : 2, 0.6)],
  ];
  const lakes = areasOf('water');
  for (const [line, width] of channels) if (width > 2) stroke(pen, line, palette.shore, width + 1.2);
  if (zoom >= 12) stroke(pen, lakes, palette.shore, 1.2);
  for (const [line, width] of channels) stroke(pen, line, palette.landscape.water, width);
  fill(lakes, palette.landscape.water);

  if (zoom >= BUILDINGS_FROM_ZOOM) paintBuildings(pen, city, view, palette);

  const railway = linesOf('railway');
  stroke(pen, railway, palette.landscape.railway, zoom < 14 ? 0.8 : 2 * Math.sqrt(growth));
  if (zoom >= 14) stroke(pen, railway, palette.land, Math.sqrt(growth), [6, 6]);

  const isShown = (roadClass: number): boolean =>
    zoom >= (isDrawn ? Math.min(DRAWN_FROM_ZOOM, ROADS[roadClass][0]) : ROADS[roadClass][0]);
  const levels = {
    tunnel: new Map<number, Path[]>(),
    ground: new Map<number, Path[]>(),
    bridge: new Map<number, Path[]>(),
  };
  const shown = sectionsIn(city, box).filter(
    (section) => isShown(sections.roadClass[section]) && !(sections.traits[section] & Trait.acrossSquare),
  );
  for (const { section, parts } of joinedUp(city, shown)) {
    const [roadClass, flags] = [sections.roadClass[section], sections.flags[section]];
    const level =
      flags & Flag.tunnel ? levels.tunnel : flags & Flag.bridge && zoom >= 15 ? levels.bridge : levels.ground;
    append(level, roadClass, joinPaths(parts));
  }
  for (const level of Object.values(levels)) {
    // Where two see-through lines meet they would be darker, unless they are one path.
    const outlinesOf = (paths: Path[]): Path2D | Path2D[] =>
      level === levels.tunnel
        ? paths.reduce((all, path) => trace(all, view, path), new Path2D())
        : traceAll(view, paths);
    const minorFirst = [...level]
      .toSorted(([a], [b]) => b - a)
      .map(([roadClass, paths]) => [roadClass, outlinesOf(paths)] as const);
    const width = (roadClass: number): number =>
      Math.max(0.6, ROADS[roadClass][1] * growth * (zoom < 14 && roadClass === RoadClass.street && !isDrawn ? 0.6 : 1));
    pen.globalAlpha = level === levels.tunnel ? 0.45 : 1;
    for (const [roadClass, outline] of minorFirst) {
      const casing = palette.roads[roadClass][1];
      const edge = level === levels.bridge ? 2.6 : Math.min(1.6, 0.6 + growth);
      if (casing) stroke(pen, outline, casing, width(roadClass) + edge, [], level === levels.ground ? 'round' : 'butt');
    }
    for (const [roadClass, outline] of minorFirst) {
      const isPath = roadClass === RoadClass.path;
      stroke(
        pen,
        outline,
        palette.roads[roadClass][0],
        isPath ? Math.min(1.4, width(roadClass)) : width(roadClass),
        isPath ? [3, 2] : [],
      );
    }
  }

  stroke(pen, linesOf('tramway'), palette.landscape.tramway, Math.min(2, Math.max(1, 1.5 * growth)));
  if (sections.count > 0) return;
  // With no streets, the lines themselves are the map.
  const network = rowsOf(hops).reduce((all, hop) => trace(all, view, hops.path.at(hop)), new Path2D());
  stroke(pen, network, palette.roads[RoadClass.primary][1], Math.max(1.5, 3 * growth));
}
