import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { hasShared, sharedPath } from '../../../helpers/shared.ts';
import { csv, type Options, readTable, refusalOf, saved, valuesIn } from '../../../helpers/tables.ts';

const down = (labels: string, values = [10, 20, 30]) =>
  csv(['Period,M1', ...labels.split('|').map((label, at) => `"${label}",${values[at] ?? 1}`)].join(' / '));

describe('the same series as the clean file', () => {
  test.each<[string, string, Options?]>([
    ['clean', 'Period,M1,M2 / 1,10,5 / 2,20,6 / 3,30,7'],
    ['tabs', 'Period\tM2\tM1 / 1\t\t10 / 2\t\t20 / 3\t7\t30'],
    ['a declared delimiter', 'sep=; / Period;M1 / 1;10 / 2;20 / 3;30'],
    ['spaces and case', 'Period , " m1 " / 1 , 10 / 2 , "20" / 3 , 30 '],
    [
      'titles and notes',
      'Demand, all regions / Exported,2024-05-01 /  / Period,M1 / 1,10 / 2,20 / 3,30 /  / Source: sales, 2024 / Page 1',
    ],
    ['a title that is the name', 'M1 /  / Period,M1 / 1,10 / 2,20 / 3,30'],
    ['a title with quotation marks', '"Best" case, 12" wafers / Period,M1 / 1,10 / 2,20 / 3,30'],
    ['exponents', 'Period,M1 / 1,1.000E+01 / 2,2.000E+01 / 3,3.000E+01'],
    ['a row of units', 'Period,M1 / ,units / 1,10 / 2,20 / 3,30'],
    ['empty rows and columns', ',,, / ,Period,,M1 / ,1,,10 / ,,, / ,2,,20 /  / ,3,,30'],
    ['a total row', 'Period,M1,Total / 1,10,10 / 2,20,20 / 3,30,30 / Grand Total,60,60'],
    ['a total on top', 'Period,M1 / Total,60 / 1,10 / 2,20 / 3,30'],
    ['a total without a label', 'Period,M1 / 1,10 / 2,20 / 3,30 / ,60'],
    ['a repeated header', 'Period,M1 / 1,10 / 2,20 / Period,M1 / 3,30'],
    ['another table below', 'Period,M1 / 1,10 / 2,20 / 3,30 /  / Period,Price / 1,5 / 2,5'],
    ['another table beside', 'Year,X,,Week,M1 / 2020,1,,1,10 / 2021,2,,2,20 / ,,,3,30'],
    ['newest first', 'Month,M1 / 2024-03,30 / 2024-02,20 / 2024-01,10'],
    ['periods last', 'M1,Week / 30,3 / 20,2 / 10,1'],
    ['no periods', 'M0,M1 / 3,10 / 2,20 / 1,30'],
    ['one column', 'M1 / 10 / 20 / 30 / Source: the sales team'],
    ['one column of decimal commas', 'M1 / 10,0 / 20,0 / 30,0'],
    ['named periods', 'Season,M1 / Spring,10 / Summer,20 / Autumn,30 / Total,60 / All figures are in units'],
    ['across', 'Product,1,2,3 / M0,1,2,3 / M1,10,20,30'],
    ['across under a dated title', 'Exported,2024-05-17,2024-05-18 /  / Period,0,1,2 / M1,10,20,30'],
    ['across with totals', 'Forecast /  / ,Jan,Feb,Mar,Q1,Total / M1,10,20,30,60,60 / Total,10,20,30,60,60'],
    ['across with descriptions', 'Code,Product,Unit,W1,W2,W3,Comment / 4711,M1,pcs,10,20,30,fine'],
    ['across under years', ',2024,,2025 / Product,Nov,Dec,Jan / M1,10,20,30'],
    ['across without periods', 'M0,5,1,9 / M1,10,20,30'],
    ['across by measure', 'Product,Figure,1,2,3 / A,M1,1,2,3 / B,M1,10,20,30', { where: { product: 'b' } }],
    ['a numeric name', 'Period,10,4004 / 1,4004,10 / 2,5,20 / 3,6,30', { series: 4004 }],
    ['a numeric name across', 'Product,1,2,3 / 8008,4004,5,6 / 4004,10,20,30', { series: '4004' }],
    ['year and month apart', 'Year,Month,M1 / 2024,11,10 / 2024,12,20 / 2025,1,30'],
    ['long', 'Week,Item,M1 / 2,A,20 / 1,A,4 / 1,B,6 / 3,B,30', { period: 'Week' }],
    [
      'long with totals',
      'Week,Item,M1 / 1,A,10 / 1,Total,10 / 2,A,20 / 3,Total Energies,30 / ,Total,60',
      { period: 'week' },
    ],
    ['long over two years', 'Year,Week,M1 / 2023,52,10 / 2024,1,20 / 2024,2,30', { period: 'Week' }],
    ['filtered', 'Week,Item,M1 / 1,007,10 / 1,8,1 / 2,007,20 / 3,007,30', { where: { Item: 7 } }],
  ])('%s', async (_, text, options) => {
    expect(await valuesIn(csv(text), options)).toEqual([10, 20, 30]);
  });

  test.each([
    '0|1|2',
    '2023|2024|2025',
    'W9|W10|W11',
    'W51|W52|W1',
    'P01|P02|P03',
    'Week 1|Week 2|Week 3',
    '1.0|2.0|3.0',
    '2023-12|2024-01|2024-02',
    '202312|202401|202402',
    '202351|202352|202401',
    '2020-W52|2020-W53|2021-W01',
    'Dec. 2023|Jan. 2024|Feb. 2024',
    'Dec-23|Jan-24|Feb-24',
    'März 2024|April 2024|Mai 2024',
    'Nov|Dec|Jan',
    'Q4/23|Q1/24|Q2/24',
    'Q423|Q124|Q224',
    '4Q23|1Q24|2Q24',
    "Q4'23|Q1'24|Q2'24",
    'FY23|FY24|FY25',
    '12/2023|01/2024|02/2024',
    '2024-01-31|2024-02-29|2024-03-31',
    '01/01/2024|01/02/2024|01/03/2024',
    '01/12/2023|01/01/2024|01/02/2024',
    '12/1/23|1/1/24|2/1/24',
    '2024-01-01 00:00:00|2024-01-08 00:00:00|2024-01-15 00:00:00',
    '45292|45323|45352',
    'Jan 22|Jan 29|Feb 5',
    '01/22|01/29|02/05',
    '2024-01-04|2024-01-05|2024-01-08',
    '2024年1月|2024年2月|2024年3月',
  ])('periods written %s', async (labels) => {
    expect(await valuesIn(down(labels), { periods: 3 })).toEqual([10, 20, 30]);
  });

  test.each([
    ['997.336,50', 997336.5],
    ['997,336.50', 997336.5],
    ['997 336,5', 997336.5],
    ['997\u202f336', 997336],
    ["997'336.50", 997336.5],
    ['9,97,336.50', 997336.5],
    ['$1,234', 1234],
    ['1.234,50 €', 1234.5],
    ['EUR 12', 12],
    ['1.234.567', 1234567],
    ['0,125', 0.125],
    ['1.5E+03', 1500],
    ['1,5E+03', 1500],
    ['12%', 0.12],
    ['$ -', 0],
    ['10,-', 10],
    ['１２', 12],
    ['+.5', 0.5],
    ['="12"', 12],
  ])('the number %s', async (text, value) => {
    expect(await valuesIn(`Period;M1\n1;${text}\n`)).toEqual([value]);
  });

  test.each([
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16be', true],
    ['utf-16le', false],
    ['utf-32le', true],
    ['windows-1252', false],
    ['macintosh', false],
    ['cp850', false],
  ])('%s, byte-order mark %s', async (encoding, addBOM) => {
    const bytes = iconv.encode('Größe;Woche\r\n10;1\r\n20;2\r\n', encoding, { addBOM });
    expect(await valuesIn(bytes, { series: 'GRÖSSE' })).toEqual([10, 20]);
  });

  test('the euro sign of Windows-1252, and a Japanese code page', async () => {
    expect(await valuesIn(iconv.encode('P;M1\r1;10 €\r', 'windows-1252'))).toEqual([10]);
    expect(await valuesIn(iconv.encode('週,需要\n1,10\n', 'shift_jis'), { series: '需要' })).toEqual([10]);
  });
});

