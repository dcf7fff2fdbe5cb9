import { describe, expect, test } from 'vitest';
import { csv, type Options, readTable, refusalOf, saved, valuesIn } from '../../helpers/tables.ts';

type Case = [text: string, options: Options, values: number[]];

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);
const two = (number: number) => String(number).padStart(2, '0');
/** Fifteen months from January 2023, with the values 1 to 15. */
const months = (row: (year: number, month: number, value: number) => string) =>
  upTo(15).map((value) => row(2023 + Math.floor((value - 1) / 12), ((value - 1) % 12) + 1, value));
const table = (header: string, rows: readonly string[]) => [header, ...rows].join(' / ');
const read = (text: string, options?: Options) => readTable(saved(csv(text)), options);
const readsAs = (cases: Case[]) =>
  test.each(cases)('%#: %s', async (text, options, values) => {
    expect(await valuesIn(csv(text), options)).toEqual(values);
  });

describe('years that stand apart from their periods', () => {
  const spellings: [string, (year: number, month: number, value: number) => string][] = [
    ['Exercice,Month,M1', (year, month, value) => `${year},${month},${value}`],
    ['Monat,M1,GJ', (year, month, value) => `${month},${value},${year % 100}`],
    ['Book,Month,M1', (year, month, value) => `FY${year % 100},${MONTHS[month - 1]},${value}`],
    ['Season,Month,M1', (year, month, value) => `${year}/${(year + 1) % 100},P${month},${value}`],
    ['Cal,Month,M1', (year, month, value) => `${month === 1 ? year : ''},${month},${value}`],
    ['Billed,Month,M1', (year, month, value) => `${month}/3/${year},${MONTHS[month - 1]},${value}`],
    ['Month,M1,Posted', (year, month, value) => `${month},${value},28.${two(month)}.${year}`],
    ['Month,M1', (_, month, value) => `${MONTHS[month - 1]},${value}`],
    ['Month,M1', (year, month, value) => `${month === 1 ? `Sales ${year} / ` : ''}${MONTHS[month - 1]},${value}`],
    ['FY,Month,M1', (year, month, value) => `${year},${MONTHS[(month + 8) % 12]},${value}`],
    ['Month,M1', (year, month, value) => `${MONTHS[(month + 8) % 12]} FY${year % 100},${value}`],
    ['Year,Month,M1', (year, month, value) => `${year},${'abcdefghijkl'[month - 1]}-moon,${value}`],
  ];
  test.each(spellings)('%#: %s', async (header, row) => {
    const period = /Month|Monat/.exec(header)?.[0];
    expect(await valuesIn(csv(table(header, months(row))), { period })).toEqual(upTo(15));
    expect(await valuesIn(csv(table(header, months(row))))).toEqual(upTo(15));
  });

  test.each(spellings.slice(0, 4).concat(spellings.slice(5, 8), spellings.slice(9)))(
    '%#: %s, newest first',
    async (header, row) => {
      const period = /Month|Monat/.exec(header)?.[0];
      expect(await valuesIn(csv(table(header, months(row).reverse())), { period })).toEqual(upTo(15));
    },
  );

  const sums = upTo(12).map((month) => 2 * month);
  const twice = (first: string, second: string) =>
    [first, second].flatMap((label) => upTo(12).map((month) => `${label},${month},${month}`));
  readsAs([
    [table('Part,Month,M1', twice('K7', 'K9')), { period: 'Month' }, sums],
    [table('Part,Month,M1', twice('4711', '4712')), { period: 'Month' }, sums],
    [table('Part,Launch year,Month,M1', twice('K7,2023', 'K9,2024')), { period: 'Month' }, sums],
    [table('Order year,Month,M1', twice('2023', '2024')), { period: 'Month', where: { 'Order year': 2024 } }, upTo(12)],
    [
      table(
        'Part,Month,M1',
        ['K7', 'K9'].flatMap((part) => months((_, month, value) => `${part},${month},${value}`)),
      ),
      { period: 'Month', where: { Part: 'K9' } },
      upTo(15),
    ],
    ['Week,Part,M1 / 1,B,5 / 2,B,6 / 51,A,1 / 52,A,2 / 1,A,3 / 2,A,4', { period: 'Week' }, [1, 2, 8, 10]],
    ['KW,M1 / 50,1 / 52,3 / 2,5', { period: 'KW' }, [1, 0, 3, 0, 5]],
    ['KW,M1 / 52,1 / 53,2 / 1,3', { period: 'KW' }, [1, 2, 3]],
    ['Slot,M1 / 2,4 / 1,3 / 52,2 / 51,1', {}, upTo(4)],
    [',2025,,2024, / Part,H1,H2,H1,H2 / M1,3,4,1,2', {}, upTo(4)],
  ]);

  test('a column of years that only structure shows gets a warning', async () => {
    const { warnings } = await read(table('Code,Month,M1', twice('2023', '2024')), { period: 'Month' });
    expect(warnings).toEqual([expect.stringContaining('"Code" is read as the year')]);
  });
});

