import { GlobalFonts } from '@napi-rs/canvas';
import { Chart } from 'chart.js';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { dateTicks } from '../../../src/report/charts/date-ticks.ts';
import { isNearest } from '../../../src/report/charts/labels.ts';
import { renderPng } from '../../../src/report/charts/png.ts';
import { roundTicks } from '../../../src/report/charts/scales.ts';
import type { ChartSpec } from '../../../src/report/charts/spec.ts';
import { composeReport } from '../../../src/report/contents/compose.ts';
import { figuresIn } from '../../../src/report/report.ts';
import { simulate } from '../../../src/study/simulate/simulate.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { firms } from '../../helpers/firms.ts';
import { KINDS, RESULTS } from '../../helpers/results.ts';

vi.hoisted(() => vi.stubEnv('DISABLE_SYSTEM_FONTS_LOAD', '1'));

const chartWith = (category: string): ChartSpec => ({
  title: 'Title',
  finding: 'Finding',
  x: { title: 'Units' },
  y: [{ title: 'Product', categories: [category] }],
  series: [{ mark: 'dots', name: 'Sales', colour: '#000000', x: [1], y: [0] }],
});

test('without system fonts, no accented, Greek or Cyrillic letter is drawn as a box', async () => {
  expect(GlobalFonts.families.filter(({ family }) => !family.startsWith('Inter'))).toEqual([]);
  const pictures = await Promise.all([...'éèłőΩЖệ'].map((letter) => renderPng(chartWith(letter))));
  expect(new Set(pictures.map((png) => png.toString('base64'))).size).toBe(pictures.length);
});

test('no chart keeps its renderer', async () => {
  await renderPng(chartWith('M1'));
  expect(Object.keys(Chart.instances)).toEqual([]);
});

test.each([
  [-428e6, 1.78e9, 6, false, [0, 5e8, 1e9, 1.5e9]],
  [0.5, 46.5, 11, true, [5, 10, 15, 20, 25, 30, 35, 40, 45]],
  [0.5, 2.5, 13, true, [1, 2]],
  [0.09, 0.31, 4, false, [0.1, 0.2, 0.3]],
])('ticks from %d to %d are round numbers', (min, max, most, whole, values) => {
  expect(roundTicks({ min, max }, most, whole).map(({ value }) => value)).toEqual(values);
});

test.each([
  ['2027-01-04', 'week', 130, 4, '1 Jan 2027, 53 Jan 2028, 105 Jan 2029'],
  ['2027-02-15', 'week', 16, 6, '3 Mar 2027, 8 Apr 2027, 12 May 2027'],
  ['2027-01-11', 'week', 3, 6, '1 11 Jan 2027, 2 18 Jan 2027, 3 25 Jan 2027'],
  ['2027-03-01', 'month', 12, 5, '2 Apr 2027, 5 Jul 2027, 8 Oct 2027, 11 Jan 2028'],
  ['2027-04-01', 'quarter', 12, 5, '4 Q1 2028, 8 Q1 2029, 12 Q1 2030'],
] as const)('from %s, by the %s, ticks are round dates', (start, period, periods, most, ticks) => {
  expect(
    dateTicks({ start, period }, periods, most)
      .map((tick) => tick.join(' '))
      .join(', '),
  ).toBe(ticks);
});

test('a label is not put where it is as near to another dot', () => {
  const [own, label] = [
    { x: 0, y: 0 },
    { left: 9, right: 80, top: -6, bottom: 6 },
  ];
  expect(isNearest(own, label, [own, { x: 40, y: 30 }])).toBe(true);
  expect(isNearest(own, label, [own, { x: 70, y: 13 }])).toBe(false);
});

test.each(KINDS)('every axis of a %s has a title', async (kind) => {
  const figures = figuresIn(composeReport(await RESULTS[kind](scratchFolder())));
  const axes = figures.flatMap(({ views }) => views.flatMap(({ chart }) => [chart.x, ...chart.y]));
  expect(axes.length).toBeGreaterThan(0);
  expect(axes.filter(({ title }) => title === '')).toEqual([]);
});

test('any firm gets a report without a NaN', async () => {
  const property = fc.asyncProperty(
    firms({ real: true, uncertain: true, maxPeriods: 10 }),
    fc.nat(2),
    async (scenario, more) => {
      const study = await simulate(scenario, { policies: ['never', 'event'], replications: 1 + more, workers: 1 });
      const results = study.firstPlan ? [study, { ...study.firstPlan, scenario }] : [study];
      for (const result of results) {
        const written = (_: string, value: unknown) => (typeof value === 'number' ? String(value) : value);
        expect(JSON.stringify(composeReport(result), written).match(/.{0,80}(NaN|Infinity|undefined)/)).toBeNull();
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 40 });
});
