/* Finds words that are written straight into a screen, where a message should be. */
import { readFileSync } from 'node:fs';
import { isMessageCall, lineOf, nodesOf } from './source.ts';

type Node = Record<string, any>;

/** The same in every language. */
const NAMES = /Wayleaf|OpenStreetMap|CO₂e?|NOₓ|NOx|PM[\d₁₀₂₅.]*|LCD|GPS|QR|&\w+;/g;
const KEY_NAMES = /^(Space|Backspace|Enter|Escape|Arrow)$/;
const READ_ATTRIBUTES =
  /\s(?:aria-(?:label|description|valuetext|roledescription)|title|placeholder|alt|label)="([^"]*)"/g;
/** What these are given is for a program. */
const CODE_CALLS = /^(querySelector(All)?|closest|matches|matchMedia|Error|TypeError|RegExp|Path2D|setProperty|split)$/;
const CODE_NAMES =
  /^(font|className|class|style|transform|fillStyle|strokeStyle|rootMargin|[A-Z_]*(STYLES?|KEYS|CSS|FONT)|ENGLISH_[A-Z_]+)$/;

const hasWord = (text: string): boolean => /\p{L}{2}/u.test(text.replace(NAMES, ''));

/** A capitalised word, or a word beside another or beside a blank. Names in code are neither. */
const isProse = (text: string): boolean =>
  /^\W*\p{Lu}\p{Ll}+(?![\p{L}\d-])|(^|\s)\p{L}+[,.:;!?]? (\p{L}+|§)([\s,.:;!?]|$)|§[,.:;]? \p{L}+([\s,.:;!?]|$)/u.test(
    text.replace(NAMES, ''),
  );

function wordsInMarkup(markup: string): string[] {
  const bare = markup.replace(/<!--[^]*?-->|<style[^]*?<\/style>/g, '');
  const attributes = Array.from(bare.matchAll(READ_ATTRIBUTES), ([, value]) => value);
  return [...bare.split(/<[^>]*>/), ...attributes].filter(hasWord);
}

function isForProgram(node: Node, holders: Node[]): boolean {
  const [parent] = holders;
  if (KEY_NAMES.test(node.value)) return true;
  if (/^(Import|Export)|TSLiteralType|SwitchCase/.test(parent.type) && parent.type !== 'ExportDefaultDeclaration')
    return true;
  if (parent.key === node || ['===', '!==', 'in'].includes(parent.operator)) return true;
  // A comparison in MapLibre's style language.
  if (parent.elements?.[0]?.value === '==') return true;
  const path = [node, ...holders];
  return holders.some((holder, i) => {
    const { callee, key, left, id } = holder;
    if (isMessageCall(holder)) return holder.arguments[0] === path[i];
    if (callee) return CODE_CALLS.test(callee.name ?? callee.property?.name ?? '') && callee !== path[i];
    // In markup, the value of an attribute that nobody reads.
    const before = holder.quasis?.slice(0, holder.expressions.indexOf(path[i]) + 1).map(({ value }: Node) => value.raw);
    if (before) return /\s(class|style|d|transform|viewBox|points)=("[^"]*)?$/.test(before.join('§'));
    return CODE_NAMES.test((key ?? left?.property ?? id)?.name ?? '');
  });
}

/** Each as "path:line words". */
export function looseWordsIn(path: string, code = readFileSync(path, 'utf8')): string[] {
  return [...nodesOf(code)].flatMap(([node, holders]) => {
    const text: unknown =
      node.type === 'TemplateLiteral'
        ? node.quasis.map(({ value }: Node) => value.raw).join('§')
        : node.type === 'Literal' && node.value;
    if (typeof text !== 'string') return [];
    const isMarkup = holders[0].type === 'TaggedTemplateExpression' && /^(html|svg|markup)$/.test(holders[0].tag.name);
    const words = isMarkup ? wordsInMarkup(text) : isProse(text) && !isForProgram(node, holders) ? [text] : [];
    return words.map((each) => `${path}:${lineOf(code, node)} ${each.replace(/\s+/g, ' ').trim()}`);
  });
}
