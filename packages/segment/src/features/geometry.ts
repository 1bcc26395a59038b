// Lengths are relative to the regions or to the image, so none depends on its resolution.
import type { Columns, Scene } from "./scene.js";

export function shape({ regions }: Scene): Columns {
  const { width, height, count, ids, areas, centres, edges, borders } = regions;
  const [wide, tall, slanted, outline] = Array.from({ length: 4 }, () => new Float64Array(count));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const id = ids[at];
      const dx = x + 0.5 - centres[2 * id] * width;
      const dy = y + 0.5 - centres[2 * id + 1] * height;
      // A pixel is a unit square, whose own variance is a twelfth.
      wide[id] += dx * dx + 1 / 12;
      tall[id] += dy * dy + 1 / 12;
      slanted[id] += dx * dy;
      if (x === 0 || x === width - 1) outline[id]++;
      if (y === 0 || y === height - 1) outline[id]++;
    }
  }
  for (const [end, id] of edges.entries()) outline[id] += borders[end >> 1];
  const spread = wide.map((own, id) => own + tall[id]);
  return {
    area: Float64Array.from(areas, (area) => Math.log((area * count) / ids.length)),
    spread: spread.map((own, id) => Math.log(own / areas[id] ** 2)),
    flatness: spread.map((own, id) => (wide[id] - tall[id]) / own),
    slant: spread.map((own, id) => (2 * slanted[id]) / own),
    eccentricity: spread.map((own, id) => Math.hypot(wide[id] - tall[id], 2 * slanted[id]) / own),
    raggedness: outline.map((own, id) => own / Math.sqrt(areas[id])),
  };
}

export function position({ regions: { count, centres } }: Scene): Columns {
  const [x, y] = [0, 1].map((axis) =>
    new Float64Array(count).map((_, id) => centres[2 * id + axis]),
  );
  return {
    x,
    y,
    "from the middle column": x.map((own) => Math.abs(own - 0.5)),
    "from the middle row": y.map((own) => Math.abs(own - 0.5)),
    direction: x.map((own, id) => Math.atan2(y[id] - 0.5, Math.abs(own - 0.5))),
  };
}
