import { InputError } from '../../input-error.ts';

/** A file on disk, one picked in a browser, or a response's body. The name is for messages. */
export interface Source {
  /** If it is no good, the build goes on without it. */
  isOptional?: boolean;
  name: string;
  blob: Blob;
  /** Of any text in it that does not name its own. By default, UTF-8. */
  encoding?: string;
}

/** Something that can be read once through. */
export interface Readable {
  name: string;
  chunks(): AsyncIterable<Uint8Array>;
  encoding?: string;
}

/** A folder or the inside of an archive. */
export interface Folder extends Pick<Source, 'isOptional'> {
  name: string;
  /** By path within the folder. */
  files: Map<string, Readable>;
}

/** Safari cannot iterate a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

export function readable({ name, blob, encoding }: Source): Readable {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* chunksOf(blob.stream());
    } catch {
      throw new InputError(`${name} cannot be read`, 'check that it is open to you, and has not been moved or changed');
    }
  }
  return { name, chunks, encoding };
}

export function inEncoding<Input extends Source | Folder>(input: Input, encoding: string): Input {
  if ('blob' in input) return { ...input, encoding };
  return { ...input, files: new Map([...input.files].map(([path, file]) => [path, { ...file, encoding }])) };
}

/** Throws if a zipped file is damaged. That shows only at its end, and until then looks like nonsense in its text. */
export async function checkWhole(file: Readable): Promise<void> {
  const chunks = file.chunks()[Symbol.asyncIterator]();
  while (!(await chunks.next()).done);
}

/** What operating systems leave among people's files. */
export const isClutter = (path: string): boolean => /(^|\/)(__MACOSX\/|\.[^./]|(thumbs\.db|desktop\.ini)$)/i.test(path);

/** A table in a folder, however deep it is and whichever of .txt, .csv and .tsv it was saved as. */
export function findTable({ name, files }: Folder, table: string): Readable | undefined {
  const pattern = new RegExp(`(^|/)${table}\\.(txt|csv|tsv)$`, 'i');
  const paths = [...files.keys()].filter((path) => pattern.test(path) && !isClutter(path));
  const depth = (path: string): number => path.split('/').length;
  const [first, second] = paths.toSorted((a, b) => depth(a) - depth(b));
  if (second && depth(first) === depth(second)) {
    throw new InputError(`${name} holds both ${first} and ${second}`, 'keep one, or give each folder separately');
  }
  return files.get(first);
}
