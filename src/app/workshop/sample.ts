/* A made-up town to try tracing on: a printed map, and the same map gone over in blue and red pen. */
import type { Pixel } from '../../city/mercator.ts';
import { unitText } from '../../language/formats.ts';
import { stroke } from '../../map/tiles/lines.ts';
import { PALETTES } from '../../map/tiles/palettes.ts';
import { fontOf } from './marks.ts';

export interface Sample {
  marked: File;
  clean: File;
  /** The ends of the printed scale bar. */
  scale: { ends: Pixel[]; metres: number };
}

const [WIDTH, HEIGHT] = [1600, 1280];
const SCALE: Sample['scale'] = { ends: [[70, 1200], [470, 1200]], metres: 2000 }; // prettier-ignore

// prettier-ignore
const JUNCTIONS: Record<string, Pixel> = {
  a: [800, 600], b: [640, 500], c: [830, 410], d: [990, 520], e: [960, 700], f: [670, 700], g: [430, 420], h: [640, 240],
  i: [1010, 230], j: [1230, 440], k: [1220, 760], l: [1010, 990], m: [690, 1000], n: [400, 720], o: [110, 300],
  p: [560, 70], q: [1300, 90], r: [1510, 540], s: [1440, 1090], t: [780, 1210], u: [100, 820],
};
/** Two junctions, and how far the road between them bows to its right. */
const MAIN_ROADS = 'og9 gb-6 ba0 ae0 ek6 ks-9 qi8 ic-8 ca0 af0 fm8 mt-6 un8 nf-5 dj6 jr-8 ad0';
const OTHER_ROADS = 'bc-12 cd-12 de-12 ef-12 fb-12 gh-14 hi-12 ij-14 jk-12 kl-14 lm-10 ng-14 hp8 hb6 el6';
const RIVER = 'M-20 1010C200 1040 300 900 520 880S860 880 1040 850S1400 960 1620 800';
// prettier-ignore
const ENGLISH_LABELS: [string, ...Pixel][] = [
  ['Old Town', 810, 672], ['Westfield', 250, 440], ['Northgate', 810, 290], ['Mill End', 1360, 420], ['Southbank', 850, 1075],
  ['Abbey Park', 500, 590], ['Oak Wood', 230, 130], ['Highcroft', 1340, 210], ['Ferry Lane', 220, 730],
  ['River Leaf', 300, 958],
];
const ENGLISH_FILES = { clean: 'Leafby, clean.png', marked: 'Leafby.png' };

function roadsIn(list: string): Path2D {
  const outline = new Path2D();
  for (const road of list.split(' ')) {
    const [[x, y], [toX, toY], bow] = [JUNCTIONS[road[0]], JUNCTIONS[road[1]], Number(road.slice(2)) / 100];
    outline.moveTo(x, y);
    outline.quadraticCurveTo((x + toX) / 2 - (toY - y) * bow, (y + toY) / 2 + (toX - x) * bow, toX, toY);
  }
  return outline;
}

function oval(
  pen: OffscreenCanvasRenderingContext2D,
  [x, y]: Pixel,
  across: number,
  down: number,
  colour: string,
): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.ellipse(x, y, across, down, x, 0, 2 * Math.PI);
  pen.fill();
}

/** Blocks of houses on a grid that is turned differently round each junction. */
function paintBlocks(pen: OffscreenCanvasRenderingContext2D): void {
  for (const [x, y] of Object.values(JUNCTIONS).toReversed()) {
    const reach = Math.hypot(x - WIDTH / 2, y - HEIGHT / 2) < 520 ? 5 : 3;
    pen.setTransform(new DOMMatrix().translate(x, y).rotate(x + y));
    for (let i = -reach; i < reach; i++) {
      for (let j = -reach; j < reach; j++) {
        if (Math.hypot(i + 0.5, j + 0.5) > reach - 0.4) continue;
        pen.fillStyle = '#fffdf8';
        pen.fillRect(34 * i - 2, 27 * j - 2, 38, 31);
        pen.fillStyle = (i * 7 + j * 3 + x) % 11 === 0 ? '#e2cfb8' : '#eee0cb';
        pen.fillRect(34 * i + 2, 27 * j + 2, 30, 23);
      }
    }
  }
  pen.resetTransform();
}

export async function drawSample(): Promise<Sample> {
  const canvas = new OffscreenCanvas(WIDTH, HEIGHT);
  const pen = canvas.getContext('2d', { willReadFrequently: true })!;
  const saved = async (name: string): Promise<File> => new File([await canvas.convertToBlob()], name);
  const { landscape, roads, shore, softInk, halo } = PALETTES.colour;
  const [main, other, river] = [roadsIn(MAIN_ROADS), roadsIn(OTHER_ROADS), new Path2D(RIVER)];

  pen.fillStyle = '#e9eed6';
  pen.fillRect(0, 0, WIDTH, HEIGHT);
  paintBlocks(pen);
  for (const [x, y] of [[200, 120], [300, 150], [1250, 1150], [1170, 1190]]) oval(pen, [x, y], 105, 65, landscape.wood); // prettier-ignore
  for (const [x, y] of [[505, 580], [1110, 610], [1480, 280]]) oval(pen, [x, y], 82, 64, landscape.park); // prettier-ignore
  oval(pen, [1115, 615], 34, 22, landscape.water);
  stroke(pen, river, landscape.park, 96);
  stroke(pen, river, shore, 36);
  stroke(pen, river, landscape.water, 32);
  stroke(pen, other, roads[3][1], 14);
  stroke(pen, main, roads[2][1], 17);
  stroke(pen, other, roads[3][0], 11);
  stroke(pen, main, roads[2][0], 14);

  const [[left, y], [right]] = SCALE.ends;
  stroke(pen, new Path2D(`M${left} ${y - 12}v12H${right}v-12`), softInk, 4);
  const labels: typeof ENGLISH_LABELS = [
    ...ENGLISH_LABELS,
    [unitText(SCALE.metres / 1000, 'kilometer'), (left + right) / 2, y - 16],
  ];
  Object.assign(pen, { font: fontOf(26), textAlign: 'center', strokeStyle: halo, lineWidth: 6, fillStyle: softInk });
  for (const label of labels) {
    pen.strokeText(...label);
    pen.fillText(...label);
  }
  const clean = await saved(ENGLISH_FILES.clean);

  for (const outline of [main, other]) stroke(pen, outline, '#1d3fd8', 9);
  for (const at of Object.values(JUNCTIONS)) oval(pen, at, 16, 14, '#e51f26');
  return { marked: await saved(ENGLISH_FILES.marked), clean, scale: SCALE };
}