describe('options', () => {
  const months = down('2024-01|2024-02|2024-03|2024-04|2024-05|2024-06', [1, 2, 3, 4, 5, 6]);
  const orders = csv('Due,Item,M1 / 2024-01-03,B,1 / 2024-02-04,A,2 / 2024-02-05,A,3 / 2024-04-30,A,4');

  test.each<[string, Options, number[]]>([
    [months, { bucket: 3 }, [6, 15]],
    [months, { bucket: 'quarter' }, [6, 15]],
    [months, { bucket: 'quarter', measure: 'rate' }, [2, 5]],
    [months, { bucket: 2, measure: 'capacity', scale: 0.1 }, [0.3, 0.7, 1.1]],
    [months, { start: 'Mar 2024', bucket: 2 }, [7, 11]],
    [months, { start: '2024-05-01' }, [5, 6]],
    [months, { bucket: 4 }, [10]],
    [orders, { period: 'Due', bucket: 'month', where: { Item: 'A' }, periods: 5 }, [0, 5, 0, 4, 0]],
    [orders, { period: 'Due', bucket: 'week', start: '2024-01-29', periods: 2 }, [2, 3]],
    [orders, { period: 'Due', bucket: 'month', start: '2023-12', periods: 2 }, [0, 1]],
    [csv('Week,M1 / 5,1 / 7,3'), { period: 'Week', periods: 4 }, [1, 0, 3, 0]],
    [csv('Week,M1 / W5,1 / W7,3'), { period: 'Week', start: 4 }, [0, 1, 0, 3]],
    [csv('Date,M1 / 2024-01-01,1 / 2024-01-15,3 / 2024-01-22,4'), { period: 'Date' }, [1, 0, 3, 4]],
    [csv('Week,M1 / 1,5 / 1,-2 / 2,(3)'), { period: 'Week', negative: 'zero' }, [3, 0]],
    [csv('Week,M1 / 1, / 2,N/A / 3,4'), { missing: 'n/a' }, [0, 0, 4]],
    [csv('Week,M1 / 1,4 / 2,n/a'), { periods: 1 }, [4]],
    [csv('Week,M1,M2 / 1,"1,234","5,5"'), {}, [1.234]],
    [csv('Week,M1 / 1,"1,234" / 2,"1,234,567"'), {}, [1234, 1234567]],
    [csv('Week,M1 / 1,1.234'), {}, [1.234]],
    [down('01/02/2024|13/03/2024'), { bucket: 'month' }, [10, 20]],
  ])('%#: %j with %j', async (text, options, values) => {
    expect(await valuesIn(text, options)).toEqual(values);
  });

  test('a table that runs past the horizon is cut, with a note', async () => {
    const { values, labels, notes } = await readTable(saved(months), { periods: 2 });
    expect({ values, labels }).toEqual({ values: [1, 2], labels: ['2024-01', '2024-02'] });
    expect(notes).toEqual([expect.stringMatching(/demand\.csv.*cut after 2 periods/)]);
  });
});

