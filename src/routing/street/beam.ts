const LABELS_PER_BAND = 16;

/**
 * Keeps a long search narrow. A potential that is a few percent short lets A* wander over a whole region; but labels with
 * as far to go are short by about as much, so the first few in each band of the potential are the ones that matter.
 */
export class Beam {
  /** True once it has turned a label away, after which the search may not be exact. */
  isFull = false;
  private readonly counts = new Map<number, number>();
  private nearest = Infinity;

  constructor(private readonly bandCost: number) {}

  /** Whether to go on from a label. One that is nearer than any before is always taken, so that the search gets on. */
  admits(costToGo: number): boolean {
    const band = Math.floor(costToGo / this.bandCost);
    const count = this.counts.get(band) ?? 0;
    if (count >= LABELS_PER_BAND && costToGo >= this.nearest && band > 0) {
      this.isFull = true;
      return false;
    }
    this.counts.set(band, count + 1);
    this.nearest = Math.min(this.nearest, costToGo || Infinity);
    return true;
  }
}
