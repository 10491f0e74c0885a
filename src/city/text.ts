import { figure } from '../language/formats.ts';

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').normalize();

/** For the command and the import report, which are English. */
export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
