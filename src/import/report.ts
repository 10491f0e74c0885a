/** What a build read, what it left out and why, in plain words. */
export class Report {
  private readonly facts: string[] = [];
  private readonly warnings: string[] = [];
  private readonly skips = new Map<string, { count: number; examples: string[] }>();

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
    const skip = this.skips.get(key) ?? { count: 0, examples: [] };
    this.skips.set(key, skip);
    if (++skip.count <= 3) skip.examples.push(where);
  }

  get problems(): string[] {
    const skips = [...this.skips].map(
      ([what, { count, examples }]) => `Skipped ${count} in ${what} (${examples.join('; ')}${count > 3 ? '; …' : ''}).`,
    );
    return [...this.warnings, ...skips];
  }

  get lines(): string[] {
    return [...this.facts, ...this.problems];
  }
}

/** "1 stop", "2,048 stops" */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}
