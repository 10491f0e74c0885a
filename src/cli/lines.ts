/* A file or a pipe, a line at a time and as soon as each has arrived. */
import { ownEncoding } from '../import/files/encodings.ts';
import { chunksAt } from './disk.ts';

/** Standard input may be a socket, which cannot be opened by its path. */
async function* textAt(path: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of ['-', '/dev/stdin'].includes(path) ? process.stdin : chunksAt(path)) {
    decoder ??= new TextDecoder(ownEncoding(path, chunk));
    yield decoder.decode(chunk, { stream: true });
  }
}

/** A longer line is cut just past `mostCharacters`. Bytes that are not text become U+FFFD, and spoil only their line. */
export async function* linesAt(path: string, mostCharacters: number): AsyncGenerator<string> {
  let [line, last] = ['', ''];
  for await (const text of textAt(path)) {
    const parts = text.slice(last === '\r' && text[0] === '\n' ? 1 : 0).split(/\r\n?|\n/);
    last = text.at(-1) ?? last;
    for (const [i, part] of parts.entries()) {
      if (i > 0) yield line;
      line = ((i > 0 ? '' : line) + part).slice(0, mostCharacters + 1);
    }
  }
  yield line;
}
