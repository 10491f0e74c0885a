import { BadRow } from './files/row.ts';
import { figure } from '../language/formats.ts';

const EXAMPLES = 3;

/** What a build read, what it left out and why, in plain words. */
export class Report {
  private readonly facts: string[] = [];
  private readonly warnings: string[] = [];
  private readonly tallies = new Map<string, { count: number; examples: string[] }>();

  constructor(private readonly onProgress: (stage: string) => void = () => {}) {}

  begin(stage: string): void {
    this.onProgress(stage);
  }

  tell(fact: string): void {
    this.facts.push(fact);
  }

  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  /** Things skipped from one file for one reason are counted together. `where` is a line or an id. */
  skip(file: string, reason: string, where: string): void {
    const key = `${file}: ${reason}`;
    const skip = this.tallies.get(key) ?? { count: 0, examples: [] };
    this.tallies.set(key, skip);
    if (++skip.count <= EXAMPLES) skip.examples.push(where);
  }

  /** Runs a job that may throw `BadRow`, which skips the thing that starts at that line. */
  attempt<Result>(file: string, line: number, job: () => Result): Result | undefined {
    try {
      return job();
    } catch (error) {
      if (!(error instanceof BadRow)) throw error;
      this.skip(file, error.message, `line ${line}${error.shownValue}`);
      return undefined;
    }
  }

  /** Such as "3 in stops.txt: no position (line 2; line 7; line 9)". */
  get skips(): string[] {
    return [...this.tallies].map(
      ([what, { count, examples }]) => `${figure(count)} in ${what} (${listed(examples, count)})`,
    );
  }

  get skipped(): string[] {
    return this.skips.map((skip) => `Skipped ${skip}.`);
  }

  get problems(): string[] {
    return [...this.warnings, ...this.skipped];
  }

  get lines(): string[] {
    return [...this.facts, ...this.problems];
  }
}

/** The first few of some examples. */
export function listed(examples: readonly string[], count = examples.length): string {
  return [...examples.slice(0, EXAMPLES), ...(count > EXAMPLES ? ['…'] : [])].join('; ');
}
