export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').normalize();

/**
 * "1,234.5", as `Intl` writes it in British English. The first of its formats is slow to make, so nothing that is needed for
 * the first advice uses one. The value must be finite.
 */
export function figure(value: number, mostDecimals = 3, leastDecimals = 0): string {
  // The point is moved in the text, so that 1.005 is rounded as it reads.
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const units = Math.round(Number(`${mantissa}e${Number(exponent) + mostDecimals}`));
  const [whole, decimals = ''] = (units / 10 ** mostDecimals).toFixed(mostDecimals).split('.');
  const shown = decimals.replace(/0+$/, '').padEnd(leastDecimals, '0');
  return `${value < 0 ? '-' : ''}${whole.replace(/\B(?=(\d{3})+$)/g, ',')}${shown && '.'}${shown}`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
