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
  sellingPeriodsOfLine: 20_000,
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
  const selling = products.map((product) =>
    tiesPeriods(product) ? periods : product.demand.filter((units) => units > 0).length,
  );
  const inLine = Math.max(...linesOf(products).map((line) => sum(line.map((product) => selling[product]))));
  const steps = sum(products.map(({ project }) => project?.steps.length ?? 0));
  const coarser = 'Use longer periods or a shorter horizon';
  return (
    past(sum(selling), PLANNING_LIMITS.sellingPeriods, 'product-periods to plan', `${coarser}, or merge products.`) ??
    past(inLine, PLANNING_LIMITS.sellingPeriodsOfLine, 'product-periods to plan in one line', `${coarser}.`) ??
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