describe('a block for each year', () => {
  readsAs([
    ['Region,Q1,Q2,Q3,Q4 / FY2025 / M1,5,6,7,8 / FY2024 / M1,1,2,3,4', {}, upTo(8)],
    ['Sales 2024 / Region,Q1,Q2,Q3,Q4 / M1,1,2,3,4 /  / Sales 2025 / Region,Q1,Q2,Q3,Q4 / M1,5,6,7,8', {}, upTo(8)],
    ['2024,Q1,Q2,Q3,Q4 / M0,9,9,9,9 / M1,1,2,3,4 / 2025,Q1,Q2,Q3,Q4 / M0,9,9,9,9 / M1,5,6,7,8', {}, upTo(8)],
    ['Year,Region,Q1,Q2,Q3,Q4 / 2024,M0,9,9,9,9 / ,M1,1,2,3,4 / 2025,M0,9,9,9,9 / ,M1,5,6,7,8', {}, upTo(8)],
    ['Region,Year,Q1,Q2,Q3,Q4 / M1,2024,1,2,3,4 / M1,2025,5,6,7,8', {}, upTo(8)],
    ['Region,Year,Q1,Q2,Q3,Q4 / M1,2024,1,2,3,4 / ,2025,5,6,7,8', {}, upTo(8)],
    ['Region,Figure,Year,Q1,Q2,Q3,Q4 / A,M1,2024,1,2,3,4 / A,M1,2025,5,6,7,8', { where: { Region: 'A' } }, upTo(8)],
    [',2024,,2025, / Quarter,M0,M1,M0,M1 / Q1,9,1,9,5 / Q2,9,2,9,6 / Q3,9,3,9,7 / Q4,9,4,9,8', {}, upTo(8)],
    ['2025 / Quarter,M1 / Q1,5 / Q2,6 /  / 2024 / Quarter,M1 / Q1,1 / Q2,2 / Q3,3 / Q4,4', {}, upTo(6)],
    ['Part,Nov-24,Dec-24 / M1,1,2 / Part,Jan-25,Feb-25 / M1,3,4', {}, upTo(4)],
    ['Part,2024-11,2024-12 / M1,1,2 /  / Part,2025-01,2025-02 / M1,3,4', {}, upTo(4)],
    [',Q1,Q2,Q3,Q4 / 2024 / M1,1,2,3,4 / 2025 / M1,5,6,7,8', { occurrence: 2 }, [5, 6, 7, 8]],
  ]);

  test('two plans for the same dates are no blocks', async () => {
    const text = 'Part,2026-01,2026-02 / Plan 2024 / M1,1,2 / Plan 2025 / M1,3,4';
    expect(await refusalOf(read(text))).toMatch(/occurrence: 1 or occurrence: 2/);
  });
});

