/* The one reader of XML, which streams a document as small trees. */
import { SaxesParser } from 'saxes';
import { InputError } from '../../input-error.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import type { Readable } from './source.ts';
import { textOf } from './text.ts';

/** Names have no namespace prefix. A path is names joined by "/". */
export class XmlElement {
  readonly children: XmlElement[] = [];
  content = '';

  constructor(
    readonly name: string,
    readonly attributes: Readonly<Record<string, string | undefined>>,
    readonly line: number,
  ) {}

  all(path: string): XmlElement[] {
    let found: XmlElement[] = [this];
    for (const step of path.split('/'))
      found = found.flatMap(({ children }) => children.filter(({ name }) => name === step));
    return found;
  }

  first(path: string): XmlElement | undefined {
    return this.all(path)[0];
  }

  /** Blank if there is no such element. */
  text(path: string): string {
    return this.first(path)?.content.trim() ?? '';
  }
}

const REMEDY = 'get it from its publisher again';

/** Hands over each element that has a handler, whole, and keeps nothing else. Returns the root, without children. */
export async function readXml(
  file: Readable,
  handlers: Record<string, (record: XmlElement) => void>,
): Promise<XmlElement> {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
  let [depth, recordElements, lastTagAt, isAtEnd] = [0, 0, 0, false];

  parser.on('error', ({ message }) => {
    if (isAtEnd) throw new InputError(`${file.name} is cut short at line ${parser.line - 1}`, 'download it again');
    const cause = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    throw new InputError(`${file.name}, line ${parser.line}: the XML is broken (${cause})`, REMEDY);
  });
  parser.on('opentag', (tag) => {
    lastTagAt = parser.position;
    if (++depth > LIMITS.xmlDepth) throw pastLimit(file.name, LIMITS.xmlDepth, 'levels of XML', REMEDY);
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    root ??= new XmlElement(name, tag.attributes, parser.line);
    if (open.length === 0 && !Object.hasOwn(handlers, name)) return;
    recordElements = open.length === 0 ? 1 : recordElements + 1;
    if (recordElements > LIMITS.xmlRecordElements) {
      throw pastLimit(
        file.name,
        LIMITS.xmlRecordElements,
        `elements in the ${open[0].name} at line ${open[0].line}`,
        REMEDY,
      );
    }
    const element = new XmlElement(name, tag.attributes, parser.line);
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  const onText = (text: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.content += text;
  };
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('closetag', () => {
    depth--;
    const element = open.pop();
    if (element && open.length === 0) handlers[element.name](element);
  });

  let characters = 0;
  for await (const piece of textOf(file)) {
    // Editors leave blank lines before the declaration, which XML forbids.
    const text = characters === 0 ? piece.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1') : piece;
    parser.write(text);
    if ((characters += text.length) - lastTagAt > LIMITS.rowCharacters) {
      throw pastLimit(file.name, LIMITS.rowCharacters, `characters in one tag or text, at line ${parser.line}`, REMEDY);
    }
  }
  isAtEnd = true;
  parser.close();
  return root!;
}
