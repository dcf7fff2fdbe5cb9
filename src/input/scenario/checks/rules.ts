import type { z } from 'zod';
import { LIMITS, sizeFault } from '../../../model/limits.ts';
import { stageAfter, stagesIn } from '../../../model/stages.ts';
import { formatCount } from '../../../support/format.ts';
import { quote } from '../../../support/wording.ts';
import { validate } from '../keys/fields.ts';
import { TimeResolver } from '../keys/time.ts';
import { type Issue, isName, isRecord, issueIf, listAt, type Path, valueAt, within } from '../source/issues.ts';

// These read the data as it came, whatever its shape, so that their errors are reported along with all the others.

export const numberAt = (data: unknown, ...path: Path): number => {
  const value = valueAt(data, ...path);
  return typeof value === 'number' ? value : Number.NaN;
};

/** The limits on size, which are checked before any series is made. */
export function sizeIssues(data: unknown, periods: number): Issue[] {
  const divisions = listAt(data, 'divisions');
  const products = divisions.reduce<number>((sum, each) => sum + Math.max(1, listAt(each, 'products').length), 0);
  const fault = sizeFault(Math.max(products, divisions.length), Number.isFinite(periods) ? periods : 0);
  return fault ? [{ path: [periods > LIMITS.periods ? 'periods' : 'divisions'], message: `${fault}.` }] : [];
}

/** The rules that tie several keys together. */
export function ruleIssues(data: unknown): Issue[] {
  const anyDuration = new TimeResolver(data).duration('', 0, LIMITS.number);
  const divisions = listAt(data, 'divisions');
  const inDivisions = divisions.flatMap((division, index) => {
    const [products, path] = [listAt(division, 'products'), ['divisions', index, 'products']];
    return [...repeatedNames(products, path, 'product in this division'), ...lineIssues(products, path, anyDuration)];
  });
  return [...repeatedNames(divisions, ['divisions'], 'division'), ...inDivisions];
}

function repeatedNames(items: readonly unknown[], path: Path, kind: string): Issue[] {
  const seen = new Set<string>();
  return items.flatMap((item, index) => {
    const name = valueAt(item, 'name');
    if (!isName(name)) return [];
    const repeated = seen.has(String(name));
    seen.add(String(name));
    const message = `another ${kind} is already named ${quote(name)}. Names must be unique.`;
    return repeated ? [{ path: [...path, index, 'name'], message }] : [];
  });
}

/** Where a product stands among the generations of its line. */
interface Standing {
  readonly hasPredecessor: boolean;
  readonly followsProject: boolean;
  /** What a message calls its chain of generations. */
  readonly chain: 'line' | 'division';
}

function lineIssues(products: readonly unknown[], path: Path, anyDuration: z.ZodType<number>): Issue[] {
  const hasProject = new Map<string | undefined, boolean>();
  const chain = products.some((product) => lineOf(product) !== undefined) ? 'line' : 'division';
  return products.flatMap((product, index) => {
    if (!isRecord(product)) return [];
    const line = lineOf(product);
    const standing = {
      hasPredecessor: hasProject.has(line),
      followsProject: hasProject.get(line) ?? false,
      chain,
    } as const;
    hasProject.set(line, standing.followsProject || isRecord(product.development));
    const periodsAt = (...keys: Path) => {
      const written = valueAt(product, 'development', ...keys);
      return typeof written === 'string' ? validate(anyDuration, written).value : numberAt(written);
    };
    const issues =
      product.development === undefined
        ? releasedIssues(product, standing)
        : projectIssues(product, standing, periodsAt);
    return within([...path, index], issues);
  });
}

export function lineOf(product: unknown): string | undefined {
  const line = valueAt(product, 'line');
  return isName(line) ? String(line) : undefined;
}

function releasedIssues(product: unknown, { followsProject }: Standing): Issue[] {
  return [
    ...issueIf(
      [],
      followsProject &&
        'a product without development must come before those with it. List products oldest first, and give each chain of generations its own `line`.',
    ),
    ...issueIf(
      ['substitution'],
      numberAt(product, 'substitution') > 0 &&
        'only a product with development can have substitution: a released one is always on sale.',
    ),
  ];
}

function projectIssues(
  product: unknown,
  standing: Standing,
  periodsAt: (...keys: Path) => number | undefined,
): Issue[] {
  const { hasPredecessor, followsProject, chain } = standing;
  const [done, stages] = [
    numberAt(product, 'development', 'done'),
    stagesIn(numberAt(product, 'development', 'cycles')),
  ];
  const [into = 0, idle = 0] = [periodsAt('into'), periodsAt('idle')];
  const stage = stageAfter(Number.isInteger(done) && done > 0 ? done : 0);
  const duration =
    valueAt(product, 'development', 'duration', stage) === undefined ? 1 : periodsAt('duration', stage) || Infinity;
  const hasStock = ['finished', 'wip'].some((kind) => numberAt(product, 'stock', kind) > 0);
  const hasPipeline =
    valueAt(product, 'underWay') === 'forecast' ||
    ['finished', 'wip'].some((kind) => listAt(product, 'underWay', kind).some(Boolean));
  return [
    ...issueIf(['stock'], hasStock && 'only a product without development can have stock.'),
    ...issueIf(['underWay'], hasPipeline && 'only a product without development can have units under way.'),
    ...issueIf(
      ['substitution'],
      !hasPredecessor &&
        numberAt(product, 'substitution') > 0 &&
        `it is the first product of its ${chain}, so there is no predecessor for its demand to go to.`,
    ),
    ...issueIf(
      ['development', 'done'],
      (done > 0 && followsProject && `only a ${chain}'s first project can have stages done.`) ||
        (done >= stages &&
          stages > 0 &&
          `must be below the project's ${stages} stages. A released product has no development.`),
    ),
    ...issueIf(
      ['development', 'into'],
      (into > 0 && followsProject && `only a ${chain}'s first project can have a stage under way.`) ||
        (into >= duration &&
          `must be less than the ${formatCount(duration, 'period')} of the ${stage} stage, which is next. Count a finished stage in \`done\`.`),
    ),
    ...issueIf(
      ['development', 'idle'],
      into > 0 && idle > 0 && 'must be 0 while a stage is under way, as `into` says.',
    ),
  ];
}
