import { GlobalFonts } from '@napi-rs/canvas';
import { Chart } from 'chart.js';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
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

test.each(KINDS)('every axis of a %s has a title', async (kind) => {
  const figures = figuresIn(composeReport(await RESULTS[kind](scratchFolder())));
  const axes = figures.flatMap(({ views }) => views.flatMap(({ chart }) => [chart.x, ...chart.y]));
  expect(axes.length).toBeGreaterThan(0);
  expect(axes.filter(({ title }) => title === '')).toEqual([]);
});

test('any firm gets a report without a NaN', async () => {
  const property = fc.asyncProperty(firms({ uncertain: true, maxPeriods: 10 }), fc.nat(2), async (scenario, more) => {
    const study = await simulate(scenario, { policies: ['never', 'event'], replications: 1 + more, workers: 1 });
    const results = study.firstPlan ? [study, { ...study.firstPlan, scenario }] : [study];
    for (const result of results) {
      const written = (_: string, value: unknown) => (typeof value === 'number' ? String(value) : value);
      expect(JSON.stringify(composeReport(result), written).match(/.{0,80}(NaN|Infinity|undefined)/)).toBeNull();
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});
