/** Numbers pairs of 32-bit integers from 0, in the order in which they are added. */
export class PairIndex {
  size = 0;
  private keys = new Int32Array(32);
  /** Open addressing; a slot holds a pair's number plus 1. */
  private slots = new Int32Array(32);

  /** `pairs` is the result of `toJSON`. */
  constructor(pairs: ArrayLike<number> = []) {
    for (let at = 0; at + 1 < pairs.length; at += 2) this.add(pairs[at], pairs[at + 1]);
  }

  /** The number of a pair, or -1. */
  find(first: number, second: number): number {
    return this.slots[this.slotOf(first, second)] - 1;
  }

  /** The number of a pair, which is new if need be. */
  add(first: number, second: number): number {
    const slot = this.slotOf(first, second);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.keys[2 * this.size] = first;
    this.keys[2 * this.size + 1] = second;
    this.slots[slot] = ++this.size;
    if (2 * this.size === this.slots.length) this.grow();
    return this.size - 1;
  }

  /** The pairs end to end, as a view. */
  toJSON(): Int32Array {
    return this.keys.subarray(0, 2 * this.size);
  }

  private slotOf(first: number, second: number): number {
    const { keys, slots } = this;
    const mask = slots.length - 1;
    const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = (mixed ^ (mixed >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const at = 2 * slots[slot] - 2;
      if (at < 0 || (keys[at] === first && keys[at + 1] === second)) return slot;
    }
  }

  private grow(): void {
    const keys = new Int32Array(2 * this.keys.length);
    keys.set(this.keys);
    this.keys = keys;
    this.slots = new Int32Array(keys.length);
    for (let at = 0; at < this.size; at++) {
      this.slots[this.slotOf(keys[2 * at], keys[2 * at + 1])] = at + 1;
    }
  }
}
