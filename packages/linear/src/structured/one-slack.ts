// The one-slack structured SVM (Joachims, Finley and Yu, 2009). It minimises |w|²/2 + C·slack, where
// the slack must cover every cutting plane: the summed margin violations of one rival an example.

interface Plane {
  /** For each block, the features of the right labels minus those of the rivals. */
  direction: Float32Array[];
  /** The margin that the plane asks for. */
  offset: number;
  /** Its dual variable; all of them sum to C. */
  share: number;
  /** Solutions since it last had a share. */
  idle: number;
}

const MAX_IDLE = 20;
const MAX_STEPS = 20_000;

function dot(left: readonly Float32Array[], right: readonly Float32Array[]): number {
  let sum = 0;
  for (const [block, own] of left.entries()) {
    const other = right[block];
    for (let at = 0; at < own.length; at++) sum += own[at] * other[at];
  }
  return sum;
}

export class CuttingPlanes {
  /** The first is the bound that the slack is at least 0. */
  private planes: Plane[];
  private products = [[0]];
  private leastObjective = Infinity;
  /** Of all the weights that were tried, those with the least objective: it does not fall steadily. */
  best: readonly Float32Array[];

  /** Keeps `weights` at the solution for the planes so far. */
  constructor(
    private readonly weights: readonly Float32Array[],
    private readonly c: number,
  ) {
    this.best = weights;
    this.planes = [{ direction: [], offset: 0, share: c, idle: 0 }];
  }

  /** Adds a plane that the present weights violate, unless the slack is within `tolerance` of that. */
  cut(direction: Float32Array[], violation: number, tolerance: number): boolean {
    const objective = dot(this.weights, this.weights) / 2 + this.c * violation;
    if (objective < this.leastObjective) {
      this.leastObjective = objective;
      this.best = this.weights.map((own) => own.slice());
    }
    if (violation <= Math.max(...this.violations()) + tolerance) return false;
    const offset = violation + dot(direction, this.weights);
    this.planes.push({ direction, offset, share: 0, idle: 0 });
    const row = this.planes.map((plane) => dot(plane.direction, direction));
    for (const [at, own] of this.products.entries()) own.push(row[at]);
    this.products.push(row);
    this.solve(tolerance / 10);
    this.forget();
    for (const [block, own] of this.weights.entries()) {
      own.fill(0);
      for (const plane of this.planes.slice(1)) {
        const added = plane.direction[block];
        for (let at = 0; at < own.length; at++) own[at] += plane.share * added[at];
      }
    }
    return true;
  }

  private violations(): number[] {
    const { planes, products } = this;
    return planes.map(({ offset }, own) =>
      planes.reduce((rest, { share }, other) => rest - share * products[own][other], offset),
    );
  }

  /** Moves shares from the least violated plane to the most violated (Platt, 1998). */
  private solve(tolerance: number): void {
    const { planes, products } = this;
    const violations = this.violations();
    for (let step = 0; step < MAX_STEPS; step++) {
      let [to, from] = [0, -1];
      for (let at = 0; at < planes.length; at++) {
        if (violations[at] > violations[to]) to = at;
        if (planes[at].share > 0 && (from < 0 || violations[at] < violations[from])) from = at;
      }
      const gap = violations[to] - violations[from];
      if (gap <= tolerance) return;
      const curvature = products[to][to] + products[from][from] - 2 * products[to][from];
      const moved = Math.min(planes[from].share, gap / Math.max(curvature, 1e-12));
      planes[to].share += moved;
      planes[from].share -= moved;
      for (let at = 0; at < planes.length; at++) {
        violations[at] -= moved * (products[at][to] - products[at][from]);
      }
    }
  }

  private forget(): void {
    for (const plane of this.planes) plane.idle = plane.share > 0 ? 0 : plane.idle + 1;
    const isKept = this.planes.map(({ idle }, at) => at === 0 || idle <= MAX_IDLE);
    const kept = <Item>(items: Item[]) => items.filter((_, at) => isKept[at]);
    this.planes = kept(this.planes);
    this.products = kept(this.products).map(kept);
  }
}
