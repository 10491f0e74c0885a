export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').normalize();

/** By their options, as making a format takes far longer than using one. */
const numberFormats = new Map<string, Intl.NumberFormat>();

export function numberText(value: number, options: Intl.NumberFormatOptions): string {
  const key = JSON.stringify(options);
  if (!numberFormats.has(key)) numberFormats.set(key, new Intl.NumberFormat('en-GB', options));
  return numberFormats.get(key)!.format(value);
}

/** "1,234.5". Adding zero keeps the sign off a negative zero. */
export const figure = (value: number, mostDecimals = 3, leastDecimals = 0): string =>
  numberText(value + 0, { maximumFractionDigits: mostDecimals, minimumFractionDigits: leastDecimals });

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
