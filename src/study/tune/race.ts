import { type Policy, parsePolicy } from '../../simulation/policy/policy.ts';
import type { TuneCandidate } from '../results.ts';
import type { StudySetup } from '../runs/setup.ts';
import { counting, runPolicy } from '../runs/setup.ts';
import { jobWeigher, workloadOf } from '../runs/work.ts';
import { alike, differences, estimate, mean } from '../statistics/estimates.ts';
import { clearlyBehind } from '../statistics/judgement.ts';

/** Common futures make even four paired runs enough to spot a clear loser. */
const FIRST_ROUND = 4;

interface Entrant {
  readonly policy: Policy;
  readonly profits: number[];
  readonly replans: number[];
}

/** Races policies on common futures. It remembers every run, so a policy that races again pays only for new ones. */
export class PolicyRace {
  readonly #setup: StudySetup;
  readonly #replications: number;
  readonly #entrants = new Map<string, Entrant>();

  constructor(setup: StudySetup, replications: number) {
    this.#setup = setup;
    this.#replications = replications;
  }

  /**
   * Each round doubles the futures, then drops the policies that are clearly behind the leader and any beyond the
   * better half. The first policy holds the title: only a clear loss drops it, and a mere copy cannot take it.
   */
  async run(name: string, policies: readonly string[]): Promise<string> {
    let field = [...new Set(policies)].map((policy) => this.#entrant(policy));
    const [holder] = field;
    for (let futures = FIRST_ROUND; field.length > 1; futures *= 2) {
      const count = Math.min(futures, this.#replications);
      await this.#run(`Tuning ${name}: ${field.length} policies`, field, count);
      const seen = ({ profits }: Entrant) => profits.slice(0, count);
      const copiesHolder = (each: Entrant) => each !== holder && alike(seen(each), seen(holder));
      const distinct = field.includes(holder) ? field.filter((each) => !copiesHolder(each)) : field;
      const ranked = distinct.sort((a, b) => mean(seen(b)) - mean(seen(a)));
      if (count === this.#replications) return ranked[0].policy.name;
      const betterHalf = ranked.slice(0, Math.max(2, Math.ceil(ranked.length / 2)));
      const contends = (each: Entrant) => each === holder || betterHalf.includes(each);
      field = ranked.filter((each) => contends(each) && !clearlyBehind(seen(each), seen(ranked[0])));
    }
    return field[0].policy.name;
  }

  /** Every policy that has run: the winner, and then the others by their distance from it. */
  standings(winner: string): TuneCandidate[] {
    const best = this.#entrant(winner).profits;
    const candidates = [...this.#entrants.values()].map(({ policy, profits, replans }) => ({
      policy: policy.name,
      replications: profits.length,
      profit: estimate(profits),
      versusWinner: estimate(differences(profits, best)),
      replans: mean(replans),
    }));
    const rank = ({ policy, versusWinner }: TuneCandidate) => (policy === winner ? Infinity : versusWinner.mean);
    return candidates.sort((a, b) => rank(b) - rank(a));
  }

  #entrant(name: string): Entrant {
    const entrant = this.#entrants.get(name) ?? {
      policy: parsePolicy(name, this.#setup.subject.data.scenario.calendar),
      profits: [],
      replans: [],
    };
    this.#entrants.set(name, entrant);
    return entrant;
  }

  async #run(stage: string, field: readonly Entrant[], count: number): Promise<void> {
    const { scheduler } = this.#setup;
    const missing = field.flatMap((entrant) =>
      [...counting(entrant.profits.length + 1, count)].map((replication) => ({ entrant, replication })),
    );
    const { scenario } = this.#setup.subject.data;
    const lots = missing.map(({ entrant }) => ({ policy: entrant.policy, runs: 1 }));
    const policies = field.map(({ policy }) => policy);
    scheduler.stage(stage, workloadOf(scenario, 0, lots), jobWeigher(scenario, policies));
    const runs = scheduler.inOrder(missing, async ({ entrant, replication }) => ({
      entrant,
      run: await runPolicy(this.#setup, entrant.policy, replication),
    }));
    for await (const { entrant, run } of runs) {
      entrant.profits.push(run.profit);
      entrant.replans.push(run.replans);
    }
  }
}
