import type { Report } from '../report.ts';
import type { Readable } from './source.ts';

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

/** A file's text, in pieces, with every kind of line ending made "\n". */
export async function* textOf(file: Readable, report: Report): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let heldReturn = '';
  for await (const chunk of file.chunks()) {
    if (chunk.length === 0) continue;
    const encoding = decoder?.encoding ?? encodingOf(chunk);
    decoder ??= new TextDecoder(encoding, { fatal: encoding === 'utf-8' });
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      report.warn(`${file.name} is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8.`);
      decoder = new TextDecoder('windows-1252');
      text = decoder.decode(chunk, { stream: true });
    }
    text = heldReturn + text;
    heldReturn = text.endsWith('\r') ? '\r' : '';
    yield text
      .slice(0, text.length - heldReturn.length)
      .replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
  }
  yield '\n';
}
