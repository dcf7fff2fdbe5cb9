// The design and figures of Leca, Kempf and Uzsoy, "Towards Decentralized Decisions for Managing Product Transitions
// in Semiconductor Manufacturing", Winter Simulation Conference 2022: Table 2 and Figure 1.
import type { Configuration, Published } from './result.ts';

type PublishedRow = [
  timing: Configuration['timing'],
  capacity: number,
  cycles: number,
  teams: number,
  fabTight: number,
  engineeringTight: number,
  notIntroduced: number,
  decentralizedGap: number,
  decentralizedEngineeringTight: number,
];

const FIGURE_1: readonly PublishedRow[] = [
  ['async', 0.8, 3, 2, 26.8, 15.4, 0, 0.0597, 0],
  ['async', 0.8, 3, 6, 28.8, 1.2, 0, 0.0109, 0],
  ['async', 0.8, 4, 2, 24.6, 7.6, 1, 0.0936, 0],
  ['async', 0.8, 4, 6, 27.6, 0.8, 0, 0.0353, 0],
  ['async', 1, 3, 2, 16.8, 19.8, 0, 0.0763, 0],
  ['async', 1, 3, 6, 16.8, 1.4, 0, 0.0128, 0],
  ['async', 1, 4, 2, 16, 8, 1, 0.0878, 0],
  ['async', 1, 4, 6, 13, 1.8, 0.2, 0.0888, 0],
  ['sync', 0.8, 3, 2, 27.4, 12.2, 0.4, 0.0759, 0],
  ['sync', 0.8, 3, 6, 32, 0, 0, 0.0126, 0],
  ['sync', 0.8, 4, 2, 26, 8.4, 1, 0.0932, 0],
  ['sync', 0.8, 4, 6, 27.8, 0.8, 0, 0.0345, 0],
  ['sync', 1, 3, 2, 19.4, 6.8, 0, 0.0801, 0],
  ['sync', 1, 3, 6, 20.6, 0.6, 0, 0.0156, 1.4],
  ['sync', 1, 4, 2, 17.2, 6.8, 1.4, 0.1762, 0],
  ['sync', 1, 4, 6, 22.6, 1.8, 0, 0.0105, 0],
];

/** The 16 configurations, each with the paper's means over its five instances. */
export const DESIGN: readonly { configuration: Configuration; published: Published }[] = FIGURE_1.map(
  ([timing, capacity, cycles, teams, fabTight, engineeringTight, notIntroduced, boundGap, rawTight]) => ({
    configuration: { timing, capacity, teams, cycles },
    published: {
      centralized: { fabTight, engineeringTight, notIntroduced },
      decentralized: { fabTight: 0, engineeringTight: rawTight, notIntroduced: 0, boundGap },
    },
  }),
);

/** Mean seconds a solve, from the paper's section 5. */
export const PUBLISHED_SECONDS = { centralized: 216, decentralized: 168 };
