import { indexVector, zeroVector } from '../messages/vectors.ts';

/** The head of an arc that leaves the network. */
export const OUTSIDE = -1;

/** An arc must gain this share of the largest gain to enter the basis, and move another by this much to push it out. */
const LEAST_GAIN = 1e-11;
const LEAST_PIVOT = 1e-9;

/**
 * The primal simplex method for a small LP in which each column, an arc, has at most two entries: 1 in the row of its
 * tail and `weight` in that of its head. It maximises the gains, with each node's row equal to its supply and no flow
 * below 0. A basis is a set of trees, each with one arc to the outside or one cycle, so it is solved leaf by leaf.
 */
export class GainNetwork {
  /** The part in use: the first so many nodes and arcs. A head past those nodes is outside. */
  nodes = 0;
  arcs = 0;
  readonly tail: Int32Array;
  readonly head: Int32Array;
  readonly weight: Float64Array;
  readonly gain: Float64Array;
  readonly supply: Float64Array;
  /** One arc for each node in use, in any order. */
  readonly basis: Int32Array;
  readonly flow: Float64Array;
  /** The duals: what one more unit of each node's supply is worth. */
  readonly worth: Float64Array;
  /** The nodes in the order in which they are solved, each with the arc that it settles and that arc's other end. */
  private readonly orderNode: Int32Array;
  private readonly orderArc: Int32Array;
  private readonly orderNext: Int32Array;
  /** The arc's entries at those two nodes. */
  private readonly own: Float64Array;
  private readonly other: Float64Array;
  /** Where each cycle begins in that order, and where the last ends. The trees come first. */
  private readonly cycles: number[] = [];
  private readonly degree: Int32Array;
  /** The exclusive-or of a node's arcs, which names the last one left. */
  private readonly touching: Int32Array;
  private readonly rest: Float64Array;
  private readonly change: Float64Array;

  constructor(nodes: number, arcs: number) {
    const [whole, real] = [indexVector, zeroVector];
    [this.tail, this.head] = [whole(arcs), whole(arcs)];
    [this.basis, this.degree, this.touching] = [whole(nodes), whole(nodes), whole(nodes)];
    [this.orderNode, this.orderArc, this.orderNext] = [whole(nodes), whole(nodes), whole(nodes)];
    [this.weight, this.gain, this.flow, this.change] = [real(arcs), real(arcs), real(arcs), real(arcs)];
    [this.supply, this.worth, this.rest] = [real(nodes), real(nodes), real(nodes)];
    [this.own, this.other] = [real(nodes), real(nodes)];
  }

  /** Takes up a basis that the caller has written. It must be feasible. */
  adoptBasis(): void {
    this.arrange();
    this.flow.fill(0, 0, this.arcs);
    for (let node = 0; node < this.nodes; node++) this.rest[node] = this.supply[node];
    this.solveFlows(this.flow);
  }

  /** Pivots until no arc gains, or so often that it must be going round in circles. The flows stay feasible. */
  optimise(): void {
    let largest = 0;
    for (let arc = 0; arc < this.arcs; arc++) {
      if (this.gain[arc] > -Infinity) largest = Math.max(largest, Math.abs(this.gain[arc]));
    }
    for (let pivots = 0; ; pivots++) {
      this.solveWorths();
      const entering = this.entering(LEAST_GAIN * largest, pivots > 2 * this.nodes);
      if (entering < 0 || pivots > 10 * this.nodes || !this.pivot(entering)) return;
    }
  }

  /** The arc that gains most, or by Bland's rule the first that gains. */
  private entering(least: number, takeFirst: boolean): number {
    const { tail, head, weight, gain, worth, nodes } = this;
    let [best, bestGain] = [-1, least];
    for (let arc = 0; arc < this.arcs; arc++) {
      const to = head[arc];
      const reduced = gain[arc] - worth[tail[arc]] - (to >= 0 && to < nodes ? weight[arc] * worth[to] : 0);
      if (!(reduced > bestGain)) continue;
      if (takeFirst) return arc;
      best = arc;
      bestGain = reduced;
    }
    return best;
  }

  private pivot(entering: number): boolean {
    const { basis, flow, change, rest, nodes } = this;
    rest.fill(0, 0, nodes);
    rest[this.tail[entering]] = 1;
    const to = this.head[entering];
    if (to >= 0 && to < nodes) rest[to] = this.weight[entering];
    this.solveFlows(change);
    let [leaving, step] = [-1, Infinity];
    for (let slot = 0; slot < nodes; slot++) {
      const arc = basis[slot];
      if (arc === entering) return false;
      if (!(change[arc] > LEAST_PIVOT)) continue;
      const room = Math.max(0, flow[arc]) / change[arc];
      if (room > step || (room === step && arc > basis[leaving])) continue;
      leaving = slot;
      step = room;
    }
    if (leaving < 0) return false;
    for (let slot = 0; slot < nodes; slot++) flow[basis[slot]] -= step * change[basis[slot]];
    flow[basis[leaving]] = 0;
    flow[entering] = step;
    basis[leaving] = entering;
    this.arrange();
    return true;
  }

