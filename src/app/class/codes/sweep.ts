/* Reads every QR code in a picture. */
import { readBarcodes, type ReaderOptions } from 'zxing-wasm/reader';

export interface Sighting {
  code: string;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const FORMAT_KEYS: ReaderOptions['formats'] = ['QRCode'];

export async function codesIn(picture: ImageData): Promise<Sighting[]> {
  const found = await readBarcodes(picture, { formats: FORMAT_KEYS, tryInvert: false });
  return found.map(({ text, position: { topLeft, topRight, bottomLeft, bottomRight } }) => {
    const corners = [topLeft, topRight, bottomLeft, bottomRight];
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    return { code: text, left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
  });
}
