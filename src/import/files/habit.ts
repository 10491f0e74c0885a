/** How a file writes something that can be read two ways, going by those of its cells that can be read only one. */
export class Habit<Way> {
  private readonly ways = new Set<Way>();

  constructor(private readonly shownBy: (text: string) => Way | undefined) {}

  see(text: string): void {
    const way = this.shownBy(text);
    if (way !== undefined) this.ways.add(way);
  }

  /** Undefined if no cell shows it, or they disagree. */
  get way(): Way | undefined {
    return this.ways.size === 1 ? [...this.ways][0] : undefined;
  }
}