  private arrange(): void {
    const { tail, head, basis, degree, touching, nodes, cycles } = this;
    degree.fill(0, 0, nodes);
    touching.fill(0, 0, nodes);
    for (let slot = 0; slot < nodes; slot++) {
      const arc = basis[slot];
      degree[tail[arc]]++;
      touching[tail[arc]] ^= arc;
      if (head[arc] < 0 || head[arc] >= nodes) continue;
      degree[head[arc]]++;
      touching[head[arc]] ^= arc;
    }
    let placed = 0;
    for (let leaf = 0; leaf < nodes; leaf++) {
      for (let node = leaf; node >= 0 && degree[node] === 1; ) node = this.place(placed++, node, touching[node]);
    }
    cycles.length = 0;
    cycles.push(placed);
    for (let slot = 0; slot < nodes && placed < nodes; slot++) {
      let [arc, node] = [basis[slot], tail[basis[slot]]];
      if (degree[node] < 2 || head[arc] < 0 || head[arc] >= nodes || degree[head[arc]] < 2) continue;
      for (; node >= 0 && degree[node] > 0; arc = touching[node]) node = this.place(placed++, node, arc);
      cycles.push(placed);
    }
  }

  /** Lets a node settle an arc, and returns the arc's other end. */
  private place(position: number, node: number, arc: number): number {
    const fromTail = this.tail[arc] === node;
    let next = fromTail ? this.head[arc] : this.tail[arc];
    if (next >= this.nodes) next = OUTSIDE;
    this.orderNode[position] = node;
    this.orderArc[position] = arc;
    this.orderNext[position] = next;
    this.own[position] = fromTail ? 1 : this.weight[arc];
    this.other[position] = fromTail ? this.weight[arc] : 1;
    this.degree[node] = 0;
    if (next >= 0 && this.degree[next] > 0) {
      this.degree[next]--;
      this.touching[next] ^= arc;
    }
    return next;
  }

  /** The flows on the basis that carry off `rest`. */
  private solveFlows(flows: Float64Array): void {
    const { orderNode, orderArc, orderNext, own, other, rest, cycles } = this;
    for (let at = 0; at < cycles[0]; at++) {
      const units = rest[orderNode[at]] / own[at];
      flows[orderArc[at]] = units;
      if (orderNext[at] >= 0) rest[orderNext[at]] -= other[at] * units;
    }
    for (let cycle = 1; cycle < cycles.length; cycle++) {
      const [first, last] = [cycles[cycle - 1], cycles[cycle] - 1];
      // Each flow is linear in that of the closing arc, and one way round gives that arc's equation.
      let [constant, slope] = [0, 1];
      for (let at = first, before = last; at <= last; before = at++) {
        constant = (rest[orderNode[at]] - other[before] * constant) / own[at];
        slope = (-other[before] * slope) / own[at];
      }
      flows[orderArc[last]] = constant / (1 - slope);
      for (let at = first, before = last; at < last; before = at++) {
        flows[orderArc[at]] = (rest[orderNode[at]] - other[before] * flows[orderArc[before]]) / own[at];
      }
    }
  }

  private solveWorths(): void {
    const { orderNode, orderArc, orderNext, own, other, gain, worth, cycles } = this;
    for (let cycle = 1; cycle < cycles.length; cycle++) {
      const [first, last] = [cycles[cycle - 1], cycles[cycle] - 1];
      let [constant, slope] = [0, 1];
      for (let at = last; at >= first; at--) {
        constant = (gain[orderArc[at]] - other[at] * constant) / own[at];
        slope = (-other[at] * slope) / own[at];
      }
      worth[orderNode[first]] = constant / (1 - slope);
      for (let at = last; at > first; at--) {
        worth[orderNode[at]] = (gain[orderArc[at]] - other[at] * worth[orderNext[at]]) / own[at];
      }
    }
    for (let at = cycles[0] - 1; at >= 0; at--) {
      const beyond = orderNext[at] >= 0 ? other[at] * worth[orderNext[at]] : 0;
      worth[orderNode[at]] = (gain[orderArc[at]] - beyond) / own[at];
    }
  }
}
