import { z } from 'zod';
import { figuresOf, underWayToForecast } from '../../../model/figures.ts';
import { LIMITS } from '../../../model/limits.ts';
import type { Product, Series } from '../../../model/scenario.ts';
import type { Measure } from '../../tables/request.ts';
import { isRecord, shown } from '../source/issues.ts';
import { amount, defaults, eitherForm, label, map, type Resolved, refused, validate, whole } from './fields.ts';
import type { TimeResolver } from './time.ts';

/** What reads the values that depend on the horizon, the calendar or a file. */
export interface Resolvers {
  readonly series: (measure: Measure, most?: number) => z.ZodType<Series, unknown>;
  readonly time: TimeResolver;
}

export const name = label.transform(String);
export const share = z.number().min(0).max(1);
/** A launch may lie past the horizon, but it must have a date. */
const LATEST_LAUNCH = 10_000;
const chance = z.number().min(0).lt(1);

const listOf = (item: z.ZodNumber, most: number) => z.array(item).max(most, `is past the limit of ${most} numbers.`);
const chances = listOf(chance, LIMITS.cycles).min(1);

/** The settings that a product may have in place of the firm's. */
export const RISKS = {
  noise: amount.describe("The log standard deviation of one period's demand around its level."),
  drift: amount.describe("The log standard deviation of a period's lasting change in a product's level."),
  slip: chance.describe('The chance that a stage has to be worked again.'),
  respin: eitherForm<number | number[]>(z.union([chance, chances]), (input) =>
    Array.isArray(input) ? validate(chances, input) : validate(chance, input),
  ).describe('The chance that the last debug stage calls for another cycle, or a list with one for each try.'),
  overrun: amount.describe('The mean time by which a stage outlasts its duration, as a share of it.'),
};

const arrivals = listOf(amount, LIMITS.periods + LIMITS.duration).default([]);
const pipeline = map({
  wip: arrivals.describe('Good units that become ready for the metal stage, by period.'),
  finished: arrivals.describe('Units that reach stock, by period.'),
});

const underWay = eitherForm(
  z.union([z.literal('forecast'), pipeline]),
  (input): Resolved<'forecast' | z.output<typeof pipeline>> => {
    if (input === 'forecast') return { value: input, issues: [] };
    if (isRecord(input)) return validate(pipeline, input);
    return refused(`must be forecast, or { wip, finished } with a list for each, not ${shown(input)}.`);
  },
);

function rampSchema(time: TimeResolver) {
  const factors = listOf(share, LIMITS.duration);
  const line = map({
    from: share.describe('The factor in the first period.'),
    periods: time.duration('development.ramp.periods', 1).describe('The periods until it is 1.'),
  });
  return eitherForm(z.union([factors, line]), (input): Resolved<number[]> => {
    if (Array.isArray(input)) return validate(factors, input);
    if (!isRecord(input)) return refused(`must be a list of factors, or { from, periods }, not ${shown(input)}.`);
    const { value, issues } = validate(line, input);
    if (!value) return { issues };
    const { from, periods } = value;
    return { value: Array.from({ length: periods }, (_, step) => from + ((1 - from) * step) / periods), issues };
  });
}

export function developmentSchema({ series, time }: Resolvers) {
  const rate = series('rate');
  const lasts = (stage: string) => time.duration(`development.duration.${stage}`, 1).default(1);
  return map({
    cycles: whole(1)
      .max(LIMITS.cycles, `is past the limit of ${LIMITS.cycles} cycles.`)
      .describe('Cycles of three stages: transistor, metal, debug.'),
    done: whole(0).default(0).describe('Stages finished before period 1.'),
    idle: time.duration('development.idle', 0, LIMITS.number).default(0).describe('Periods since the last of them.'),
    into: time.duration('development.into', 0).optional().describe('Periods of the next stage already worked.'),
    duration: map({ transistor: lasts('transistor'), metal: lasts('metal'), debug: lasts('debug') })
      .optional()
      .describe('The periods that each stage lasts. Default 1.'),
    maxPause: time
      .duration('development.maxPause', 0)
      .optional()
      .describe('The idle periods allowed between two stages of a cycle. Default 1.'),
    ramp: rampSchema(time).optional().describe('Factors on the yield of the starts in the periods after the release.'),
    stageCost: rate.prefault(0).describe('Spent for each stage worked, in its first period.'),
    engineering: defaults({ transistor: rate.prefault(1), metal: rate.prefault(1), debug: rate.prefault(1) }).describe(
      'The engineering capacity that each stage takes, in each of its periods.',
    ),
    prototypeLoad: defaults({ transistor: rate.prefault(0), metal: rate.prefault(0) }).describe(
      "The fab capacity that a stage's prototypes take.",
    ),
  });
}

/** A product's keys, as they are written. */
export function productKeys(resolvers: Resolvers) {
  const { series, time } = resolvers;
  const rate = series('rate');
  const { noise, drift, slip, respin, overrun } = RISKS;
  const takes = (stage: string) => time.duration(`leadTime.${stage}`, 1).default(1);
  return map({
    name,
    line: name.optional().describe('The products of a division with the same line are one chain of generations.'),
    launch: time
      .period('launch', 1, LATEST_LAUNCH)
      .optional()
      .describe('When it is meant to be on sale. Default: its first demand.'),
    demand: series('demand').describe('The forecast, in units.'),
    actualDemand: series('demand').optional().describe('Recorded orders, for a back-test. No planner sees them.'),
    price: rate.describe('Earned for each unit sold.'),
    unitCost: rate.describe('Spent for each unit completed.'),
    startCost: rate.optional().describe('Spent for each start: a unit, or a wafer with diePerWafer. Default 0.'),
    diePerWafer: z.number().gt(0).max(LIMITS.number).optional().describe('Units that one start can give. Default 1.'),
    yield: series('rate', 1).optional().describe('The share of them that is good, by period of start. Default 1.'),
    holdingCost: defaults({ finished: rate.prefault(0), wip: rate.prefault(0) }).describe(
      'Charged for each unit held at the close of a period.',
    ),
    usage: defaults({ transistor: rate.prefault(1), metal: rate.prefault(1) }).describe(
      'The fab capacity that one start, and one completion, takes.',
    ),
    leadTime: map({ transistor: takes('transistor'), metal: takes('metal') })
      .optional()
      .describe('The periods that each fab stage takes. Default 1.'),
    stock: defaults({ finished: amount.default(0), wip: amount.default(0) }).describe(
      'Units on hand before period 1. Only without development.',
    ),
    underWay: underWay.optional().describe('Units in the fab before period 1. Only without development.'),
    backlog: share.optional().describe("The share of a period's unmet demand that waits for the next. Default 0."),
    waiting: amount.optional().describe('Orders from before period 1 that are still open.'),
    substitution: share
      .optional()
      .describe('The share of its demand that goes to its predecessor until it is on sale.'),
    development: developmentSchema(resolvers).optional().describe('Left out for a product that is already released.'),
    uncertainty: map({
      demand: map({ noise: noise.optional(), drift: drift.optional() }).optional(),
      development: map({ slip: slip.optional(), respin: respin.optional(), overrun: overrun.optional() }).optional(),
    })
      .optional()
      .describe("Settings in place of the firm's."),
  });
}

export const productSchema = (resolvers: Resolvers) =>
  productKeys(resolvers).transform((written): Product => {
    const { underWay, ...rest } = written;
    if (underWay !== 'forecast') return written as typeof rest;
    return { ...written, underWay: underWayToForecast(rest.demand, figuresOf(rest).leadTime) };
  });