describe.each([
  '2022|2023|2024|2025',
  '2010|2015|2020|2025',
  '2022A|2023A|2024E|2025E',
  'Actual 2022|Actual 2023|Plan 2024|Plan 2025',
  '2022|2023|2024*|2025 (est.)',
  '2021/22|2022/23|2023/24|2024/25',
  'FY24 P11|FY24 P12|FY25 P01|FY25 P02',
  'P12/2024|P13/2024|P01/2025|P02/2025',
  '202412|202413|202501|202502',
  '1H24|2H24|1H25E|2H25E',
  'T2 2024|T3 2024|T1 2025|T2 2025',
  'III/2024|IV/2024|I/2025|II/2025',
  '2024年第3季度|2024年第4季度|2025年第1季度|2025年第2季度',
  'Kasım 2024|Aralık 2024|Ocak 2025|Şubat 2025',
  '2451|2452|2501|2502',
  'WW2652|WW2653|WW2701|WW2702',
  '2411|2412|2501|2502',
  '243|244|251|252',
  '20243|20244|20251|20252',
  '512024|522024|012025|022025',
  '24-51|24-52|25-01|25-02',
  '51/24|52/24|01/25|02/25',
  '51.2024|52.2024|01.2025|02.2025',
  '51/2024|52/2024|1/2025|2/2025',
  '2024.09|2024.1|2024.11|2024.12',
  'Nov-24 Act|Dec-24 Act|Jan-25 Fcst|Feb-25 Fcst',
  "Q3'24|Q4'24|Q1'25 (F)|Q2'25 (F)",
  'Nov A|Dec A|Jan F|Feb F',
  '1st month|2nd month|3rd month|4th month',
  '11月|12月|1月|2月',
  'Dec 22|Dec 29|Jan 5|Jan 12',
  '15.01.|22.01.|29.01.|05.02.',
])('periods written %s', (spelling) => {
  const labels = spelling.split('|');
  test.each(['oldest', 'newest'])('%s first, down, across and long', async (first) => {
    const pairs = labels.map((label, at) => [label, at + 1]);
    if (first === 'newest') pairs.reverse();
    const down = table('When,M1', pairs.map(String));
    expect(await valuesIn(csv(down))).toEqual(upTo(4));
    expect(
      await valuesIn(csv(`Region,${pairs.map(([label]) => label)} / M1,${pairs.map(([, value]) => value)}`)),
    ).toEqual(upTo(4));
    if (labels[0] !== '2010') expect(await valuesIn(csv(down), { period: 'When' })).toEqual(upTo(4));
  });
});

describe('labels that do not prove their order', () => {
  test.each(['Ramp,1 / Peak,2 / Tail,4', 'Spring 2024,1 / Autumn 2024,2 / Spring 2025,4', '3,1 / 2,2 / 1,4'])(
    '%s is read as it comes, with a warning',
    async (rows) => {
      const { values, warnings } = await read(`Stage,M1 / ${rows}`);
      expect({ values, warnings }).toEqual({
        values: [1, 2, 4],
        warnings: [expect.stringContaining('order: newest-first')],
      });
      expect(await read(`Stage,M1 / ${rows}`, { order: 'newest-first' })).toMatchObject({
        values: [4, 2, 1],
        warnings: [],
      });
    },
  );

  test.each([
    'Autumn 2025,1 / Spring 2025,2 / Autumn 2024,3 / Spring 2024,5',
    '3 weeks ago,1 / 2 weeks ago,2 / 1 week ago,4',
  ])('%s is refused', async (rows) => {
    expect(await refusalOf(read(`Period,M1 / ${rows}`))).toMatch(/A2 .*backwards.*order: oldest-first/);
  });

  readsAs([
    ['Stage,M1 / Spring 2025,3 / Autumn 2024,2 / Spring 2024,1', {}, upTo(3)],
    ['Stage,M1 / Ramp,1 / Peak,5 / Tail,2 / Lifetime,8', {}, [1, 5, 2]],
    ['Period,M1 / FY24 P11,1 / FY25 P01,3', { period: 'Period' }, [1, 0, 3]],
  ]);
});

