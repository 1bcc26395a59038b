/** A process's place among the ranks on its host, which sets the defaults of its devices. */
interface Seat {
  localRank: number;
  /** The ranks that run on this one's cores, itself included. */
  sharers: number;
}

// Shared by the ESM and CommonJS builds.
const key: unique symbol = Symbol.for("glossa.seat");
const holder = globalThis as { [key]?: Seat };
holder[key] ??= { localRank: 0, sharers: 1 };

export const seat: Seat = holder[key];
