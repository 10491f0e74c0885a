/** A step that moves no unknown by more than this is the last. */
const SETTLED = 1e-3;
const MOST_STEPS = 1000;

/** A sum of `weight × (a·x[i] + b·x[j] + c·x[k] − target)²` terms, and the `x` that makes it least. */
export class LeastSquares {
  private readonly unknowns: number[] = [];
  /** Each times the root of its term's weight. */
  private readonly factors: number[] = [];
  /** The weight that holds each unknown to a value of its own. */
  private readonly held: Float64Array;
  /** The diagonal and the right-hand side of the normal equations. */
  private readonly diagonal: Float64Array;
  private readonly right: Float64Array;

  constructor(count: number) {
    [this.held, this.diagonal, this.right] = [0, 0, 0].map(() => new Float64Array(count));
  }

  /** `x[i]` should be `value`. */
  hold(i: number, value: number, weight: number): void {
    this.held[i] += weight;
    this.diagonal[i] += weight;
    this.right[i] += weight * value;
  }

  /** `x[j] − x[i]` should be `rise`. */
  tie(i: number, j: number, rise: number, weight: number): void {
    this.add([i, j, j], [-1, 1, 0], rise, weight);
  }

  /** `x[j]` should lie on the line from `x[i]` to `x[k]`, a share of the way along. */
  align(i: number, j: number, k: number, share: number, weight: number): void {
    this.add([i, j, k], [1 - share, -1, share], 0, weight);
  }

  private add(unknowns: number[], factors: number[], target: number, weight: number): void {
    for (let n = 0; n < 3; n++) {
      this.unknowns.push(unknowns[n]);
      this.factors.push(factors[n] * Math.sqrt(weight));
      this.diagonal[unknowns[n]] += weight * factors[n] ** 2;
      this.right[unknowns[n]] += weight * factors[n] * target;
    }
  }

  /** The left-hand side of the normal equations, for some of the unknowns. */
  private multiplier(free: Uint32Array, isFree: Uint8Array): (x: Float64Array, product: Float64Array) => void {
    const { held } = this;
    const [unknowns, factors] = [new Uint32Array(this.unknowns), new Float64Array(this.factors)];
    let end = 0;
    for (let n = 0; n < unknowns.length; n += 3) {
      if (!(isFree[unknowns[n]] || isFree[unknowns[n + 1]] || isFree[unknowns[n + 2]])) continue;
      for (let each = n; each < n + 3; each++, end++) [unknowns[end], factors[end]] = [unknowns[each], factors[each]];
    }
    return (x, product) => {
      for (let n = 0; n < free.length; n++) product[free[n]] = held[free[n]] * x[free[n]];
      for (let n = 0; n < end; n += 3) {
        const i = unknowns[n];
        const j = unknowns[n + 1];
        const k = unknowns[n + 2];
        const sum = factors[n] * x[i] + factors[n + 1] * x[j] + factors[n + 2] * x[k];
        product[i] += factors[n] * sum;
        product[j] += factors[n + 1] * sum;
        product[k] += factors[n + 2] * sum;
      }
    };
  }

  /** By conjugate gradients, with Jacobi's preconditioner. An unknown that may not move, or is in no term, stays at its guess. */
  solve(guess: ArrayLike<number>, mayMove: (i: number) => boolean = () => true): Float64Array {
    const { diagonal, right } = this;
    const x = Float64Array.from(guess);
    const isFree = new Uint8Array(x.length).map((_, i) => Number(diagonal[i] > 0 && mayMove(i)));
    const free = new Uint32Array(x.length).map((_, i) => i).filter((i) => isFree[i]);
    const multiply = this.multiplier(free, isFree);
    const [product, residual, direction] = [0, 0, 0].map(() => new Float64Array(x.length));
    multiply(x, product);
    for (const i of free) direction[i] = (residual[i] = right[i] - product[i]) / diagonal[i];
    let error = dot(residual, direction, free);
    for (let step = 0, moved = Infinity; step < MOST_STEPS && moved > SETTLED && error > 1e-12; step++) {
      multiply(direction, product);
      const length = error / dot(direction, product, free);
      const before = error;
      error = moved = 0;
      for (let n = 0; n < free.length; n++) {
        const i = free[n];
        x[i] += length * direction[i];
        residual[i] -= length * product[i];
        error += (residual[i] * residual[i]) / diagonal[i];
        moved = Math.max(moved, Math.abs(length * direction[i]));
      }
      for (let n = 0; n < free.length; n++) {
        const i = free[n];
        direction[i] = residual[i] / diagonal[i] + (error / before) * direction[i];
      }
    }
    return x;
  }
}

function dot(a: Float64Array, b: Float64Array, among: Uint32Array): number {
  let sum = 0;
  for (let n = 0; n < among.length; n++) sum += a[among[n]] * b[among[n]];
  return sum;
}
