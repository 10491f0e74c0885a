/* Numbers that may have thousands separators, as any country's spreadsheets write them. */

export type DecimalMark = '.' | ',';

const PATTERNS = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{2,3})*[,\s'’]\d{3})(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{2,3})*[.\s'’]\d{3})(?:,(\d*))?$/,
};
const SCIENTIFIC = /^\d+([.,]\d*)?e[+-]?\d+$/i;

export function numberWith(mark: DecimalMark, text: string): number | undefined {
  if (SCIENTIFIC.test(text)) return Number(text.replace(',', '.'));
  const [, whole = '', fraction = ''] = PATTERNS[mark].exec(text) ?? [];
  return whole || fraction ? Number(`0${whole.replace(/\D/g, '')}.${fraction}`) : undefined;
}

/** What the text may mean, least first. There are two only for the likes of 1,200. */
export function numbersIn(text: string): number[] {
  const readings = new Set([numberWith('.', text), numberWith(',', text)]);
  return [...readings].filter((number) => number !== undefined).toSorted((a, b) => a - b);
}

/** The mark that a number such as 2,40 gives away. */
export function markShownBy(text: string): DecimalMark | undefined {
  const [mark, other] = (['.', ','] as const).filter((each) => numberWith(each, text) !== undefined);
  return other ? undefined : mark;
}
