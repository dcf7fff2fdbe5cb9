import type { CapacityKind } from '../../../model/scenario.ts';
import type { LineProgram } from '../../agents/line-program.ts';
import type { CashOutlook, CashPosition } from './cash-outlook.ts';
import { DecisionLog } from './decision-log.ts';
import { LIMITS, PeriodChoices, VARIED } from './period-choices.ts';
import { Shortlist } from './shortlist.ts';

/** Among equal schedules the earliest wins, since slack after a stage absorbs slips. The bonus is far below a cent in a million. */
const EARLINESS = 1e-12;

export interface BeamTask {
  /** Solved at the prices that are to guide the search. */
  readonly lines: readonly LineProgram[];
  readonly engineerPrice: Float64Array;
  /** The Lagrangian at those prices. */
  readonly bound: number;
  /** Schedules that cannot earn more than this are of no interest. */
  readonly floor: number;
  readonly width: number;
  readonly capacity: Readonly<Record<CapacityKind, Float64Array>>;
  /** By line and step. */
  readonly prototypeLoads: readonly (readonly Float64Array[])[];
  readonly cash: { readonly outlook: CashOutlook; readonly trust: number } | null;
}

export interface BeamResult {
  /** By line, the periods of the stages worked. */
  readonly worked: number[][];
  /** The most that the schedule can earn, judging by the prices. */
  readonly score: number;
}

/** The partial schedules at the opening of one period. Per-line arrays hold one node's lines after another's. */
class Nodes {
  count = 0;
  readonly nextStep: Int32Array;
  /** The period by which rule 2 wants that step, or the horizon. */
  readonly deadline: Int32Array;
  readonly score: Float64Array;
  readonly lastEvent: Int32Array;
  readonly positions: CashPosition[] = [];

  constructor(width: number, lines: number) {
    this.nextStep = new Int32Array(width * lines);
    this.deadline = new Int32Array(width * lines);
    this.score = new Float64Array(width);
    this.lastEvent = new Int32Array(width);
  }
}

/**
 * Schedules development forward in time, within every period's engineers, fab and cash. A node's score is the
 * Lagrangian of its best completion. A cycle that cannot go on in time is undone, so that some node always remains.
 */
export class Beam {
  private nodes: Nodes;
  private spare: Nodes;
  private readonly choices: PeriodChoices;
  private readonly shortlist: Shortlist;
  /** By node: its greedy choice, and the lines that its variants flip. */
  private readonly works: Uint8Array;
  private readonly varied: Int32Array;
  private readonly flipHash: Int32Array;
  private readonly variantHash: Int32Array;
  private readonly history = new DecisionLog();
  private readonly periods: number;

  constructor(private readonly task: BeamTask) {
    const { lines, width } = task;
    this.periods = task.engineerPrice.length;
    this.nodes = new Nodes(width, lines.length);
    this.spare = new Nodes(width, lines.length);
    this.choices = new PeriodChoices(lines.length);
    this.shortlist = new Shortlist(width);
    this.works = new Uint8Array(width * lines.length);
    this.varied = new Int32Array(width * VARIED);
    this.flipHash = new Int32Array(lines.length);
    this.variantHash = new Int32Array(1 << VARIED);
  }

  /** Null if no schedule above the floor was found. */
  search(): BeamResult | null {
    const { task } = this;
    this.nodes.count = 1;
    this.nodes.deadline.fill(this.periods);
    this.nodes.score[0] = task.bound;
    this.nodes.lastEvent[0] = -1;
    if (task.cash) this.nodes.positions[0] = task.cash.outlook.opening();
    for (let t = 0; t < this.periods && this.nodes.count > 0; t++) {
      this.shortlist.clear(task.floor);
      for (let node = 0; node < this.nodes.count; node++) this.expand(node, t);
      this.spare.count = this.shortlist.cut();
      for (let child = 0; child < this.spare.count; child++) this.admit(child, t);
      [this.nodes, this.spare] = [this.spare, this.nodes];
    }
    const { count, score, lastEvent } = this.nodes;
    let best = 0;
    for (let node = 1; node < count; node++) if (score[node] > score[best]) best = node;
    return count > 0 ? { worked: this.history.replay(lastEvent[best], task.lines.length), score: score[best] } : null;
  }

