/* What a file is, going by its first bytes and never by its name. */
import { InputError } from '../../input-error.ts';
import type { Readable } from './source.ts';
import { headOf, headText } from './text.ts';

const DESCRIPTIONS = {
  empty: 'is empty',
  zip: 'is a zip or a spreadsheet',
  gzip: 'is compressed with gzip',
  archive: 'is compressed with bzip2, xz, 7-Zip or RAR, and must be unpacked first',
  pack: 'is a city pack already',
  pbf: 'is an OpenStreetMap extract',
  osm: 'is OpenStreetMap XML',
  transxchange: 'is a TransXChange timetable',
  tiff: 'is a TIFF, of heights or a picture',
  page: 'is a web page, perhaps one to sign in',
  xml: 'is some other kind of XML',
  text: 'is plain text',
  binary: 'is a kind of file that Wayleaf does not read',
};

export type Kind = keyof typeof DESCRIPTIONS;

const SIGNATURES: [Kind, start: string][] = [
  ['zip', 'PK\x03\x04'],
  ['zip', 'PK\x05\x06'],
  ['gzip', '\x1f\x8b'],
  ['archive', 'BZh9'],
  ['archive', '\xfd7zXZ'],
  ['archive', '7z\xbc\xaf'],
  ['archive', 'Rar!\x1a'],
  ['tiff', 'II*\0'],
  ['tiff', 'MM\0*'],
  ['tiff', 'II+\0'],
  ['tiff', 'MM\0+'],
  ['pack', 'WAYLEAF\x1a'],
];
const ROOTS = new Map<string, Kind>([
  ['osm', 'osm'],
  ['transxchange', 'transxchange'],
  ...['html', 'head', 'body', 'meta', 'script', 'form'].map((name): [string, Kind] => [name, 'page']),
]);

export const kindOf = async (file: Readable): Promise<Kind> => kindOfHead(file, await headOf(file));

export function kindOfHead(file: Readable, head: Uint8Array): Kind {
  const start = String.fromCharCode(...head.subarray(0, 32));
  const signed = SIGNATURES.find(([, signature]) => start.startsWith(signature));
  if (signed) return signed[0];
  if (start.startsWith('\0\0') && start.includes('OSMHeader')) return 'pbf';
  const text = headText(file, head).trimStart();
  if (text === '') return 'empty';
  if (text.slice(0, 1000).includes('\0')) return 'binary';
  if (!text.startsWith('<')) return 'text';
  if (/^<!doctype html/i.test(text)) return 'page';
  const [, root = ''] = /<(?:[\w.-]+:)?([a-z][\w.-]*)/i.exec(text.replace(/<!--.*?(-->|$)/gs, '')) ?? [];
  return ROOTS.get(root.toLowerCase()) ?? 'xml';
}

export function wrongKind(subject: string, kind: Kind, wanted: string): InputError {
  return new InputError(`${subject} ${DESCRIPTIONS[kind]}`, `give ${wanted}`);
}