describe('rows that sum up others', () => {
  const long = { period: 'Month' };
  readsAs([
    ['Month,Part,M1 / 1,Alle Teile,15 / 1,Vega,10 / 1,Lyra,5 / 2,Alle Teile,26 / 2,Vega,20 / 2,Lyra,6', long, [15, 26]],
    ['Month,Part,M1 / 1,K7,10 / 1,K9,5 / 1,,15 / 2,K7,20 / 2,K9,10 / 2,,30', long, [15, 30]],
    ['Part,Month,M1 / K7,1,10 / K7,2,20 / Firm,1,15 / Firm,2,26 / K9,1,5 / K9,2,6', long, [15, 26]],
    ['Month,Part,M1 / Jan,K7,10 / Jan,K9,5 / Jan Toplam,,15 / Feb,K7,20 / Feb Toplam,,20', long, [15, 20]],
    ['Month,Part,M1 / 2025-01,K7,10 / 2025-01,K9,5 / Yhteensä,,15 / 2025-02,K7,20 / Yhteensä,,20', long, [15, 20]],
    ['Month,Part,M1 / 1,K7,10 / 1,Result,10 / 2,K7,20 / 2,Result,20', long, [10, 20]],
    [
      'Month,Site,M1 / 1,Graz,1 / 1,Lyon,2 / 1,Europe,3 / 1,Reno,10 / 1,Waco,30 / 1,Americas,40 / 1,World,43 / 2,Graz,5 / 2,Lyon,3 / 2,Europe,8 / 2,Reno,20 / 2,Waco,11 / 2,Americas,31 / 2,World,39',
      long,
      [43, 39],
    ],
    [
      'Month,Part,M1 / 1,K7,10 / 1,K9,5 / 1,Result,15 / 2,K7,20 / 2,K9,6 / 2,Result,26',
      { ...long, where: { Part: 'Result' } },
      [15, 26],
    ],
    ['Month,Part,M1 / 1,K1,10 / 1,K2,20 / 1,K3,30 / 2,K1,20 / 2,K2,40 / 2,K3,60', long, [60, 120]],
    ['Month,Part,M1 / 1,Vega,10 / 1,Lyra,5 / 1,Draco,15 / 2,Vega,20 / 2,Lyra,6 / 2,Draco,4', long, [30, 30]],
    ['Month,M1 / Jan,1 / Feb,2 / Mar,4 / So far,7 / Apr,8', {}, [1, 2, 4, 8]],
    ['Line,Part,Figure,Jan,Feb / A,K7,M1,1,2 / A,K9,M1,3,9 / A,Both,M1,4,11', { where: { Line: 'A' } }, [4, 11]],
  ]);

  test('constant shares that add up are refused, since they may be chance', async () => {
    const text = 'Month,Site,M1 / 1,North,50 / 1,South,30 / 1,West,20 / 2,North,100 / 2,South,60 / 2,West,40';
    expect(await refusalOf(read(text, long))).toMatch(/B2 .*"North".*may be a subtotal.*where/);
    expect(await valuesIn(csv(text), { ...long, where: { Site: ['North', 'South', 'West'] } })).toEqual([100, 200]);
  });
});

describe('labels that are written once for a group', () => {
  const k9 = { period: 'Month', where: { Part: 'K9' } };
  readsAs([
    ['Part,Month,M1 / K7,1,9 / ,2,9 / K9,1,1 / ,2,2', { where: { Part: 'K9' } }, [1, 2]],
    ['Part,Month,M1 / K7 / ,1,9 / ,2,9 / K9 / ,1,1 / ,2,2 / K9 total,,3', k9, [1, 2]],
    ['Site,Part,Month,M1 / EU,K7,1,9 / ,,2,9 / ,K9,1,1 / ,,2,2 / US,K9,1,10 / ,,2,20', k9, [11, 22]],
    ['Month,Part,M1 / 1,K7,9 / 2,,9 / 1,K9,1 / 2,,2', k9, [1, 2]],
    ['Month,Part,M1 / 1,K7,9 / ,K9,1 / 2,K7,9 / ,K9,2', k9, [1, 2]],
    ['Month,Part,M1 / 1,K7,9 / ,K9,1 / 2,K7,8 / ,K9,3 / ,Everything,21', { period: 'Month' }, [10, 11]],
    ['Part,Figure,Jan,Feb / K7,Plan,9,9 / ,M1,8,8 / K9,Plan,7,7 / ,M1,1,2', { where: { Part: 'K9' } }, [1, 2]],
    ['Month,Part,M1 / 1,K7,9 / 1,K9,1 / 1,,10 / 2,K7,9 / 2,K9,2 / 2,,11', k9, [1, 2]],
    ['Month,M1,Promotion / 1,1,yes / 2,2, / 3,3,', { period: 'Month', where: { Promotion: 'yes' } }, [1, 0, 0]],
  ]);

  test('rows that really have no label are left out, with a warning that counts them', async () => {
    const { values, warnings, account } = await read('Part,Month,M1 / K9,1,1 / K9,2,2 / ,3,7 / K9,3,3', k9);
    expect(values).toEqual([1, 2, 3]);
    expect(warnings).toEqual([expect.stringMatching(/A4 .*leaves out 1 row with no "Part"/)]);
    expect(account.leftOut).toEqual(['1 number with no label to filter on']);
  });

  test.each(['Alpha.', 'Alhpa', 'Álpha'])('a row typed %s gets a note', async (typed) => {
    const { values, notes } = await read(`Month,Part,M1 / 1,Alpha,1 / 2,${typed},2 / 3,Alpha,3 / 3,Beta,9`, {
      period: 'Month',
      where: { Part: 'Alpha' },
    });
    expect({ values, notes }).toEqual({
      values: [1, 0, 3],
      notes: [expect.stringContaining(`"${typed}" is nearly "Alpha"`)],
    });
  });
});

