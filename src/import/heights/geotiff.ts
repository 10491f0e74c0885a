import { GeoTIFF, type GeoTIFFImage } from 'geotiff';
import type { Bounds } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { coverOf, heightOrVoid, type Lattice, type Sheet, voidGrid, windowOn } from './grid.ts';

// The codes of the GeoTIFF standard.
const GEOGRAPHIC = 2;
const PIXEL_IS_POINT = 2;
const FEET = [9002, 9003];

const METRES_PER_FOOT = 0.3048;
const WARP = 'convert it with "gdalwarp -t_srs EPSG:4326"';

/** The library's own source for a blob needs a browser. */
function imageIn(blob: Blob): Promise<GeoTIFFImage> {
  const read = async ({ offset, length }: { offset: number; length: number }): Promise<ArrayBuffer> => {
    // Node aborts if a blob is sliced at anything but a whole number.
    if (!Number.isInteger(offset) || !Number.isInteger(length) || offset < 0) throw new Error('It points nowhere.');
    return blob.slice(offset, offset + length).arrayBuffer();
  };
  const source = {
    fetch: (slices: Parameters<typeof read>[0][]) => Promise.all(slices.map(read)),
  };
  return GeoTIFF.fromSource(source as Parameters<typeof GeoTIFF.fromSource>[0]).then((tiff) => tiff.getImage());
}

async function isWhole({ fileDirectory, isTiled }: GeoTIFFImage, bytes: number): Promise<boolean> {
  const offsets = await fileDirectory.loadValue(isTiled ? 'TileOffsets' : 'StripOffsets');
  const counts = await fileDirectory.loadValue(isTiled ? 'TileByteCounts' : 'StripByteCounts');
  return Array.from(offsets!, Number).every((offset, i) => offset + Number(counts![i]) <= bytes);
}

function latticeOf(name: string, image: GeoTIFFImage): Lattice {
  const keys = image.getGeoKeys() ?? {};
  const [tie, scale, matrix] = (['ModelTiepoint', 'ModelPixelScale', 'ModelTransformation'] as const).map((tag) =>
    image.fileDirectory.getValue(tag),
  );
  if (!matrix && !(tie && scale))
    throw new InputError(`${name} is a TIFF that does not say where it is`, 'give a GeoTIFF of heights');
  if (matrix && (matrix[1] !== 0 || matrix[4] !== 0)) throw new InputError(`${name} does not have north up`, WARP);

  const step: Lattice['step'] = matrix ? [matrix[0], matrix[5]] : [scale![0], -scale![1]];
  const corner = matrix ? [matrix[3], matrix[7]] : [tie![3] - tie![0] * step[0], tie![4] - tie![1] * step[1]];
  const inset = keys.GTRasterTypeGeoKey === PIXEL_IS_POINT ? 0 : 0.5;
  const [lon, lat] = corner.map((degrees, axis) => degrees + inset * step[axis]);
  const isProjected = keys.GTModelTypeGeoKey ? keys.GTModelTypeGeoKey !== GEOGRAPHIC : keys.ProjectedCSTypeGeoKey;
  if (isProjected || Math.abs(lon) > 361 || Math.abs(lat) > 91) {
    const code = keys.ProjectedCSTypeGeoKey < 32_767 ? ` (EPSG:${keys.ProjectedCSTypeGeoKey})` : '';
    throw new InputError(`${name} is in another projection${code}, not in latitude and longitude`, WARP);
  }
  if (!step.every((degrees) => Math.abs(degrees) > 1e-9 && Math.abs(degrees) < 90) || Number.isNaN(lon + lat))
    throw new Error('Its scale is impossible.');
  return { origin: [lon >= 180 ? lon - 360 : lon, lat], step, columns: image.getWidth(), rows: image.getHeight() };
}

/** From a number as it is stored to a height. */
async function converterOf(image: GeoTIFFImage): Promise<(value: number) => number> {
  const { SCALE = 1, OFFSET = 0, UNITTYPE = '' } = (await image.getGDALMetadata(0)) ?? {};
  const isFeet = FEET.includes(image.getGeoKeys()?.VerticalUnitsGeoKey) || /f(ee|oo)?t/i.test(String(UNITTYPE));
  const [scale, offset] = [SCALE, OFFSET].map((value) => Number(value) * (isFeet ? METRES_PER_FOOT : 1));
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  return (value) => (Math.fround(value) === noData ? NaN : heightOrVoid(value * scale + offset));
}

async function sheetIn(name: string, blob: Blob, box: Bounds): Promise<Sheet> {
  const image = await imageIn(blob);
  if (!(await isWhole(image, blob.size))) throw new Error('It is cut short.');
  if (image.getSamplesPerPixel() >= 3 && image.getBitsPerSample() <= 8)
    throw new InputError(`${name} is a picture in colour, not heights`, 'give the elevation model itself');
  const lattice = latticeOf(name, image);
  const copyright = String((await image.fileDirectory.loadValue('Copyright')) ?? '').replaceAll('\0', '');
  const sheet = { name, covers: coverOf(lattice), credit: copyright.trim() && `Heights: ${copyright.trim()}` };
  const window = windowOn(lattice, box);
  if (!window) return sheet;

  const [left, top, right, bottom] = window;
  if (Math.max((right - left) * (bottom - top), image.getTileWidth() * image.getTileHeight()) > LIMITS.heightPoints) {
    const remedy = 'make it coarser, as with "gdalwarp -tr 0.0002 0.0002"';
    throw pastLimit(name, LIMITS.heightPoints, 'heights to read for this city', remedy);
  }
  const metresOf = await converterOf(image);
  const values = await image.readRasters({ window, samples: [0], interleave: true });
  const grid = voidGrid(lattice, window);
  for (let i = 0; i < grid.metres.length; i++) grid.metres[i] = metresOf(values[i]);
  return { ...sheet, grid };
}

export function readGeoTiff(name: string, blob: Blob, box: Bounds): Promise<Sheet> {
  return sheetIn(name, blob, box).catch((error) => {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${name} is a TIFF that is cut short, damaged or compressed in an unknown way`,
      'download it again, or rewrite it with "gdal_translate"',
    );
  });
}