describe('what can be read in two ways names the cell and the option that settles it', () => {
  test.each<[string, Options, RegExp, Options, number[]]>([
    ['P,M1 / 1,"1,234" / 2,5', {}, /B2 .*1234 or 1\.234.*decimal/, { decimal: '.' }, [1234, 5]],
    ['P;M1 / 1;1.234', {}, /B2 .*decimal/, { decimal: ',' }, [1234]],
    ['P,M1 / 01/02/2024,1 / 01/03/2024,2', { bucket: 'month' }, /A2 .*dateOrder: dmy/, { dateOrder: 'mdy' }, [3]],
    ['P,M1,m1 / 1,1,2', {}, /C1 .*B1.*occurrence/, { occurrence: 2 }, [2]],
    ['P,1 / M1,1 / M1,2', {}, /A3 .*A2.*occurrence/, { occurrence: 1 }, [1]],
    ['P,M1 / 1,1 / 2,2 /  / P,M1 / 1,3 / 2,4', {}, /A6 .*A2.*occurrence/, { occurrence: 2 }, [3, 4]],
    ['Title /  / P,M1 / 1,5 / 2,n/a', {}, /B5 .*"n\/a".*missing/, { missing: ['n/a'] }, [5, 0]],
    ['Week,M1 / 1,1 / 1,2', {}, /A3 .*A2.*period: "Week"/, { period: 'Week' }, [3]],
    ['Week,M1 / 1,1 / 2,2 / 4,4', {}, /A4 .*skips.*period: "Week"/, { period: 'Week' }, [1, 2, 0, 4]],
    ['Week,M1 / 1,-5', {}, /B2 .*negative: zero/, { negative: 'zero' }, [0]],
    ['M1,1 / 2,', {}, /A1 .*direction/, { direction: 'down' }, [2]],
  ])('%s', async (text, options, message, settling, values) => {
    const path = saved(csv(text));
    const refusal = await refusalOf(readTable(path, options));
    expect(refusal).toContain(path);
    expect(refusal).toMatch(message);
    expect((await readTable(path, { ...options, ...settling })).values).toEqual(values);
  });
});

