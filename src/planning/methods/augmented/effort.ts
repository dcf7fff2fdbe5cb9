/** How hard the `augmented` method looks. Each step is skipped once the plan is close enough to the bound. */
export interface Effort {
  /** Rounds of coordination before the first repair, and after it. */
  readonly firstRounds: number;
  readonly laterRounds: number;
  /** If the prices overrate the first schedule by more than this share, repair again nearer the LP's own prices. */
  readonly overrating: number;
  /** The first beam only has to set a floor. That floor prunes the later ones, so they can afford to be wider. */
  readonly beams: { readonly first: number; readonly later: number; readonly wide: number };
  /** The branches to explore unasked, times the problem's product-periods. */
  readonly branching: number;
  /** The production LPs to spend on moving lines into idle periods, times the problem's product-periods. */
  readonly polishing: number;
}

export const FROM_COLD: Effort = {
  firstRounds: 40,
  laterRounds: 60,
  overrating: 0,
  beams: { first: 20, later: 60, wide: 400 },
  branching: 30_000,
  polishing: 12_000,
};

/** The last plan's prices are nearly right already. */
export const FROM_WARM: Effort = {
  firstRounds: 6,
  laterRounds: 0,
  overrating: 1e-2,
  beams: { first: 6, later: 20, wide: 60 },
  branching: 0,
  polishing: 0,
};

/** The gaps below which it is not worth looking further at all, or branching unasked. */
export const CLOSE_GAP = 1e-3;
export const BRANCHING_GAP = 3e-3;

/** If the first beam falls this share short of the bound, engineers are hard to share out, and a wide beam pays. */
export const CROWDED = 1e-2;

/** Small firms would otherwise spend their whole allowance on a bound that no plan can reach. */
export const MOST_BRANCHES = 60;

/** The most LPs of polishing, however small the firm. */
export const MOST_POLISHES = 8;

/** A branch's restrictions leave its beam less to decide. */
export const BRANCH_BEAM = 30;

/** A schedule must promise this share of the bound more than the best plan to be worth a production LP. */
export const LEAST_PROMISE = 1e-4;
