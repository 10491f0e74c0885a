/* Paints the town that is being edited: the map as it will look, and the things to take hold of over it. */
import { type City, derived, type Tables } from '../../city/city.ts';
import { pathMetres, pointAlong, slicePath } from '../../city/geometry.ts';
import { isDistrict } from '../../city/landscape.ts';
import { RoadClass, sectionPath } from '../../city/streets.ts';
import { t } from '../../language/message.ts';
import type { Drawing } from '../../town/drawing.ts';
import { paintMap } from '../../map/tiles/painter.ts';
import { type Display, PALETTES } from '../../map/tiles/palettes.ts';
import { paintPicture } from '../../map/tiles/picture.ts';
import { metresPerPixel, type View } from '../../map/tiles/view.ts';
import type { Bench } from './bench.ts';
import { handlesOf } from './gestures.ts';
import { Marker, pieceOf } from './marks.ts';
import { problemsOf } from '../../town/checks.ts';
import { hopsOf, networkOf, pointsOfStops } from '../../town/network.ts';
import { ENDS, pathOf } from '../../town/edits/streets.ts';

const SIGN_BLUE = { colour: '#1558b0', lcd: '', backlight: '#7db8ff' };

/** With junctions this far apart there is room for bold roads, and for names. */
const ROOMY_PIXELS = 70;

const cityOf = derived((tables: Tables): City => ({
  ...tables,
  header: { name: '', timeZone: '', bounds: [0, 0, 0, 0], feeds: [], credits: [], estimated: ['streets'] },
}));

/** How far apart junctions usually are. */
const spacingMetres = derived(({ sections }: Tables) => sections.metres.toSorted()[sections.count >> 1] ?? Infinity);

function paintRoadsOver(marker: Marker, { sections }: Drawing, tables: Tables, scale: number): void {
  for (const [name, roadClass] of Object.entries(RoadClass).toReversed()) {
    const paths = sections.flatMap((section, i) => (section.roadClass === name ? [sectionPath(tables, i)] : []));
    marker.cased(
      paths,
      marker.palette.roads[roadClass][0],
      Math.max(1.5, scale * (7.5 - roadClass * 0.7)),
      marker.palette.softInk,
    );
  }
}

function paintSectionSigns(marker: Marker, drawing: Drawing, tables: Tables): void {
  const pixel = metresPerPixel(marker.view);
  drawing.sections.forEach(({ oneway, queueAtFrom, queueAtTo }, index) => {
    if (!oneway && !queueAtFrom && !queueAtTo) return;
    const path = sectionPath(tables, index);
    const metres = pathMetres(path);
    const colour = marker.palette.queues[1];
    if (queueAtTo)
      marker.path(slicePath(path, metres - Math.min(metres, Math.max(...queueAtTo)), metres), colour, 5, [5, 3]);
    if (queueAtFrom && !oneway) marker.path(slicePath(path, 0, Math.max(...queueAtFrom)), colour, 5, [5, 3]);
    if (oneway && metres > 30 * pixel)
      marker.arrow(pointAlong(path, metres * 0.4), pointAlong(path, metres * 0.4 + pixel));
  });
}

function paintLines(marker: Marker, { drawing, line: chosen, tab }: Bench): void {
  const { pen, palette } = marker;
  const isShown = tab !== 'roads' || drawing.lines.length < 6;
  for (const line of [
    ...(isShown ? drawing.lines.filter((each) => each !== chosen) : []),
    ...(chosen ? [chosen] : []),
  ]) {
    const [hops, colour] = [hopsOf(drawing, line), marker.tint(line.colour)];
    pen.globalAlpha = line === chosen ? 1 : chosen || tab === 'roads' || tab === 'compare' ? 0.4 : 0.9;
    const followed = hops.filter(({ isMissing }) => !isMissing).map(({ path }) => path);
    if (line === chosen) marker.cased(followed, colour, 6);
    else for (const path of followed) marker.path(path, colour, 3.5);
    for (const { path } of hops.filter(({ isMissing }) => isMissing)) marker.path(path, colour, 3, [6, 6]);
  }
  pen.globalAlpha = 1;
  if (tab !== 'lines' && tab !== 'sites') return;
  for (const { point } of drawing.stops) marker.disc(point, 3, palette.halo, palette.ink, 1.5);
}

