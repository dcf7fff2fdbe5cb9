import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Calendar } from '../../../src/model/calendar.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { csv, type Options, readTable, refusalOf, saved } from '../../helpers/tables.ts';

const DAY = 86_400_000;
const weekly: Calendar = { start: '2027-01-04', period: 'week' };
const monthly: Calendar = { start: '2027-01-01', period: 'month' };
const quarterly: Calendar = { start: '2027-01-01', period: 'quarter' };
const read = (text: string, options: Options) => readTable(saved(csv(text)), options);
const down = (labels: string, values: readonly (number | '')[], heading = 'When') =>
  [`${heading},M1`, ...labels.split('|').map((label, at) => `${label},${values[at]}`)].join(' / ');
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

describe('a table with dates lines up with the calendar', () => {
  test.each([
    '2026-12|2027-01|2027-02|2027-03',
    '2026-12-01|2027-01-01|2027-02-01|2027-03-01',
    '2026-12-31|2027-01-31|2027-02-28|2027-03-31',
    '2026-12-31|2027-01-29|2027-02-26|2027-03-31',
    '2026-12-15|2027-01-15|2027-02-15|2027-03-15',
    '12/1/2026|1/1/2027|2/1/2027|3/1/2027',
    'Dec-26|Jan-27|Feb-27|Mar-27',
    '2612|2701|2702|2703',
    'Dec|Jan|Feb|Mar',
  ])('months written %s', async (labels) => {
    const text = down(labels, [99, 310, 560, 930], 'Month');
    for (const period of [undefined, 'Month']) {
      expect((await read(text, { calendar: monthly, periods: 3, period })).values).toEqual([310, 560, 930]);
      expect((await read(text, { calendar: quarterly, periods: 1, period })).values).toEqual([1800]);
      expect((await read(text, { calendar: quarterly, periods: 1, period, measure: 'rate' })).values).toEqual([600]);
      expect((await read(text, { calendar: weekly, periods: 5, period })).values).toEqual(close([70, 70, 70, 70, 140]));
    }
  });

  test.each<[string, Options, number[]]>([
    // The week of 29 March has three days of March and four of April.
    [
      down('2027-03|2027-04', [310, 600]),
      { calendar: { ...weekly, start: '2027-03-22' }, periods: 3, measure: 'capacity' },
      [70, 110, 140],
    ],
    [
      down('2027-03|2027-04', [5, 6]),
      { calendar: { ...weekly, start: '2027-03-22' }, periods: 3, measure: 'rate' },
      [5, 6, 6],
    ],
    [down('Q1 2027|Q2 2027', [900, 910]), { calendar: monthly, periods: 4 }, [310, 280, 310, 300]],
    [down('2026|2027', [1, 365]), { calendar: quarterly, periods: 4 }, [90, 91, 92, 92]],
    [down('2026-W53|2027-W01|2027-W02', [9, 1, 2]), { calendar: weekly, periods: 2 }, [1, 2]],
    [down('2027-01-10|2027-01-17', [1, 2], 'Week ending'), { calendar: weekly, periods: 2 }, [1, 2]],
    [down('2027-01-03|2027-01-10', [1, 2], 'Week starting'), { calendar: weekly, periods: 2 }, [1, 2]],
    [down('2027-01-04|2027-01-18|2027-02-01', [2, 4, 6]), { calendar: weekly, periods: 4 }, [1, 1, 2, 2]],
    [
      down('2027-01-04|2027-02-01|2027-03-01|2027-04-05', [4, 8, 15, 4]),
      { calendar: weekly, periods: 9 },
      [1, 1, 1, 1, 2, 2, 2, 2, 3],
    ],
    [
      down('2027-01-03|2027-01-05|2027-01-10|2027-01-20', [9, 1, 2, 4]),
      { calendar: weekly, periods: 4, period: 'When' },
      [3, 0, 4, 0],
    ],
    [down('2027-01|2027-02', [1, 2]), { calendar: { ...monthly, start: '2027-01-04' }, periods: 2 }, [1, 2]],
    [down('2024-01|2024-02|2024-03', [9, 1, 2]), { calendar: monthly, periods: 2, start: '2024-02' }, [1, 2]],
    [down('2026-12|2027-01|2027-02|2027-03', [9, 1, 2, 3]), { calendar: quarterly, periods: 1, bucket: 3 }, [6]],
    [down('1|2', [1, 2]), { calendar: weekly, periods: 2 }, [1, 2]],
    [down('Q1|Q2', [900, 910]), { calendar: monthly, periods: 4 }, [310, 280, 310, 300]],
    [
      'Year,Month,M1 / 2027,1,9 / 2027,2,1 / 2027,3,2',
      { calendar: { ...monthly, start: '2027-02-01' }, periods: 2 },
      [1, 2],
    ],
  ])('%#: %s', async (text, options, values) => {
    expect((await read(text, options)).values).toEqual(close(values));
  });

  test.each<[string, Options, RegExp]>([
    [down('2025-01|2025-02', [1, 2]), {}, /ends before the calendar begins, on 2027-01-04/],
    [down('2029-01|2029-02', [1, 2]), { period: 'When' }, /begins after the calendar ends/],
    [down('2027-02|2027-03', [1, 2]), {}, /A2 .*begins here, after our period 1/],
    [down('2026-12|2027-01', [1, 2]), {}, /ends early: it has 4 of the 6/],
    [down('2027-01|2027-02', [1, 2]), { bucket: 'month' }, /does not fit a calendar of weeks/],
  ])('%s with %j is refused', async (text, options, message) => {
    expect(await refusalOf(read(text, { calendar: weekly, periods: 6, ...options }))).toMatch(message);
  });

  test('a spread table gives each period the sum of its days', async () => {
    const folder = scratchFolder();
    const cases = fc.record({
      months: fc.constantFrom(1, 3, 12),
      amounts: fc.array(fc.nat(1e6), { minLength: 14, maxLength: 14 }),
      offset: fc.nat(60),
      periods: fc.integer({ min: 1, max: 50 }),
    });
    const property = fc.asyncProperty(cases, async ({ months, amounts, offset, periods }) => {
      const firstDay = (at: number) => Date.UTC(2027, at * months, 1);
      const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
      const daily = amounts.flatMap((amount, at) => {
        const days = (firstDay(at + 1) - firstDay(at)) / DAY;
        return new Array<number>(days).fill(amount / days);
      });
      const path = saved(csv(down(amounts.map((_, at) => iso(firstDay(at))).join('|'), amounts)), 'table.csv', folder);
      const { values } = await readTable(path, {
        calendar: { start: iso(firstDay(0) + offset * DAY), period: 'week' },
        periods,
      });
      values.forEach((value, t) => {
        expect(value).toBeCloseTo(
          daily.slice(offset + 7 * t, offset + 7 * t + 7).reduce((a, b) => a + b),
          5,
        );
      });
    });
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 25) });
  });
});

