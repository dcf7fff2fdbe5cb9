import { describe, expect, test } from 'vitest';
import { parseScenario } from '../../../../src/input/scenario/read.ts';
import type { Edit } from '../../../helpers/scenario-text.ts';
import { edited, errorsOf, readFirm } from '../../../helpers/scenario-text.ts';
import { refusalOf, saved } from '../../../helpers/tables.ts';

const FIRM = `periods: 2
cash: 100
capacity: { transistor: 90, metal: 90, engineering: 2 }
defaults:
  demand: { file: demand.csv }
  price: 9
  unitCost: 1
  holdingCost: { finished: 2, wip: 1 }
  stock: { finished: 5 }
  underWay: forecast
  substitution: 0.5
  development: { cycles: 2, done: 1, stageCost: 7 }
divisions:
  - name: Client
    products:
      - { name: A-G1, holdingCost: { wip: 3 } }
      - { name: A-G2, development: { stageCost: 8 } }
      - { name: A-G3, development: {} }
      - { name: 4004, line: B, development: { cycles: 1 } }
`;
const FILES = { 'demand.csv': 'Week,A-G1,A-G2,A-G3,4004\n1,1,2,3,4\n2,5,6,7,8\n' };
const withOverrides = (...entries: string[]) => `${FIRM}overrides:\n${entries.map((entry) => `  ${entry}\n`).join('')}`;

describe('defaults', () => {
  test('fill each map key by key, and give each product the series of its name', async () => {
    const { products } = await readFirm(FIRM, FILES);
    expect(products.map(({ demand }) => demand)).toEqual([
      [1, 5],
      [2, 6],
      [3, 7],
      [4, 8],
    ]);
    expect(products[0].holdingCost).toEqual({ finished: [2, 2], wip: [3, 3] });
    expect(products.map(({ development }) => development?.stageCost[0])).toEqual([undefined, 8, 7, 7]);
  });

  test('apply only where their key is legal', async () => {
    const { products } = await readFirm(FIRM, FILES);
    expect(
      products.map(({ stock, underWay, substitution, development }) => [
        stock.finished,
        underWay?.wip,
        substitution,
        development?.done,
      ]),
    ).toEqual([
      [5, [1], undefined, undefined],
      [0, undefined, 0.5, 1],
      [0, undefined, 0.5, 0],
      [0, undefined, undefined, 1],
    ]);
  });

  test('find a product in a long table by $name', async () => {
    const text = edited(FIRM, ['demand.csv', 'orders.csv, series: Units, period: Week, where: { Part: $name }']);
    const { products } = await readFirm(text, {
      'orders.csv': 'Week,Part,Units\n1,A-G1,1\n1,A-G2,2\n2,A-G3,3\n2,4004,4\n2,A-G1,5\n',
    });
    expect(products.map(({ demand }) => demand)).toEqual([
      [1, 5],
      [2, 0],
      [0, 3],
      [0, 4],
    ]);
  });

  test('are blamed once, at their own line, whether or not they apply to any product', async () => {
    const edits: Edit[] = [
      ['price: 9', 'price: -9'],
      ['stageCost: 7', 'stagecost: 7'],
      ['unitCost: 1', 'name: X\n  unitCost: 1'],
    ];
    expect(await errorsOf(edited(FIRM, ...edits), FILES)).toEqual([
      expect.stringMatching(/:6: defaults\.price: must not be negative, but is -9\.$/),
      expect.stringMatching(/:7: defaults\.name: unknown key/),
      expect.stringMatching(/:13: defaults\.development\.stagecost: unknown key\. Did you mean "stageCost"\?$/),
    ]);
    const unused = FIRM.replace(/ {6}- .*development.*\n/g, '').replace('done: 1', 'done: x');
    expect(await errorsOf(unused, FILES)).toEqual([expect.stringContaining(':12: defaults.development.done: must be')]);
  });

  test('name the product whose series is not in their table', async () => {
    expect(await errorsOf(edited(FIRM, ['A-G3', 'A-G4']), FILES)).toEqual([
      expect.stringMatching(/:5: defaults\.demand \(A-G4\): .*no column or row named "A-G4"/),
    ]);
  });
});

describe('overrides', () => {
  test('go by name or pattern, and a later entry wins, even over a name that is a number', async () => {
    const { products } = await readFirm(
      withOverrides('4004: { price: 1 }', 'A-G2: { price: 2 }', "'*': { price: 3 }", "'a-*3': { price: 4 }"),
      FILES,
    );
    expect(products.map(({ price }) => price[0])).toEqual([3, 3, 4, 3]);
    const reversed = await readFirm(withOverrides("'*': { price: 3 }", '4004: { price: 1 }'), FILES);
    expect(reversed.products.map(({ price }) => price[0])).toEqual([3, 3, 3, 1]);
  });

  test('change one option of a table, or put another form in its place', async () => {
    const entries = [
      'A-G1: { demand: { scale: 2 } }',
      'A-G2: { demand: { series: A-G1 } }',
      'A-G3: { demand: { bass: { market: 0, p: 0, q: 0 } } }',
    ];
    const { products } = await readFirm(withOverrides(...entries), FILES);
    expect(products.map(({ demand }) => demand)).toEqual([
      [2, 10],
      [1, 5],
      [0, 0],
      [4, 8],
    ]);
  });

  test('give development only with its cycles', async () => {
    const given = await readFirm(withOverrides('A-G1: { development: { cycles: 3 } }'), FILES);
    expect(given.products[0]).toMatchObject({ development: { cycles: 3, stageCost: [7, 7] }, stock: { finished: 0 } });
    const stray = await readFirm(withOverrides('A-G1: { development: { done: 1 } }'), FILES);
    expect(stray.products[0].development).toBeUndefined();
    expect(stray.warnings).toContainEqual(
      expect.stringMatching(/:21: overrides\.A-G1\.development .*counts as released/),
    );
  });

  test.each([
    ['A-G5: { price: 1 }', /:21: overrides\.A-G5: no product has this name\. Did you mean "A-G1"/],
    ["'*-G9': { price: 1 }", /:21: .*no product fits this pattern/],
    ['A-G1: 5', /:21: overrides\.A-G1: must be a map/],
    ['A-G2: { stock: { wip: 1 } }', /:21: overrides\.A-G2\.stock \(A-G2\): only a product without development/],
    ["'*': { yeld: 1 }", /:21: .*yeld: unknown key\. Did you mean "yield"\?$/],
  ])('%s is refused', async (entry, message) => {
    expect(await errorsOf(withOverrides(entry), FILES)).toEqual([expect.stringMatching(message)]);
  });
});

test('neither a product table nor a default reads a file where that is barred', async () => {
  const firm = { periods: 1, cash: 1, capacity: { transistor: 1, metal: 1, engineering: 1 } };
  const table = { file: saved('name,M1\nM1,1\n') };
  const divisions = [{ name: 'D', products: [{ name: 'M1', price: 1, unitCost: 1 }] }];
  for (const data of [
    { ...firm, products: table },
    { ...firm, divisions, defaults: { demand: table } },
  ]) {
    expect(await refusalOf(parseScenario(data, { allowFiles: false }))).toMatch(
      /^[\w.]+: a file may not be named here[^\n]*$/,
    );
  }
});