  /** Offers the shortlist each way to staff period t from one node. */
  private expand(node: number, t: number): void {
    const { choices, shortlist, flipHash, variantHash, nodes, periods } = this;
    const { lines, capacity, engineerPrice, prototypeLoads, cash, bound } = this.task;
    if (nodes.score[node] < shortlist.threshold) return;
    const bonus = EARLINESS * Math.abs(bound) * (1 - t / periods);
    let score = nodes.score[node] - engineerPrice[t] * capacity.engineering[t];
    let hash = 0;
    for (let line = 0; line < lines.length; line++) {
      const program = lines[line];
      const k = nodes.nextStep[node * lines.length + line];
      const deadline = nodes.deadline[node * lines.length + line];
      const waitStep = deadline === t ? program.cycleStart(k) : k;
      const waitDeadline = deadline === t ? periods : deadline;
      const waiting = program.valueFrom(waitStep, t + 1, waitDeadline);
      const waitHash = stateHash(line, waitStep, waitDeadline);
      let working = program.valueWorking(k, t);
      score -= deadline === t || working > waiting ? working : waiting;
      hash = (hash + waitHash) | 0;
      if (working === -Infinity) {
        choices.gain[line] = -Infinity;
        score += waiting;
        continue;
      }
      const { kind, need, bill } = program.steps[k];
      const load = prototypeLoads[line][k][t];
      choices.takes[line * LIMITS] = need[t];
      choices.takes[line * LIMITS + 1] = kind === 'transistor' ? load : 0;
      choices.takes[line * LIMITS + 2] = kind === 'metal' ? load : 0;
      choices.takes[line * LIMITS + 3] = bill[t];
      working += engineerPrice[t] * need[t] + bonus;
      choices.gain[line] = working - waiting;
      score += waiting === -Infinity ? working : waiting;
      flipHash[line] = stateHash(line, k + 1, program.deadlineAfter(k, t)) - waitHash;
    }
    choices.limits[0] = capacity.engineering[t];
    choices.limits[1] = capacity.transistor[t];
    choices.limits[2] = capacity.metal[t];
    choices.limits[3] = cash ? nodes.positions[node].cash : Infinity;

    const { works } = choices;
    const variants = choices.choose();
    for (let bit = 0; bit < choices.variedCount; bit++) this.varied[node * VARIED + bit] = choices.varied[bit];
    for (let line = 0; line < lines.length; line++) {
      this.works[node * lines.length + line] = works[line];
      if (works[line]) hash = (hash + flipHash[line]) | 0;
    }
    variantHash[0] = hash;
    for (let variant = 0; variant < variants; variant++) {
      if (variant > 0) {
        const bit = 31 - Math.clz32(variant);
        const line = choices.varied[bit];
        variantHash[variant] = variantHash[variant ^ (1 << bit)] + (works[line] ? -flipHash[line] : flipHash[line]);
      }
      const total = score + choices.gainOf(variant);
      if (total > shortlist.threshold && choices.allows(variant))
        shortlist.offer(total, variantHash[variant], node, variant);
    }
  }

  /** Makes a shortlisted candidate a node of the next period. */
  private admit(child: number, t: number): void {
    const { nodes, spare, shortlist, periods } = this;
    const { lines, cash } = this.task;
    const parent = shortlist.parent[child];
    this.flip(parent, shortlist.variant[child]);
    let event = nodes.lastEvent[parent];
    let bills = 0;
    for (let line = 0; line < lines.length; line++) {
      const before = nodes.nextStep[parent * lines.length + line];
      let k = before;
      let deadline = nodes.deadline[parent * lines.length + line];
      if (this.works[parent * lines.length + line]) {
        bills += lines[line].steps[k].bill[t];
        deadline = lines[line].deadlineAfter(k++, t);
      } else if (deadline === t) {
        k = lines[line].cycleStart(k);
        deadline = periods;
      }
      if (k !== before) event = this.history.add(event, line, k, t);
      spare.nextStep[child * lines.length + line] = k;
      spare.deadline[child * lines.length + line] = deadline;
    }
    this.flip(parent, shortlist.variant[child]);
    spare.score[child] = shortlist.score[child];
    spare.lastEvent[child] = event;
    if (!cash) return;
    const done = spare.nextStep.subarray(child * lines.length, (child + 1) * lines.length);
    spare.positions[child] = cash.outlook.after(nodes.positions[parent], t, bills, done, cash.trust);
  }

  private flip(node: number, variant: number): void {
    for (let bit = 0; variant >> bit > 0; bit++)
      if ((variant >> bit) & 1) this.works[node * this.task.lines.length + this.varied[node * VARIED + bit]] ^= 1;
  }
}

/** A node's hash is the sum over its lines, so a variant's follows from the greedy choice's. */
function stateHash(line: number, step: number, deadline: number): number {
  let hash = Math.imul(line + 1, 0x9e3779b1) ^ Math.imul(step + 1, 0x85ebca6b) ^ Math.imul(deadline + 1, 0xc2b2ae35);
  hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  return hash ^ (hash >>> 15);
}