describe('a rate with empty cells', () => {
  const months = '2027-01|2027-02|2027-03|2027-04';
  test.each<[string, Options, number[], number[]]>([
    [down(months, ['', 5, 6, '']), { periods: 4 }, [5, 5, 6, 6], [1, 4]],
    [down(months, ['', '', 6, 7]), { periods: 2 }, [6, 6], [1, 2]],
    [down(months, [4, 5, '', '']), { periods: 2, start: '2027-03' }, [5, 5], [1, 2]],
    [down('2027-02|2027-03', [5, 6]), { periods: 4, calendar: monthly }, [5, 5, 6, 6], [1, 4]],
    ['Week,Part,M1 / 1,A,9 / 2,B,5 / 3,A,9', { periods: 3, period: 'Week', where: { Part: 'B' } }, [5, 5, 5], [1, 3]],
    // A week that has a day of March has March's price, since it may have March's demand.
    [down(months, [4, 5, 6, '']), { periods: 2, calendar: { ...weekly, start: '2027-03-29' } }, [6, 6], [2]],
  ])('%#: %s takes the nearest value at its ends', async (text, options, values, emptyPeriods) => {
    const found = await read(text, { measure: 'rate', ...options });
    expect(found).toMatchObject({ values, account: { emptyPeriods } });
    expect(found.notes).toContainEqual(expect.stringContaining('takes the nearest value'));
  });

  test.each<[(number | '')[], RegExp]>([
    [[4, '', 6, 7], /B3 .*empty, between others/],
    [[4, '', '', 7], /B3 .*empty, between others/],
    [['', '', '', ''], /empty in every period/],
  ])('%j is refused', async (values, message) => {
    expect(await refusalOf(read(down(months, values), { measure: 'rate', periods: 2 }))).toMatch(message);
  });
});

test('the account says what was read, and what was not', async () => {
  const text = 'Part,2026-12,2027-01,2027-02,2027-03,Total / M0,0,0,0,0,0 / M1,1,2,4,8,15';
  expect((await read(text, { calendar: monthly, periods: 2 })).account).toEqual({
    file: expect.stringContaining('demand.csv'),
    cells: 'C3:D3',
    combined: [],
    first: { period: 1, label: '2027-01', value: 2 },
    last: { period: 2, label: '2027-02', value: 4 },
    total: 6,
    leftOut: ['1 number before period 1', '1 number past the horizon', '1 number with no period'],
    firstDate: '2027-01-01',
    emptyPeriods: [],
  });
  expect((await read(down('2026-10-31|2026-11-30', [1, 2]), {})).account.firstDate).toBe('2026-10-01');
});

describe('labels that are no plain dates', () => {
  const calendar = { start: '2027-01-01', period: 'month' } as const;
  const across = (labels: string, options: Options = {}) =>
    readTable(saved(csv(`Part,${labels} / M1,30,60,90,120`)), { calendar, periods: 2, ...options });

  test.each([
    '2611,2612,2701,2702',
    '11.26,12.26,01.27,02.27',
    '2026 P11,2026 P12,2027 P01,2027 P02',
    '26-Nov,26-Dec,27-Jan,27-Feb',
    'nov de 2026,dic de 2026,ene de 2027,feb de 2027',
    '2026년 11월,2026년 12월,2027년 1월,2027년 2월',
  ])('%s line up by the length of their year', async (labels) => {
    expect(await across(labels)).toMatchObject({ values: [90, 120], warnings: [] });
  });

  test.each(['Jul-26,Oct-26,Jan-27,Apr-27', 'Sep-26,Dec-26,Mar-27,Jun-27', 'T3 2026,T4 2026,T1 2027,T2 2027'])(
    '%s are quarters',
    async (labels) => {
      expect((await across(labels)).values).toEqual([31, 28]);
    },
  );

  test('those of another year are refused, until `start` names the first', async () => {
    const labels = 'Herbst 2026,Winter 2026,Frühling 2027,Sommer 2027';
    expect(await refusalOf(across(labels))).toContain("is not in the calendar's first year");
    expect((await across(labels, { start: 'Frühling 2027' })).values).toEqual([90, 120]);
  });

  test('weeks that neither count from 1 nor agree with the calendar get a warning', async () => {
    const weekly = { calendar: { start: '2027-02-01', period: 'week' } } as const;
    expect((await across('W37,W38,W39,W40', weekly)).warnings).toEqual([expect.stringContaining('"W37" is read as')]);
    expect((await across('W5,W6,W7,W8', weekly)).warnings).toEqual([]);
  });
});