describe('a name that stands in several places', () => {
  const parts = 'Family,Part,Jan,Feb / M1,M1 Lite,4,5 / M1,M1,1,2 / M2,M2,7,8';
  readsAs([
    [parts, { where: { Part: 'M1' } }, [1, 2]],
    [parts, { where: { Part: 'M1 Lite' } }, [4, 5]],
    [parts, { occurrence: 1 }, [4, 5]],
    [parts, { occurrence: 2 }, [1, 2]],
    [parts, { series: 'M2' }, [7, 8]],
    ['Part,Family,Jan,Feb / M1,M1,1,2 / M1 Lite,M1,4,5', { where: { Part: 'M1' } }, [1, 2]],
    ['Part,Family,Jan,Feb / M1,M1,1,2 / M1 Lite,M1,4,5', { occurrence: 2 }, [4, 5]],
    ['Week,M1,M1,M1 / 1,,1,5 / 2,,2,6', { occurrence: 2 }, [1, 2]],
    ['Site,Part,Jan,Feb / A,M1,, / B,M1,1,2 / C,M1,5,6', { occurrence: 2 }, [1, 2]],
    ['Week,1.1,1.10 / 1,5,1 / 2,6,2', { series: '1.10' }, [1, 2]],
    ['Week,Rev,M1 / 1,1.1,5 / 1,1.10,1', { period: 'Week', where: { Rev: '1.10' } }, [1]],
  ]);
});

describe('text after a number', () => {
  const column = (cells: string) =>
    table(
      'Week;M1',
      cells.split('|').map((cell, at) => `${at + 1};${cell}`),
    );
  test.each<[string, number[]]>([
    ['120 pcs|1 pc|0', [120, 1, 0]],
    ['1.200,5 Stk.|80 Stk.', [1200.5, 80]],
    ['120EA|80EA', [120, 80]],
    ['120個|80個', [120, 80]],
    ['1.5k|800|2K', [1500, 800, 2000]],
    ['$1.25M|$2M', [1_250_000, 2_000_000]],
    ['12 kpcs|8 kpcs', [12_000, 8_000]],
    ['120|80*|60 (est.)', [120, 80, 60]],
  ])('%s', async (cells, values) => {
    expect(await valuesIn(csv(column(cells)))).toEqual(values);
  });

  test('a description is no number', async () => {
    expect(await valuesIn(csv('Part,Wafer,Jan,Feb / M1,300 mm,1,2'))).toEqual([1, 2]);
  });

  test.each([
    ['120 PC|3 BOX', /B3 .*another unit/],
    ['120|8O|60', /B3 .*"8O" is not a number. Correct it.$/],
    ['120|ca. 80', /B3 .*Correct it.$/],
  ])('%s is refused, and never offered as 0', async (cells, message) => {
    expect(await refusalOf(read(column(cells)))).toMatch(message);
  });
});

describe('labels that only their column explains', () => {
  const upright = (labels: readonly string[]) => labels.map((label, at) => `${label};${at + 1}`);
  test.each([
    ['Zeit', '11.24 12.24 01.25 02.25'],
    ['Zeit', '24.51 24.52 25.01 25.02'],
    ['Zeit', '011.2024 012.2024 001.2025 002.2025'],
    ['Zeit', '2024011 2024012 2025001 2025002'],
    ['Zeit', '2024.3 2024.4 2025.1 2025.2'],
    ['Zeit', '241223 241230 250106 250113'],
    ['Zeit', '23122024 30122024 06012025 13012025'],
    ['Week', '451 452 501 502'],
    ['Week', 'v.2451 v.2452 v.2501 v.2502'],
    ['Week', 'wk202451 wk202452 wk202501 wk202502'],
    ['Uke', 'Uke_51/2024 Uke_52/2024 Uke_1/2025 Uke_2/2025'],
    ['Zeit', '51.KW 52.KW 1.KW 2.KW'],
    ['Okres', 'III_kw._2024 IV_kw._2024 I_kw._2025 II_kw._2025'],
    ['Zeit', '2024_Jul-Sep 2024_Oct-Dec 2025_Jan-Mar 2025_Apr-Jun'],
    ['Zeit', '2024_Q4_Nov 2024_Q4_Dec 2025_Q1_Jan 2025_Q1_Feb'],
    ['Zeit', 'ноя.24 дек.24 янв.25 фев.25'],
    ['Zeit', '2024-11 2024-12 ~2025-01 2025-02?'],
  ])('%s: %s', async (heading, written) => {
    const rows = upright(written.split(' ').map((label) => label.replaceAll('_', ' ')));
    for (const listed of [rows, rows.toReversed()]) {
      const text = table(`${heading};M1`, listed);
      expect(await read(text)).toMatchObject({ values: upTo(4), warnings: [] });
      expect(await read(text, { period: heading })).toMatchObject({ values: upTo(4), warnings: [] });
    }
  });
});

