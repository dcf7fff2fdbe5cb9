import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { type Bass, bassSales } from '../bass.ts';

/** The search is over the logarithms of p and q, which keeps them positive and their steps in proportion. */
const LOG_RANGE = { least: Math.log(1e-12), most: Math.log(20) };
/** Starting points: a life's length scales with 1 ÷ (p + q), and its shape follows q ÷ p. */
const SPEEDS_OVER_THE_DATA = [0.1, 0.3, 1, 2, 4, 8, 16, 32, 64, 128, 256, 1024];
const RATIOS = [0.01, 0.3, 1, 3, 10, 30, 100, 1e3, 1e4, 1e6];
/** Noisy sales have several local minima, so more than the best starting point is followed. */
const STARTS_FOLLOWED = 5;

/** The Bass curve with the least squared error on sales from age 1. */
export function fitBass(sales: readonly number[]): Bass {
  const top = Math.max(...sales);
  const y = sales.map((units) => units / top);
  const x = sales.map((_, index) => index);
  /** Given p and q, the best market is a linear regression, so only two parameters are searched. */
  const curveAt = ([logP, logQ]: number[]) => {
    const [p, q] = [Math.exp(logP), Math.exp(logQ)];
    const shape = x.map((index) => bassSales({ market: 1, p, q }, index + 1));
    const market = dot(shape, y) / dot(shape, shape) || 0;
    const errors = shape.map((share, index) => y[index] - market * share);
    return {
      bass: { market: market * top, p, q },
      at: (index: number) => market * shape[index],
      error: dot(errors, errors),
    };
  };
  const best = (points: number[][], count: number) =>
    points
      .map((point) => ({ point, error: curveAt(point).error }))
      .sort((a, b) => a.error - b.error)
      .slice(0, count)
      .map(({ point }) => point);
  const starts = SPEEDS_OVER_THE_DATA.flatMap((speed) =>
    RATIOS.map((ratio) =>
      [1, ratio].map((part) => Math.min(LOG_RANGE.most, Math.log((part * speed) / sales.length / (1 + ratio)))),
    ),
  );
  const descend = (initialValues: number[]) =>
    levenbergMarquardt({ x, y }, (point) => curveAt(point).at, {
      initialValues,
      minValues: [LOG_RANGE.least, LOG_RANGE.least],
      maxValues: [LOG_RANGE.most, LOG_RANGE.most],
      gradientDifference: 1e-5,
      centralDifference: true,
      errorTolerance: 0,
      maxIterations: 150,
    }).parameterValues;
  return curveAt(best(best(starts, STARTS_FOLLOWED).map(descend), 1)[0]).bass;
}

const dot = (a: readonly number[], b: readonly number[]) => a.reduce((sum, value, index) => sum + value * b[index], 0);
