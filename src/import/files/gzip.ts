import { InputError } from '../../input-error.ts';
import { checkExpansion } from '../limits.ts';
import { type Kind, kindOf } from './kind.ts';
import { chunksOf, type Readable, readable, type Source } from './source.ts';

/** The platform inflates all that it is handed at once, so it is handed little. */
const STEP_BYTES = 1 << 14;

async function* inflated({ name, blob }: Source): AsyncGenerator<Uint8Array> {
  const inflater = new DecompressionStream('gzip');
  const writer = inflater.writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of chunksOf(blob.stream())) {
      for (let at = 0; at < chunk.length; at += STEP_BYTES) await writer.write(chunk.slice(at, at + STEP_BYTES));
    }
    await writer.close();
  };
  feed().catch((error) => writer.abort(error).catch(() => {}));
  let bytes = 0;
  try {
    for await (const chunk of chunksOf(inflater.readable)) {
      checkExpansion(name, blob.size, (bytes += chunk.length));
      yield chunk;
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${name} is gzipped, but is cut short or damaged`, 'download it again');
  }
}

/** A file's content and its kind, seen through gzip. A zip or PBF needs its `Source`, so stays "gzip" if it is inside. */
export async function opened(source: Source): Promise<{ file: Readable; kind: Kind; isGzipped: boolean }> {
  const kind = await kindOf(readable(source));
  if (kind !== 'gzip') return { file: readable(source), kind, isGzipped: false };
  const file = { name: source.name, chunks: () => inflated(source), encoding: source.encoding };
  const inner = await kindOf(file);
  return { file, kind: inner === 'zip' || inner === 'pbf' ? 'gzip' : inner, isGzipped: true };
}