describe('what explains a period that comes again', () => {
  const shuffled = (rows: readonly string[]) => rows.map((_, at) => rows[(7 * at) % rows.length]);
  const serial = (year: number, month: number) => Date.UTC(year, month - 1, 9) / 86_400_000 + 25_569;
  const byMonth = { period: 'Month' };
  readsAs([
    [table('Month,M1,Booked', shuffled(months((y, m, value) => `${m},${value},${serial(y, m)}`))), byMonth, upTo(15)],
    [table('Month,M1,Booked', shuffled(months((y, m, value) => `${m},${value},${y}${two(m)}`))), byMonth, upTo(15)],
    [
      table(
        'Plan year,Month,M1',
        months((year, month, value) => `${year - 2022},${month},${value}`),
      ),
      byMonth,
      upTo(15),
    ],
    ['Part,Years on sale,Month,M1 / A,1,1,1 / A,1,2,2 / B,2,1,10 / B,2,2,20', byMonth, [11, 22]],
    ['Part,Month,M1 / K7,1,10 / 〃,2,20 / K9,1,1 / 〃,2,2', { ...byMonth, where: { Part: 'K7' } }, [10, 20]],
    ['Part,Ab,Cd,Ef,Ara,Gh,Ij,Kl,Ara / M1,1,2,4,7,8,16,32,56', {}, [1, 2, 4, 8, 16, 32]],
    ['Month,M1 / Ab,1 / Cd,2 / Ef,4 / Q1,7 / Gh,8 / Ij,16 / Kl,32 / Q2,56', {}, [1, 2, 4, 8, 16, 32]],
    [',Ab,Cd / 2025 / M1,3,4 / 2024 / M1,1,2', { order: 'oldest-first' }, upTo(4)],
  ]);

  test('numbers under an upper heading are subheadings', async () => {
    const text = ',M1,,M2, / Month,100,200,100,200 / 2025-01,2,20,3,30 / 2025-02,4,40,5,50';
    expect(await refusalOf(read(text))).toContain('subheading: "100" or subheading: "200"');
    expect((await read(text, { subheading: 200 })).values).toEqual([20, 40]);
  });

  test('the account names the labels that are added up', async () => {
    const { account } = await read('Month,Part,Region,M1 / 1,K7,EU,1 / 1,K7,US,100', byMonth);
    expect(account.combined).toEqual([{ heading: 'Region', labels: ['EU', 'US'] }]);
  });
});

test('a word after the numbers multiplies them if it is known to, and gets a warning if it may', async () => {
  expect(await read('Month;M1 / 1;1,2 тыс. шт / 2;3 тыс. шт')).toMatchObject({ values: [1200, 3000], warnings: [] });
  expect((await read('Month,M1 / 1,12 reels / 2,3 reels')).warnings[0]).toContain(
    '"reels" after a number is passed over',
  );
});

describe('what only looks like a date is left as it is', () => {
  readsAs([
    ['Price,M1 / 12.25,1 / 11.25,2 / 10.25,3', {}, [1, 2, 3]],
    ['Month,M1 / 31-Jan,1 / 28-Feb,2 / 31-Mar,3', {}, [1, 2, 3]],
    ['Month,M1 / 15-Nov,1 / 15-Dec,2 / 15-Jan,3', {}, [1, 2, 3]],
    ['Part,Jan,Feb,Sub,Mar / M1,1,2,3,4', {}, [1, 2, 4]],
    ['Month,Part,M1 / 1,200101,1 / 2,200101,2 / 1,200201,3 / 2,200201,4', { period: 'Month' }, [4, 6]],
    ['Yr,Month,M1 / Y1,11,1 / Y1,12,2 / Y2,1,3', { period: 'Month' }, [1, 2, 3]],
    ['Month,Value,M1 / 1,45000,1 / 2,45031,2 / 1,45400,3 / 2,45420,4', { period: 'Month' }, [4, 6]],
  ]);
});
