/** A list of whole numbers that grows outside the heap. Given room enough at the start, it never has to be copied. */
export class IntList {
  values: Int32Array;
  length = 0;

  constructor(room: number) {
    this.values = new Int32Array(room + 1);
  }

  /** Gives the position of the new value. */
  push(value: number): number {
    if (this.length === this.values.length) {
      const longer = new Int32Array(2 * this.length);
      longer.set(this.values);
      this.values = longer;
    }
    this.values[this.length] = value;
    return this.length++;
  }

  /** The values so far, not a copy of them. */
  get all(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
