// A transformer spends its first epochs finding out that the tokens just before a place matter
// most. On little data those are many of its epochs, so the first layer starts out knowing it.
import type { Parameters } from "@glossa/tensors";

/** Each head in turn looks this far back, and this sharply. */
const HEADS = [
  { distance: 1, gain: 2 },
  { distance: 2, gain: 2 },
  { distance: 1, gain: 1 },
  { distance: 4, gain: 0.8 },
];
const FIRST_ATTENTION = /(?:^|\.)layer\.0\.(?:attention|selfAttention)\.(query|key)\.weight$/;

/**
 * For a network with sinusoidal positions. Token embeddings leave the fastest sinusoids alone, keys
 * are those sinusoids, and queries are the same turned back by a head's distance.
 */
export function attendLocally(parameters: Parameters, width: number, heads: number): void {
  const headSize = width / heads;
  const columns = Math.min(headSize, width / 4);
  const weights = parameters.read();
  for (const [name, { data }] of weights) {
    if (name === "embeddings.tokens.weight") {
      for (let at = 0; at < data.length; at += width) data.fill(0, at, at + columns);
    }
    const role = FIRST_ATTENTION.exec(name)?.[1];
    if (!role) continue;
    for (let head = 0; head < heads; head++) {
      const { distance, gain } = HEADS[head % HEADS.length];
      data.fill(0, head * headSize * width, (head * headSize + columns) * width);
      for (let column = 0; column < columns; column += 2) {
        const angle = role === "key" ? 0 : distance / 10_000 ** (column / width);
        const [cosine, sine] = [gain * Math.cos(angle), gain * Math.sin(angle)];
        const at = (head * headSize + column) * width + column;
        [data[at], data[at + 1]] = [cosine, -sine];
        [data[at + width], data[at + width + 1]] = [sine, cosine];
      }
    }
  }
  parameters.write(weights);
}
