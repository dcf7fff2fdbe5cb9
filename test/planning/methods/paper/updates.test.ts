import { expect, test } from 'vitest';
import {
  augmentedUpdate,
  DEFLECTION,
  scaledUpdate,
  subgradientUpdate,
} from '../../../../src/planning/methods/paper/updates.ts';

const at = (multipliers: number[], excess: number[], lagrangian = 0) => ({
  multipliers: Float64Array.from(multipliers),
  excess: Float64Array.from(excess),
  lagrangian,
});

test("a subgradient step is Polyak's, and ignores a multiplier that cannot fall", () => {
  expect([...subgradientUpdate(50, 0).next(at([1, 9, 0], [3, -4, -7], 100))]).toEqual([7, 1, 0]);
});

test('a direction that turns back is deflected, and one that goes on is not', () => {
  const second = (excess: number[]) => {
    const update = subgradientUpdate(0, DEFLECTION);
    update.next(at([9, 9], [1, 0], 20));
    return [...update.next(at([9, 9], excess, 10))];
  };
  // (−2, 2) + 1.5 × 2 × (1, 0) = (1, 2), with a step of 10 ÷ 5.
  expect(second([-2, 2])).toEqual([11, 13]);
  expect(second([2, 1])).toEqual([13, 11]);
});

test('ten stalls halve the step', () => {
  const update = subgradientUpdate(0, 0);
  expect([...update.next(at([1], [1], 10))]).toEqual([11]);
  const later = Array.from({ length: 10 }, () => update.next(at([1], [1], 20))[0]);
  expect(later.slice(8)).toEqual([21, 11]);
});

test('a scaled step treats two links alike that are broken by the same share of their scales', () => {
  const update = scaledUpdate(subgradientUpdate(0, 0), [1000, 1]);
  // Each is broken by half, and each multiplier rises by 100 for its whole scale.
  expect([...update.next(at([2, 0], [500, 0.5], 100))]).toEqual([2.1, 100]);
});

test('μ starts at 1.5, is the step size, and grows by a tenth', () => {
  const update = augmentedUpdate();
  expect([...update.next(at([1, 1], [2, -2]))]).toEqual([4, 0]);
  expect(update.penaltyWeight()).toBeCloseTo(1.65);
});
