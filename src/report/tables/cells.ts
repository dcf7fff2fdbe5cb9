import type { Calendar } from '../../model/calendar.ts';
import { firstDayOf, isoDate } from '../../model/calendar.ts';
import { onSalePeriod } from '../../model/demand.ts';
import { launchOf } from '../../model/figures.ts';
import type { Product, Scenario } from '../../model/scenario.ts';
import type { Service } from '../../model/service.ts';
import { FATES } from '../../model/service.ts';
import type { Estimate } from '../../study/statistics/estimates.ts';
import type { Judgement } from '../../study/statistics/judgement.ts';
import { kept, oncePer, recordOf } from '../../support/collections.ts';
import { demandIn } from '../findings/service.ts';
import type { Cell } from '../report.ts';

export type Cells = Record<string, Cell>;

/** The mean under `name`, and the ends of its 95 % interval beside it. */
export function estimateCells(name: string, estimate: Estimate | null): Cells {
  return {
    [name]: estimate?.mean ?? null,
    [`${name}Low`]: estimate?.low ?? null,
    [`${name}High`]: estimate?.high ?? null,
  };
}

/** The same with the interval that the verdict uses, and what follows from it. */
export const judgedCells = (name: string, judged: Judgement | null): Cells => ({
  ...estimateCells(name, judged),
  clear: judged?.clear ?? null,
  replicationsToSettle: judged?.replicationsToSettle ?? null,
});

/** A period's number and, with a calendar, its first day: `period` and `date`, or `launch` and `launchDate`. */
export function periodCells({ calendar }: Scenario, period: number | null, name = 'period'): Cells {
  if (!calendar) return { [name]: period };
  return { [name]: period, [name === 'period' ? 'date' : `${name}Date`]: period ? dayOf(calendar, period) : null };
}

const daysOf = oncePer((_: Calendar) => new Map<number, string>());
/** A trace asks for each date many times over. */
const dayOf = (calendar: Calendar, period: number) =>
  kept(daysOf(calendar), period, () => isoDate(firstDayOf(calendar, period - 1)));

/** A product's release, and the period from which it is on sale if that is within the horizon. */
export function releaseCells(scenario: Scenario, product: Product, released: number | null): Cells {
  const onSale = onSalePeriod(product, released);
  return {
    ...periodCells(scenario, released, 'released'),
    ...periodCells(scenario, onSale <= scenario.periods ? onSale : null, 'onSale'),
    ...periodCells(scenario, launchOf(product), 'launch'),
  };
}

export function serviceCells(scenario: Scenario, service: Service): Cells {
  return {
    demand: demandIn(service),
    ...recordOf(FATES, (fate) => service[fate]),
    ...periodCells(scenario, service.lastStart, 'lastStart'),
    unsold: service.unsold,
  };
}