function paintChosen(marker: Marker, bench: Bench, drawing: Drawing): void {
  const { route, halo, ink } = marker.palette;
  const { chosen, line, stroke } = bench;
  const section = drawing.sections[chosen.section ?? -1];
  if (section) {
    marker.cased([pathOf(drawing, section)], route, 5);
    for (const { point, isNew } of handlesOf(drawing, section)) marker.disc(point, isNew ? 3.5 : 6, halo, route);
  }
  if (stroke) marker.cased([stroke], route, 5);
  const junction = drawing.junctions.find(({ name }) => name === chosen.junction);
  if (junction) {
    marker.disc(junction.point, 17, `${route}33`, route, 1.5);
    marker.disc(junction.point, 8, route, halo);
    marker.label(junction.point, junction.name, { below: 28, size: 14 });
  }
  const stops = line?.calls.map(({ stop }) => ({ stop, point: pointsOfStops(drawing).get(stop)! })) ?? [];
  stops.forEach(({ point }, i) =>
    marker.badge(point, String(i + 1), i === chosen.call ? route : ink, { radius: i === chosen.call ? 14 : 10 }),
  );
  for (const { stop, point } of stops) marker.label(point, stop, { below: 21 });
}

function paintNames(marker: Marker, drawing: Drawing, tables: Tables): void {
  const { softInk } = marker.palette;
  const pixel = metresPerPixel(marker.view);
  for (const { name, kind, point } of drawing.places)
    if (isDistrict(kind)) marker.label(point, name, { size: 13, room: 14 });
  if (spacingMetres(tables) < ROOMY_PIXELS * pixel) return;
  for (const { name, point } of drawing.junctions) marker.label(point, name, { below: 17, size: 11, colour: softInk });
  drawing.sections.forEach(({ road }, index) => {
    if (!road || tables.sections.metres[index] < 120 * pixel) return;
    const middle = pointAlong(sectionPath(tables, index), tables.sections.metres[index] / 2);
    marker.label(middle, road, { below: -12, size: 11, colour: softInk });
  });
}

export function paintTown(
  pen: CanvasRenderingContext2D,
  view: View,
  bench: Bench,
  display: Display,
  image?: ImageBitmap,
): void {
  const palette = PALETTES[display];
  const marker = new Marker(pen, view, palette);
  const drawing = bench.preview ?? bench.drawing;
  const { tables } = networkOf(drawing);
  const { picture } = bench.project.town;
  const spacingPixels = spacingMetres(tables) / metresPerPixel(view);
  if (picture && image) paintPicture(pen, [pieceOf(image, picture.bounds, view)], view, display);
  else paintMap(pen, cityOf(tables), view, palette);
  if (!picture && drawing.landscape.length === 0) marker.grid();
  if (picture || spacingPixels > ROOMY_PIXELS)
    paintRoadsOver(marker, drawing, tables, Math.min(1, spacingPixels / ROOMY_PIXELS));

  paintLines(marker, bench);
  const radius = Math.min(6, Math.max(2, spacingPixels / 9));
  for (const { point } of drawing.junctions)
    marker.disc(point, radius, palette.halo, palette.ink, Math.max(1, radius / 2.6));
  for (const { name, point } of drawing.junctions.filter((each) => ENDS.some((end) => end === each.name))) {
    marker.badge(point, name[0], palette.route, { radius: 12 });
    marker.label(point, t(name === 'Home' ? 'Home' : 'School'), { below: 23 });
  }
  for (const { from, to, toCar } of (bench.tab === 'compare' && bench.freshComparison?.result?.switched) || []) {
    const colour = toCar ? palette.queues[2] : marker.tint(display === 'colour' ? '#14803c' : palette.route);
    marker.path([from, to], `${colour}99`, 1.5, toCar ? [4, 4] : []);
    marker.disc(from, 5, colour, palette.halo);
  }

  paintChosen(marker, bench, drawing);
  paintSectionSigns(marker, drawing, tables);
  drawing.sites.forEach(({ point }, site) => {
    const size = site === bench.chosen.site ? 17 : 12;
    marker.badge(point, 'P+R', marker.tint(SIGN_BLUE[display]), { radius: size, isSquare: true, lift: size + 5 });
  });
  // A road or a line that is half drawn is not yet a fault.
  const isMidway = (bench.tab === 'roads' && bench.isDrawing && bench.junction) || bench.preview;
  for (const problem of isMidway ? [] : problemsOf(bench.drawing)) {
    if (!problem.point || (problem.kind === 'idle-line' && bench.line)) continue;
    const colour = marker.tint(palette.queues[display === 'colour' ? 2 : 0]);
    const ring = problem === bench.chosen.problem ? 34 : 16;
    marker.disc(problem.point, ring, `${colour}22`, colour, 2.5);
    marker.badge(problem.point, '!', colour, { radius: 8, lift: -ring });
  }
  marker.scaleBar();
  paintNames(marker, drawing, tables);
}
