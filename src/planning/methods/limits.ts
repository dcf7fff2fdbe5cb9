import { tiesPeriods } from '../../model/demand.ts';
import { linesOf, type Problem, problemOf } from '../../model/problem.ts';
import type { Scenario } from '../../model/scenario.ts';
import { sum } from '../../support/collections.ts';
import { InputError } from '../../support/input-error.ts';
import { MOST_COLUMNS, roughColumns } from '../formulation/program.ts';
import type { MethodName } from '../planner.ts';
import { refuseOutsidePaperModel } from './paper/scope.ts';

/** A scenario past these still opens, but planning it would take hours or more memory than a solver can have. */
const PLANNING_LIMITS = {
  sellingPeriods: 300_000,
  /** Of products with a backlog or a long lead time, whose LP is far harder. */
  tiedPeriods: 150_000,
  tiedPeriodsOfLine: 20_000,
  stepPeriods: 50_000_000,
} as const;

const count = (value: number): string => value.toLocaleString('en-US');

/** Throws an `InputError` if one of these methods cannot plan the firm. An undefined one is the default. */
export function refuseUnplannable(scenario: Scenario, methods: readonly (MethodName | undefined)[]): void {
  refuseOutsidePaperModel(scenario, methods);
  const other = methods.find((method) => method !== undefined && method !== 'augmented');
  const fault = sizeFault(problemOf(scenario), other);
  if (fault) throw new InputError(`The firm is too large to plan: ${fault}`);
}

function sizeFault(problem: Problem, other: MethodName | undefined): string | undefined {
  const { products, periods } = problem;
  const past = (size: number, limit: number, what: string, advice: string) =>
    size > limit ? `it has ${count(size)} ${what}, past the limit of ${count(limit)}. ${advice}` : undefined;
  const selling = sum(products.map(({ demand }) => demand.filter((units) => units > 0).length));
  const tiedByLine = linesOf(products).map(
    (line) => periods * line.filter((each) => tiesPeriods(products[each])).length,
  );
  const tied = 'product-periods with a backlog or a lead time above 1';
  const steps = sum(products.map(({ project }) => project?.steps.length ?? 0));
  const coarser = 'Use longer periods or a shorter horizon';
  return (
    past(selling, PLANNING_LIMITS.sellingPeriods, 'product-periods with demand', `${coarser}, or merge products.`) ??
    past(sum(tiedByLine), PLANNING_LIMITS.tiedPeriods, tied, `${coarser}, or merge products.`) ??
    past(Math.max(...tiedByLine), PLANNING_LIMITS.tiedPeriodsOfLine, `${tied} in one line`, `${coarser}.`) ??
    past(steps * periods, PLANNING_LIMITS.stepPeriods, 'periods of development work × periods', `${coarser}.`) ??
    (other &&
      past(
        roughColumns(problem),
        MOST_COLUMNS,
        `columns in the model of ${other}`,
        'Use the default method, augmented.',
      ))
  );
}
