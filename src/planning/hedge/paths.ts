import seedrandom from 'seedrandom';
import { range } from '../../support/collections.ts';
import { normalScore } from './normal.ts';

// The planner's own picture of what may happen. It is the same in every run, and has nothing to do with a run's future.

export const PATHS = 64;

/** The middles of `PATHS` equally likely bands. */
const CHANCES = range(0, PATHS).map((band) => (band + 0.5) / PATHS);
const SCORES = CHANCES.map(normalScore);

const orders: number[][] = [];

/** By path, the band that it has in a draw. The second half of the paths mirrors the first. */
function bandsIn(draw: number): number[] {
  if (orders[draw]) return orders[draw];
  const random = seedrandom(`path ${draw}`);
  const half = range(0, PATHS / 2)
    .map((band) => ({ band: random() < 0.5 ? band : PATHS - 1 - band, place: random() }))
    .sort((one, other) => one.place - other.place)
    .map(({ band }) => band);
  orders[draw] = [...half, ...half.map((band) => PATHS - 1 - band)];
  return orders[draw];
}

/** By path: a lognormal factor with mean 1 and this variance. */
export function factorsIn(draw: number, variance: number): number[] {
  const spread = Math.sqrt(Math.log1p(variance));
  const factors = bandsIn(draw).map((band) => Math.exp(spread * SCORES[band]));
  const mean = factors.reduce((sum, factor) => sum + factor) / PATHS;
  return factors.map((factor) => factor / mean);
}

/** By path: a delay that is longer than k periods with the chance `late[k]`. */
export const delaysIn = (draw: number, late: readonly number[]): number[] =>
  bandsIn(draw).map((band) => late.filter((chance) => chance > CHANCES[band]).length);
