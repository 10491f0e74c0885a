/* A saved place's kind is one of the usual three, or else the name that its owner gave it. */
import { msg, t } from '../../language/message.ts';

const USUAL = { home: msg('Home'), work: msg('place|Work'), school: msg('School') };
export type UsualKind = keyof typeof USUAL;
export const USUAL_KINDS = Object.keys(USUAL) as UsualKind[];
export const LONGEST_NAME = 30;

export const isUsual = (kind: string): kind is UsualKind => Object.hasOwn(USUAL, kind);

export const savedLabel = (kind: string): string => (isUsual(kind) ? t(USUAL[kind]) : kind);

/** A name that differs from one in use only by its capitals means that one. */
export function kindNamed(typed: string, inUse: readonly string[]): string {
  const name = typed.replace(/\s+/g, ' ').trim().slice(0, LONGEST_NAME);
  const isSame = (other: string): boolean => other.toLowerCase() === name.toLowerCase();
  return [...USUAL_KINDS, ...inUse].find((kind) => isSame(kind) || isSame(savedLabel(kind))) ?? name;
}
