import type { Schedule } from '../../model/problem.ts';
import type { Restriction } from '../agents/line-program.ts';
import type { Market } from './market.ts';

/** From periods by product to periods by line. */
export const scheduleByLine = ({ divisions }: Market, schedule: Schedule): number[][] =>
  divisions.map(({ products }) => products.flatMap((product) => schedule[product]));

/** The restrictions that hold every step of a schedule in its place. `besides` says whether more may be worked. */
export function pinned(market: Market, schedule: Schedule, besides: 'any more' | 'nothing else'): Restriction[] {
  return scheduleByLine(market, schedule).flatMap((periods, line) => {
    const pins = periods.flatMap((period, step) => [
      { line, step, period, doneBy: true },
      { line, step, period: period - 1, doneBy: false },
    ]);
    if (besides === 'any more' || periods.length === market.engineering.lines[line].steps.length) return pins;
    return [...pins, { line, step: periods.length, period: market.periods - 1, doneBy: false }];
  });
}
