import { describe, expect, test } from 'vitest';
import type { Edit } from '../../../helpers/scenario-text.ts';
import { edited, errorsOf, readFirm } from '../../../helpers/scenario-text.ts';

const FIRM = `periods: 2
cash: 100
capacity: { transistor: 90, metal: 90, engineering: 2 }
divisions:
  - name: Client
    products:
      - name: M1
        demand: 5
        price: 9
        unitCost: 1
`;

describe('a label keeps the text that was typed', () => {
  test.each(['0805', '1.10', '2024.10', '1e3', '0x1F', '+5', 'True', '4004', '12345678901234567890'])(
    '%s',
    async (label) => {
      const text = edited(FIRM, ['Client', label], ['name: M1', `name: ${label}\n        line: ${label}`]);
      const { scenario, products } = await readFirm(`${text}name: ${label}\noverrides:\n  ${label}: { price: 7.50 }`);
      expect([scenario.name, scenario.divisions[0].name]).toEqual([label, label]);
      expect(products[0]).toMatchObject({ name: label, line: label, price: [7.5, 7.5] });
    },
  );

  test.each([
    [
      'series: 1.10, start: 2024.10',
      'Month,1.1,1.10\n2024.01,1,2\n2024.02,1,2\n2024.03,1,2\n2024.04,1,2\n2024.05,1,2\n2024.06,1,2\n2024.07,1,2\n2024.08,1,2\n2024.09,3,4\n2024.10,5,6\n2024.11,7,8\n',
      [6, 8],
    ],
    [
      'series: Units, period: Week, where: { Case: 0805 }',
      'Week,Case,Units\n1,805,1\n1,0805,2\n2,805,3\n2,0805,4\n',
      [2, 4],
    ],
    [
      'series: Units, period: Week, where: { Rev: [1.10, 2.0] }',
      'Week,Rev,Units\n1,1.1,1\n1,1.10,2\n2,1.1,3\n2,2.0,4\n',
      [2, 4],
    ],
    ['series: Units, period: Week, where: { Code: 007 }', 'Week,Code,Units\n1,7,1\n1,8,2\n2,7,3\n2,8,4\n', [1, 3]],
  ])('in a table series with %s', async (options, table, demand) => {
    const { products } = await readFirm(edited(FIRM, ['demand: 5', `demand: { file: t.csv, ${options} }`]), {
      't.csv': table,
    });
    expect(products[0].demand).toEqual(demand);
  });
});

describe('a space that YAML takes for a letter', () => {
  test.each<[...Edit, string]>([
    ['        price', '\u00a0       price', ':9: column 1 has a no-break space (U+00A0)'],
    ['        price', '       \u00a0price', ':9: column 8 has a no-break space (U+00A0)'],
    ['        price', '        \u200bprice', ':9: column 9 has a zero-width space (U+200B)'],
    ['price: 9', 'price:\u00a09', ':9: column 15 has a no-break space'],
    ['price: 9', 'price: 9\u202f', ':9: column 17 has a narrow no-break space'],
    ['- name: M1', '-\u3000name: M1', ':7: column 8 has an ideographic space'],
    ['90, metal', '90,\u2009metal', ':3: column 28 has a typographic space (U+2009)'],
    ['cash: 100', 'cash: 100\u00a0# held', ':2: column 10 has a no-break space'],
  ])('%j as %j is named first, with its place', async (from, to, message) => {
    expect((await errorsOf(edited(FIRM, [from, to])))[0]).toContain(`firm.yaml${message}`);
  });

  test('is not blamed inside a name, a quotation or a comment', async () => {
    const text = edited(
      FIRM,
      ['Client', 'Big\u00a0client #\u00a0note'],
      ['M1', '"\u00a0M1"'],
      ['cash: 100', 'cash: -1'],
    );
    expect(await errorsOf(text)).toEqual([expect.stringContaining(':2: cash: must not be negative')]);
  });
});
