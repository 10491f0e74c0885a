/* Bytes to text. */
import { EncodingError, ownEncoding } from './encodings.ts';
import type { Readable } from './source.ts';

const PIECE_BYTES = 1 << 16;

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Enough of a file's start to tell what it is. */
export async function headOf(file: Readable): Promise<Uint8Array> {
  let head: Uint8Array = new Uint8Array();
  for await (const chunk of file.chunks()) {
    head = joined(head, chunk.subarray(0, PIECE_BYTES - head.length));
    if (head.length === PIECE_BYTES) break;
  }
  return head;
}

/** With every kind of line ending made "\n". */
export function withNewlines(text: string): string {
  const usual = text.replaceAll('\r\n', '\n');
  if (!usual.includes('\r')) return usual;
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}

/** Good enough to tell what a file is, even if it cannot be read. */
export function headText({ name, encoding }: Readable, head: Uint8Array): string {
  return withNewlines(new TextDecoder(ownEncoding(name, head) ?? encoding).decode(head));
}

export const openingOf = async (file: Readable): Promise<string> => headText(file, await headOf(file));

/** Small pieces, of which the first is the whole head. */
async function* piecesOf(file: Readable): AsyncGenerator<Uint8Array> {
  let head: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of file.chunks()) {
    const bytes: Uint8Array = head ? joined(head, chunk) : chunk;
    head = head && bytes.length < PIECE_BYTES ? bytes : undefined;
    if (!head) for (let at = 0; at < bytes.length; at += PIECE_BYTES) yield bytes.subarray(at, at + PIECE_BYTES);
  }
  if (head) yield head;
}

/**
 * A file's text, in pieces that never part a "\r" from its "\n". It always ends with "\n". Its head is shown to `check` on
 * the way, as opening a file in a zip a second time is slow.
 */
export async function* textOf(file: Readable, check?: (head: Uint8Array) => void): AsyncGenerator<string> {
  const pieces = piecesOf(file);
  try {
    let piece: Uint8Array = (await pieces.next()).value;
    check?.(piece);
    const own = ownEncoding(file.name, piece);
    const decoder = new TextDecoder(own ?? file.encoding, { fatal: true });
    const decoded = (bytes?: Uint8Array): string => {
      try {
        return decoder.decode(bytes, { stream: bytes !== undefined });
      } catch {
        throw new EncodingError(file.name, piece, decoder.encoding, own !== undefined);
      }
    };
    let text = decoded(piece);
    for await (piece of pieces) {
      const end = text.length - (text.endsWith('\r\r') ? 2 : text.endsWith('\r') ? 1 : 0);
      yield text.slice(0, end);
      text = text.slice(end) + decoded(piece);
    }
    yield `${text}${decoded()}\n`;
  } finally {
    await pieces.return(undefined);
  }
}

export async function wholeText(file: Readable): Promise<string> {
  let text = '';
  for await (const piece of textOf(file)) text += piece;
  return withNewlines(text);
}
