/* Pictures in and out of PNG and JPEG. */
import { convertIndexedToRgb, decode, type DecodedPng, encode, hasPngSignature } from 'fast-png';
import jpeg from 'jpeg-js';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';

export interface Size {
  width: number;
  height: number;
}

/** Red, green, blue and alpha for each pixel, row by row. */
export interface Raster extends Size {
  data: Uint8ClampedArray<ArrayBuffer>;
}

const MOST_PIXELS = 36e6;
const LONGEST_SIDE = 16_000;
const JPEG_QUALITY = 85;

export function blankRaster(width: number, height: number): Raster {
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
}

export const isJpeg = (bytes: Uint8Array): boolean => bytes[0] === 0xff && bytes[1] === 0xd8;
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Where each segment of a JPEG's header starts, by its marker. */
function* jpegSegments(bytes: Uint8Array): Generator<[marker: number, at: number]> {
  for (let at = 2; at + 9 < bytes.length && bytes[at] === 0xff; at += 2 + viewOf(bytes).getUint16(at + 2))
    yield [bytes[at + 1], at + 4];
}

/** From the header, so that a huge picture is refused before it takes any memory. */
export function declaredSize(bytes: Uint8Array): Size | undefined {
  const view = viewOf(bytes);
  if (bytes.length >= 24 && hasPngSignature(bytes)) return { width: view.getUint32(16), height: view.getUint32(20) };
  const [, at] = (isJpeg(bytes) && [...jpegSegments(bytes)].find(([marker]) => marker >= 0xc0 && marker <= 0xc2)) || [];
  return at ? { width: view.getUint16(at + 3), height: view.getUint16(at + 1) } : undefined;
}

export function checkSize({ width, height }: Size, name: string): void {
  if (width * height <= MOST_PIXELS && Math.max(width, height) <= LONGEST_SIDE) return;
  throw new InputError(
    t('{file} is too large at {width}×{height} pixels; shrink it to 6000×6000 or less.', { file: name, width, height }),
  );
}

function pngRaster(png: DecodedPng): Raster {
  const { width, height, depth, transparency } = png;
  // Shades of grey that are packed into bits unpack as a palette does.
  const greys = Array.from({ length: depth < 8 ? 2 ** depth : 0 }, (_, shade) => [(255 * shade) / (2 ** depth - 1)]);
  const palette = png.channels === 1 ? (png.palette ?? (depth < 8 ? greys : undefined)) : undefined;
  const values = palette ? convertIndexedToRgb({ ...png, palette }) : png.data;
  const [channels, shift] = [values.length / (width * height), depth === 16 ? 8 : 0];
  const [green, blue] = channels < 3 ? [0, 0] : [1, 2];
  const raster = blankRaster(width, height);
  const { data } = raster;
  const [clearRed, clearGreen = clearRed, clearBlue = clearRed] = (!palette && transparency) || [];
  for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
    data[to] = values[from] >> shift;
    data[to + 1] = values[from + green] >> shift;
    data[to + 2] = values[from + blue] >> shift;
    const isClear =
      values[from] === clearRed && values[from + green] === clearGreen && values[from + blue] === clearBlue;
    data[to + 3] = channels % 2 === 0 ? values[from + channels - 1] >> shift : isClear ? 0 : 255;
  }
  return raster;
}

/** Exif's tag for which way up the camera was held: 1 is upright. */
function orientationOf(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const [, at] = [...jpegSegments(bytes)].find(([marker, start]) => marker === 0xe1 && bytes[start] === 0x45) ?? [];
  if (!at) return 1;
  const isLittle = bytes[at + 6] === 0x49;
  const tags = at + 6 + view.getUint32(at + 10, isLittle);
  for (let i = 0; i < view.getUint16(tags, isLittle); i++)
    if (view.getUint16(tags + 2 + 12 * i, isLittle) === 0x112) return view.getUint16(tags + 10 + 12 * i, isLittle);
  return 1;
}

function jpegRaster(bytes: Uint8Array): Raster {
  const { width, height, data } = jpeg.decode(bytes, { useTArray: true, maxMemoryUsageInMB: 1500 });
  const orientation = orientationOf(bytes);
  const isOnSide = orientation > 4;
  const [flipsX, flipsY] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const raster = isOnSide ? blankRaster(height, width) : blankRaster(width, height);
  const [from, to] = [new Uint32Array(data.buffer), new Uint32Array(raster.data.buffer)];
  for (let y = 0; y < height; y++) {
    const row = flipsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = flipsX ? width - 1 - x : x;
      to[isOnSide ? column * height + row : row * width + column] = from[y * width + x];
    }
  }
  return raster;
}

export function decodeRaster(bytes: Uint8Array, name: string): Raster {
  const size = declaredSize(bytes);
  if (!size) throw new InputError(`${name} is not a PNG or JPEG picture`, 'save it as one of those');
  checkSize(size, name);
  try {
    return isJpeg(bytes) ? jpegRaster(bytes) : pngRaster(decode(bytes));
  } catch {
    throw new InputError(`${name} is damaged or cut short`, 'save the picture again');
  }
}

export function encodePng(raster: Raster): Uint8Array<ArrayBuffer> {
  return new Uint8Array(encode(raster, { zlib: { level: 1 } }));
}

export function encodeJpeg(raster: Raster): Uint8Array<ArrayBuffer> {
  return new Uint8Array(jpeg.encode(raster, JPEG_QUALITY).data);
}
