import { expect, test } from 'vitest';
import { textTable } from '../../src/cli/output/text-table.ts';
import {
  formatCompact,
  formatList,
  formatNumber,
  formatPercent,
  formatPeriods,
  shorten,
} from '../../src/support/format.ts';

test('numbers read the same at any scale, and nothing is minus zero or NaN', () => {
  expect([1234567.8, 12.345, 0.004567, -0, null, NaN].map((value) => formatNumber(value))).toEqual([
    '1,234,568',
    '12.3',
    '0.00457',
    '0',
    'n/a',
    'n/a',
  ]);
  expect([formatNumber(-0.001, 1), formatCompact(-1234567), formatPercent(-1e-9)]).toEqual(['0.0', '-1.23M', '0.0%']);
});

test('long lists, period lists and names are cut short', () => {
  expect(formatList(['a', 'b', 'c', 'd'], 2)).toBe('a, b and 2 more');
  expect(formatPeriods([3, 4, 5, 9])).toBe('periods 3–5 and 9');
  expect(formatPeriods([1, 3, 5, 6, 8], 2)).toBe('periods 1, 3 and 3 more');
  expect(shorten('Generation twelve', 9)).toBe('Gene…elve');
});

test('a text table aligns wide characters and numbers, and passes no control character on', () => {
  const rows = [
    ['工場', 1200],
    ['a\u001b[2J\nb', null],
  ];
  expect(textTable(['Name', 'Profit'], rows).split('\n')).toEqual([
    'Name     Profit',
    '-------  ------',
    '工場      1,200',
    'a\ufffd[2J b     n/a',
  ]);
});
