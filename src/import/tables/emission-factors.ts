import { nameKey } from '../../city/names.ts';
import { type Emissions, emissionsOf, POLLUTANTS } from '../../environment/emissions.ts';
import type { LineDraft } from '../draft.ts';
import { NO_FACTORS } from '../../city/timetable.ts';
import { readTable } from '../files/csv.ts';
import { BadRow, type Row } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import type { Report } from '../report.ts';
import { counted } from '../../city/text.ts';

/** Grams per passenger-kilometre. A blank stays unknown, and is never taken for zero. */
export function factorsIn(row: Row): Emissions {
  return emissionsOf((pollutant) =>
    pollutant === 'co2e' ? row.largeAmount(pollutant, NO_FACTORS.co2e) : row.amount(pollutant, NO_FACTORS[pollutant]),
  );
}

const isCalled = ({ id, name }: LineDraft, written: string): boolean =>
  [id, name].some((own) =>
    [written, written.replace(/[.,]0$/, '')].some((text) => text.toLowerCase() === own.toLowerCase()),
  );

/** Gives lines the factors of the rows that name them or their operator. A row for a line wins. */
export async function applyFactors(file: Readable, lines: readonly LineDraft[], report: Report): Promise<void> {
  const rules: { matched: LineDraft[]; forLine: boolean; factors: Emissions }[] = [];
  await readTable(
    file,
    {
      required: ['co2e'],
      optional: ['line', 'operator', 'nox', 'pm25'],
      amounts: POLLUTANTS,
      needs: 'some',
      ordered: true,
    },
    report,
    (row) => {
      const [line, operator] = [row.name('line'), row.text('operator')];
      if (!line && !operator) throw new BadRow('line and operator are both blank');
      const matched = lines.filter(
        (each) => (!line || isCalled(each, line)) && (!operator || nameKey(each.operator) === nameKey(operator)),
      );
      if (matched.length === 0) throw new BadRow('there is no such line or operator', `${operator} ${line}`.trim());
      rules.push({ matched, forLine: line !== '', factors: factorsIn(row) });
    },
  );
  report.tell(`${file.name}: factors for ${counted(new Set(rules.flatMap(({ matched }) => matched)).size, 'line')}.`);
  for (const { matched, factors } of rules.toSorted((a, b) => Number(a.forLine) - Number(b.forLine))) {
    for (const pollutant of POLLUTANTS.filter((each) => factors[each] >= 0)) {
      for (const line of matched) line[pollutant] = factors[pollutant];
    }
  }
}
