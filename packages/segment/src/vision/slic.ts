// SLIC superpixels (Achanta et al., 2012): k-means over colour and place, each centre seeing only
// the pixels near it.
import type { Plane } from "./colors.js";

const ITERATIONS = 10;
/** A centre is `[x, y, L, a, b]`. */
const FIELDS = 5;

function assign(
  lab: Plane[],
  centres: Float64Array,
  reach: number,
  weight: number,
  owners: Int32Array,
) {
  const [{ width, height, values: light }, { values: green }, { values: blue }] = lab;
  const distances = new Float32Array(owners.length).fill(Infinity);
  for (let own = 0; own * FIELDS < centres.length; own++) {
    const centreX = centres[own * FIELDS];
    const centreY = centres[own * FIELDS + 1];
    const l = centres[own * FIELDS + 2];
    const a = centres[own * FIELDS + 3];
    const b = centres[own * FIELDS + 4];
    const left = Math.max(0, Math.ceil(centreX - reach)) | 0;
    const right = Math.min(width - 1, centreX + reach) | 0;
    const bottom = Math.min(height - 1, centreY + reach) | 0;
    for (let y = Math.max(0, Math.ceil(centreY - reach)) | 0; y <= bottom; y++) {
      const vertical = (y - centreY) * (y - centreY);
      for (let x = left, at = y * width + left; x <= right; x++, at++) {
        const dl = light[at] - l;
        const da = green[at] - a;
        const db = blue[at] - b;
        const distance =
          weight * (vertical + (x - centreX) * (x - centreX)) + dl * dl + da * da + db * db;
        if (distance >= distances[at]) continue;
        distances[at] = distance;
        owners[at] = own;
      }
    }
  }
}

function recentre(lab: Plane[], centres: Float64Array, owners: Int32Array): void {
  const [{ width, height, values: light }, { values: green }, { values: blue }] = lab;
  const sums = new Float64Array(centres.length);
  const counts = new Int32Array(centres.length / FIELDS);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const to = owners[at] * FIELDS;
      counts[owners[at]]++;
      sums[to] += x;
      sums[to + 1] += y;
      sums[to + 2] += light[at];
      sums[to + 3] += green[at];
      sums[to + 4] += blue[at];
    }
  }
  for (let at = 0; at < sums.length; at++) {
    const count = counts[Math.floor(at / FIELDS)];
    if (count > 0) centres[at] = sums[at] / count;
  }
}

/** Numbers each connected piece anew. One under `least` pixels joins the neighbour most like it. */
function connect(lab: Plane[], owners: Int32Array, least: number): Int32Array {
  const [{ width }] = lab;
  const ids = new Int32Array(owners.length).fill(-1);
  const queue = new Int32Array(owners.length);
  const colors: number[][] = [];
  const touching = new Set<number>();
  let length = 0;
  const visit = (at: number, owner: number) => {
    if (ids[at] >= 0) {
      if (ids[at] !== colors.length) touching.add(ids[at]);
    } else if (owners[at] === owner) {
      ids[at] = colors.length;
      queue[length++] = at;
    }
  };
  for (let seed = 0; seed < ids.length; seed++) {
    if (ids[seed] >= 0) continue;
    const owner = owners[seed];
    const color = [0, 0, 0];
    touching.clear();
    length = 0;
    visit(seed, owner);
    for (let next = 0; next < length; next++) {
      const at = queue[next];
      const x = at % width;
      if (x > 0) visit(at - 1, owner);
      if (x < width - 1) visit(at + 1, owner);
      if (at >= width) visit(at - width, owner);
      if (at + width < ids.length) visit(at + width, owner);
      for (let plane = 0; plane < 3; plane++) color[plane] += lab[plane].values[at];
    }
    for (let plane = 0; plane < 3; plane++) color[plane] /= length;
    if (length >= least || touching.size === 0) {
      colors.push(color);
      continue;
    }
    let [closest, shortest] = [0, Infinity];
    for (const id of touching) {
      const other = colors[id];
      const distance =
        (other[0] - color[0]) ** 2 + (other[1] - color[1]) ** 2 + (other[2] - color[2]) ** 2;
      if (distance < shortest) [closest, shortest] = [id, distance];
    }
    for (let next = 0; next < length; next++) ids[queue[next]] = closest;
  }
  return ids;
}

/** The superpixel of each pixel, numbered from 0. Each is connected, and there are about `count`. */
export function slic(lab: Plane[], count: number, compactness: number): Int32Array {
  const [{ width, height }] = lab;
  const spacing = Math.max(1, Math.sqrt((width * height) / count));
  const [columns, rows] = [width, height].map((side) =>
    Math.max(1, Math.min(count, Math.round(side / spacing))),
  );
  const owners = new Int32Array(width * height);
  for (let y = 0; y < height; y++) {
    const first = Math.floor((y * rows) / height) * columns;
    for (let x = 0; x < width; x++) owners[y * width + x] = first + (x * columns) / width;
  }
  const centres = new Float64Array(rows * columns * FIELDS);
  const reach = Math.max(width / columns, height / rows);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    recentre(lab, centres, owners);
    assign(lab, centres, reach, (compactness / spacing) ** 2, owners);
  }
  return connect(lab, owners, owners.length / (rows * columns) / 4);
}
