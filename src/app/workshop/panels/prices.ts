import type { TemplateResult } from 'lit';
import { msg } from '../../../language/message.ts';
import type { Bench } from '../bench.ts';
import { fieldNumber, numberIn, textField } from '../fields.ts';
import { type Priced, priceIn, setPrice } from '../../../town/edits/prices.ts';

export function priceField(bench: Bench, label: string, priced: Priced): TemplateResult {
  const set = (text: string): void =>
    bench.edit((drawing) =>
      setPrice(
        drawing,
        priced,
        text.trim()
          ? numberIn(
              text.replace(/[£€$]|zł/i, ''),
              msg('A price must be a number from {least} to {most}; type it again.'),
              0,
              100_000,
            )
          : undefined,
      ),
    );
  return textField(label, fieldNumber(priceIn(bench.drawing, priced)), set, { isNumber: true });
}