describe('refusals', () => {
  test.each<[string, Options, RegExp]>([
    ['', {}, /empty/],
    ['Week,M1', {}, /no periods/],
    ['Week,Mobile / 1,1', { series: 'Mobil' }, /Did you mean "Mobile"/],
    ['Week,M1 / 1,1', { period: 'Wek' }, /Did you mean "Week"/],
    ['Week,Item,Qty / 1,M1,1', { period: 'Week' }, /where picks the product/],
    ['Week,Item,M1 / 1,Apple,1', { where: { Item: 'Aple' } }, /B1 .*Did you mean "Apple"/],
    ['Week,Item,M1 / 1,Apple,1', { where: { Itme: 'Apple' } }, /Did you mean "Item"/],
    ['Week,M1 / 1,1 / 2,2 / Total,3', { periods: 3 }, /ends early: it has 2 of the 3 periods/],
    ['Week,M1 / 1,1 / 2,2 / 3,3', { periods: 2, bucket: 2 }, /ends early/],
    ['Week,M1 / 1,1 / 2,', { measure: 'capacity' }, /B3 .*empty/],
    ['Week,M1 / 1,1 / 3,1', { measure: 'capacity', period: 'Week' }, /skips a period/],
    ['Week,M1 / 1,1 / ,7 / 2,2', {}, /A3 .*no period/],
    ['Week,M1 / 1,1 / 2,1 / soon,7', { period: 'Week' }, /A4 .*"soon"/],
    ['Week,M1 / 1,1,234 / 2,5', {}, /C2 .*more cells than the header/],
    ['Week;M1 / 1;1,5 / 2;2.5', {}, /B3 .*another decimal mark/],
    ['Week,M1 / 1,1e16', {}, /B2 .*limit/],
    ['Week,M1 / 1,1e999', {}, /B2 .*limit/],
    ['Week,M1 / 1,NaN', {}, /B2 .*not a number/],
    ['Week,M1 / 1,0x10', {}, /B2 .*not a number/],
    ['Week,M1 / 1,5 / 2,"6', {}, /line 3: a quotation mark is never closed/],
    ['"Week / no",M1 / 1,x', {}, /B2 \(line 3\)/],
    ['Week,M1 / 1,1', { bucket: 'month' }, /needs dates/],
    ['Month,M1 / 2024-01,1', { bucket: 'week' }, /cannot split/],
    ['Week,M1 / 1,1', { start: 9 }, /ends before start/],
    ['Week,M1 / 1,1', { start: 'soon' }, /no period of this table/],
    ['Week,M1 / 1,1 / 999999999,1', { period: 'Week' }, /limit of 2,000/],
    ['Week,M1 / 1,1', { encoding: 'martian' }, /encoding "martian"/],
  ])('%s with %j', async (text, options, message) => {
    expect(await refusalOf(valuesIn(csv(text), options))).toMatch(message);
  });

  test("a cell's text cannot steer the terminal", async () => {
    expect(await refusalOf(valuesIn('Week,M1\n1,\u001b[2Jx\n'))).not.toContain('\u001b');
  });
});

describe.skipIf(!hasShared)('public tables give their check figures', () => {
  const brussels = { series: 'Quantity', period: 'Due', where: { Location: 'Tennis shop Brussels' } };
  test.each<[string, Options, number, number?]>([
    ['frepple-salesorder.fcst.xlsx', brussels, 1_371],
    ['frepple-salesorder.fcst.xlsx', { ...brussels, bucket: 'month' }, 1_371],
    ['prabcast-demo_data_techparts.csv', { series: 'Präzisionslager PL-200' }, 286_415, 36],
    ['prabcast-demo_data_techparts.csv', { series: 'Präzisionslager PL-200', bucket: 'quarter' }, 286_415, 12],
    ['consoles-hwdata_2017.csv', { series: 'NINTENDOSWITCH' }, 3_407_158, 53],
  ])('%s with %j', async (file, options, total, length) => {
    const { values } = await readTable(sharedPath(`data/tables/${file}`), options);
    expect(values.reduce((sum, value) => sum + value)).toBe(total);
    if (length) expect(values).toHaveLength(length);
  });
});
