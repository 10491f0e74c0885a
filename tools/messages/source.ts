/* Reads the source for its messages, and for words that should have been one. */
import { readdirSync, readFileSync } from 'node:fs';
import { parseAst } from 'vite';

type Node = Record<string, any>;

export interface Use {
  /** With its context, if it has one: "verb|Walk". */
  english: string;
  path: string;
  line: number;
  /** The names that are given for its blanks, where they can be seen. */
  given?: string[];
  /** It is said as the module loads, before the language is known. */
  isEarly: boolean;
}

export const sourcePaths = (folder = 'src'): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => /(?<!\.d)\.ts$/.test(path))
    .map((path) => `${folder}/${path.replaceAll('\\', '/')}`)
    .toSorted();

/** Each node with those that hold it, the nearest first. */
export function* nodesOf(code: string): Generator<[Node, Node[]]> {
  function* walk(value: unknown, holders: Node[]): Generator<[Node, Node[]]> {
    if (typeof value !== 'object' || value === null) return;
    const isNode = 'type' in value;
    if (isNode) yield [value, holders];
    const inner = isNode ? [value, ...holders] : holders;
    for (const child of Object.values(value)) yield* walk(child, inner);
  }
  yield* walk(parseAst(code, { lang: 'ts' }), []);
}

export const lineOf = (code: string, { start }: Node): number => code.slice(0, start).split('\n').length;

export const isMessageCall = ({ type, callee }: Node): boolean =>
  type === 'CallExpression' && ['t', 'rich', 'msg'].includes(callee.name);

function textsOf(node: Node): string[] {
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(textsOf);
  if (node.type === 'TemplateLiteral' && node.expressions.length === 0) return [node.quasis[0].value.cooked];
  return typeof node.value === 'string' ? [node.value] : [];
}

function namesGiven({ callee, arguments: [, blanks] }: Node): string[] | undefined {
  if (!blanks) return callee.name === 'msg' ? undefined : [];
  const isPlain = blanks.properties?.every(({ type }: Node) => type === 'Property');
  return isPlain ? blanks.properties.map(({ key }: Node) => key.name) : undefined;
}

export function usesIn(path: string, code = readFileSync(path, 'utf8')): Use[] {
  if (!code.includes("message.ts'")) return [];
  return [...nodesOf(code)]
    .filter(([node]) => isMessageCall(node))
    .flatMap(([call, holders]) =>
      textsOf(call.arguments[0]).map((english) => ({
        english,
        path,
        line: lineOf(code, call),
        given: namesGiven(call),
        isEarly: call.callee.name !== 'msg' && !holders.some(({ type }) => /Function|PropertyDefinition/.test(type)),
      })),
    );
}

export const allUses = (): Use[] => sourcePaths().flatMap((path) => usesIn(path));
