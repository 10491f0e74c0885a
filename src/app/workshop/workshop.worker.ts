/* The workshop's slow jobs: tracing, building, comparing, and files in and out. */
import '../../polyfills/any-thread.ts';
import timeZoneAt from '@photostructure/tz-lookup';
import { expose, proxy, transfer } from 'comlink';
import { zipSync } from 'fflate';
import type { City } from '../../city/city.ts';
import type { Point } from '../../city/geometry.ts';
import type { Pixel } from '../../city/mercator.ts';
import { openPack, writePack } from '../../city/pack.ts';
import { buildCity } from '../../import/build-city.ts';
import { orUnreadable, type Unreadable } from '../../import/files/encodings.ts';
import { readable, type Source } from '../../import/files/source.ts';
import { openZip } from '../../import/files/zip.ts';
import { Report } from '../../import/report.ts';
import { townInPack } from '../../import/town/from-pack.ts';
import { readDrawing } from '../../import/town/read-drawing.ts';
import { folderOf, writeTown } from '../../import/town/write-town.ts';
import { colourNear, type MarkColours, type Rgb, usualColoursIn } from '../../import/trace/colours.ts';
import { checkSize, declaredSize, isJpeg, type Raster, type Size } from '../../import/trace/raster.ts';
import { type Stage, stagePicture } from '../../import/trace/stages.ts';
import { trace, type Trace } from '../../import/trace/trace.ts';
import { InputError } from '../../input-error.ts';
import { type Catalogue, ENGLISH, inLanguage } from '../../language/language.ts';
import { t } from '../../language/message.ts';
import { compare, type Comparison, sampleOf } from '../../town/compare.ts';
import type { Drawing, Picture, Town } from '../../town/drawing.ts';
import { listenForLanguage } from '../workers/language.ts';
import { Planner } from '../workers/planner.ts';

const NOTTINGHAM = import.meta.glob<string>('../../../data/nottingham/*.csv', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const ENGLISH_NAMES = { builtIn: 'Nottingham', looseFiles: 'What you chose' };
/** Safari on an iPad has no larger canvas. */
const CANVAS_PIXELS = 4096 ** 2;

// jpeg-js hands its bytes to Node's Buffer, even when it is bundled for a browser.
Object.assign(globalThis, { Buffer: Uint8Array });

export type OpenedTown = Town & { problems: string[] };

let marked: { name: string; raster: Raster; traced?: Trace };
/** The importers' reports are English, and they work between waits. So only what does not wait is done in the user's language. */
let usersLanguage = ENGLISH;

const forUser = <Result>(job: () => Result): Result => inLanguage(usersLanguage, job);
const refusal = (text: () => string): InputError => new InputError(forUser(text));

/** The browser's own decoders are quick, know more formats, and turn a photograph upright. */
async function canvasOf(file: File): Promise<OffscreenCanvasRenderingContext2D> {
  if (!('OffscreenCanvas' in globalThis))
    throw refusal(() =>
      t('This browser cannot read pictures for the workshop; update it, or draw the town without one.'),
    );
  const declared = declaredSize(new Uint8Array(await file.slice(0, 1e6).arrayBuffer()));
  if (declared) forUser(() => checkSize(declared, file.name));
  const image = await createImageBitmap(file).catch(() => {
    throw refusal(() => t('{file} is damaged or is not a picture; save it as a PNG or a JPEG.', { file: file.name }));
  });
  forUser(() => checkSize(image, file.name));
  const scale = Math.min(1, Math.sqrt(CANVAS_PIXELS / (image.width * image.height)));
  const [width, height] = [Math.floor(image.width * scale), Math.floor(image.height * scale)];
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  pen.fillStyle = '#fff';
  pen.fillRect(0, 0, width, height);
  pen.drawImage(image, 0, 0, width, height);
  image.close();
  return pen;
}

function cityOf(town: Town): Promise<City> {
  if (town.drawing.sections.length === 0)
    throw refusal(() =>
      t('{town} has no roads yet; draw one between two junctions first.', { town: town.drawing.name }),
    );
  return buildCity({ town: folderOf(town.drawing.name, writeTown(town)) });
}

const jobs = {
  answerIn: (language: Catalogue): void => void (usersLanguage = language),
  async load(file: File): Promise<{ image: ImageBitmap; colours: MarkColours }> {
    const pen = await canvasOf(file);
    marked = { name: file.name, raster: pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height) };
    const image = pen.canvas.transferToImageBitmap();
    return transfer({ image, colours: usualColoursIn(marked.raster) }, [image]);
  },
  colourAt: ([x, y]: Pixel, reach: number): Rgb => colourNear(marked.raster, x, y, reach),
  trace(colours: MarkColours): Trace {
    return (marked.traced = forUser(() => trace(marked.raster, colours, marked.name)));
  },
  async stage(stage: Stage): Promise<ImageBitmap> {
    const { data, width } = stagePicture(marked.traced!, stage);
    const image = await createImageBitmap(new ImageData(data, width));
    return transfer(image, [image]);
  },
  timeZoneAt: ([lon, lat]: Point): string => timeZoneAt(lat, lon),
  /** Saved afresh, which also drops whatever a camera noted about where it was. */
  async pictureIn(file: File): Promise<Size & Pick<Picture, 'bytes'>> {
    const { canvas } = await canvasOf(file);
    const type = isJpeg(new Uint8Array(await file.slice(0, 2).arrayBuffer())) ? 'image/jpeg' : 'image/png';
    const bytes = new Uint8Array(await (await canvas.convertToBlob({ type, quality: 0.9 })).arrayBuffer());
    return { bytes, width: canvas.width, height: canvas.height };
  },

  nottingham(): Promise<Town> {
    const files = Object.entries(NOTTINGHAM).map(([path, text]) => [
      path.split('/').at(-1),
      new TextEncoder().encode(text),
    ]);
    return readDrawing(folderOf(ENGLISH_NAMES.builtIn, Object.fromEntries(files)), new Report());
  },
  /** A pack, a zipped town, or a town's loose files. */
  async townIn(files: Source[]): Promise<OpenedTown | Unreadable> {
    const [{ name, blob }] = files;
    const isZip = files.length === 1 && /\.zip$/i.test(name);
    if (files.length === 1 && !isZip && !/\.(csv|txt)$/i.test(name)) {
      const bytes = new Uint8Array(await blob.arrayBuffer());
      return { ...forUser(() => townInPack(openPack(bytes, name), name)), problems: [] };
    }
    const folder = isZip
      ? await openZip(files[0])
      : { name: ENGLISH_NAMES.looseFiles, files: new Map(files.map((file) => [file.name, readable(file)])) };
    const report = new Report();
    return orUnreadable(readDrawing(folder, report).then((town) => ({ ...town, problems: report.problems })));
  },
  zip: (town: Town): Uint8Array<ArrayBuffer> => new Uint8Array(zipSync(writeTown(town))),
  pack: async (town: Town): Promise<ArrayBuffer> => writePack(await cityOf(town)).buffer,
  async compare(before: Drawing, after: Drawing, onProgress: (share: number) => void): Promise<Comparison> {
    const [old, now] = [await cityOf({ drawing: before }), await cityOf({ drawing: after })];
    return forUser(() => compare(old, now, sampleOf(old), onProgress));
  },
};

// Only a travel plan's worker is told to speak a language.
listenForLanguage();

export type Jobs = typeof jobs;
expose({ ...jobs, planner: proxy(new Planner()) });
