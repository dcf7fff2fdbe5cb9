import { mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { dump } from 'js-yaml';
import { describe, expect, test, vi } from 'vitest';
import { compact } from '../../../src/input/scenario/generate.ts';
import { parseScenario, readScenario } from '../../../src/input/scenario/read.ts';
import { productsOf } from '../../../src/model/scenario.ts';
import { readBytes } from '../../../src/support/files/bytes.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { firms } from '../../helpers/firms.ts';
import type { Edit } from '../../helpers/scenario-text.ts';
import { edited } from '../../helpers/scenario-text.ts';
import { refusalOf, saved } from '../../helpers/tables.ts';

vi.mock('../../../src/support/files/bytes.ts', { spy: true });

const FIRM = `periods: 6
cash: 1000
capacity: { transistor: 90, metal: 90, engineering: 2 }
divisions:
  - name: Größe
    products:
      - name: M1
        demand: [1, 2, 3, 4, 5, 6]
        price: 100
        unitCost: 40
      - name: M2
        demand: { bass: { market: 900, p: 0.03, q: 0.35, from: 3, life: 4 } }
        price: 120
        unitCost: 45
        development: { cycles: 1, stageCost: 10 }
`;

const firmFile = (...edits: Edit[]) => saved(edited(FIRM, ...edits), 'firm.yaml');
const refusalWith = (...edits: Edit[]) => refusalOf(readScenario(firmFile(...edits)));

describe('a valid scenario', () => {
  test('gets its defaults, and every series as a list', async () => {
    const scenario = await readScenario(firmFile(['cash', 'uncertainty:\ncash']));
    const [m1, m2] = productsOf(scenario);
    expect(scenario).toMatchObject({ format: 1, name: 'firm', replanCost: 0, uncertainty: { demand: { noise: 0 } } });
    expect(m1).toMatchObject({ usage: { metal: [1, 1, 1, 1, 1, 1] }, stock: { finished: 0, wip: 0 } });
    const share = (age: number) => (1 - Math.exp(-0.38 * age)) / (1 + (0.35 / 0.03) * Math.exp(-0.38 * age));
    expect(m2.demand).toEqual([
      0,
      0,
      ...[1, 2, 3, 4].map((age) => expect.closeTo(900 * (share(age) - share(age - 1)), 9)),
    ]);
  });

  test('reads the same in any encoding and with any line ends', async () => {
    const clean = await readScenario(firmFile());
    for (const text of [FIRM, JSON.stringify(clean, null, '\t')]) {
      for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']) {
        const bytes = iconv.encode(text.replaceAll('\n', '\r\n'), encoding, { addBOM: true });
        expect(await readScenario(saved(bytes, 'firm.yaml'))).toEqual(clean);
      }
    }
  });

  test('is unchanged by parsing it again, in full or compact, as data or as a file', async () => {
    const folder = scratchFolder();
    const property = fc.asyncProperty(firms({ uncertain: true }), async (firm) => {
      expect(JSON.stringify(await parseScenario(firm, { allowFiles: false }))).toBe(JSON.stringify(firm));
      expect(await readScenario(saved(dump(compact(firm)), 'firm.yaml', folder))).toEqual(firm);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('of many megabytes reads the same, and keeps its lines', async () => {
    const list = `[${Array.from({ length: 6 }, (_, t) => 1 / (t + 3)).join(',\n          ')}]`;
    const [edit, padding]: Edit[] = [
      ['[1, 2, 3, 4, 5, 6]', list],
      ['cash', `# ${'-'.repeat(1_100_000)}\ncash`],
    ];
    expect(await readScenario(firmFile(edit, padding))).toEqual(await readScenario(firmFile(edit)));
    expect(await refusalWith(edit, padding, ['120', '-1'])).toMatch(/firm\.yaml:19: /);
  });

  test('takes series from a table beside it, which is read once', async () => {
    const edits: Edit[] = [
      ['[1, 2, 3, 4, 5, 6]', '{ file: data/t.csv, series: Units, bucket: 2 }'],
      ['price: 100', 'price: { file: ./data/t.csv, series: Units, bucket: 2 }'],
    ];
    const path = firmFile(...edits);
    mkdirSync(join(dirname(path), 'data'));
    saved(
      `Week,Units\n${Array.from({ length: 14 }, (_, t) => `${t + 1},${t + 1}\n`).join('')}`,
      'data/t.csv',
      dirname(path),
    );
    vi.mocked(readBytes).mockClear();
    const notes: string[] = [];
    const [m1] = productsOf(await readScenario(path, { onNote: (note) => notes.push(note) }));
    expect(m1).toMatchObject({ demand: [3, 7, 11, 15, 19, 23], price: [1.5, 3.5, 5.5, 7.5, 9.5, 11.5] });
    expect(notes).toEqual([expect.stringContaining('cut after 6 periods')]);
    expect(vi.mocked(readBytes).mock.calls.map(([, { what }]) => what)).toEqual(['scenario', 'table']);
  });
});

describe('a faulty scenario', () => {
  test('has all its errors listed at once, each with file, line and cause', async () => {
    const message = await refusalWith(
      ['cash: 1000', 'cash: 1,000'],
      ['engineering', 'enginering'],
      ['[1, 2, 3, 4, 5, 6]', '[1, -2, 3]'],
      ['price: 100', 'price: { file: nowhere.csv, series: M1 }'],
      ['name: M2', 'name: M1'],
      ['cycles: 1', 'cycles: 1, done: 3'],
    );
    expect(message.split('\n')).toEqual(
      [
        /firm\.yaml:2: cash: must be a finite number, not the text "1,000"/,
        /:3: capacity\.engineering: this key is required/,
        /:3: capacity\.enginering: unknown key\. Did you mean "engineering"\?/,
        /:8: divisions\[0\]\.products\[0\]\.demand \(Größe, M1\): the list has 3 numbers, but needs 6/,
        /:8: .*period 2: must not be negative/,
        /:9: .*nowhere\.csv: cannot read the table: there is no such file/,
        /:11: .*already named "M1"/,
        /:15: .*done .*below the project's 3 stages/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each<[...Edit, RegExp]>([
    ['unitCost: 40', 'unit_cost: 40', /:10: .*Did you mean "unitCost"/],
    ['bass:', 'bas:', /:12: .*Did you mean "bass"/],
    ['price: 100', 'price: { file: a.csv, series: A, shet: B }', /Did you mean "sheet"/],
    ['price: 100', 'price: .inf', /:9: .*finite number/],
    ['price: 100', 'price: .nan', /:9: .*finite number/],
    ['price: 100', 'price:', /:9: .*not nothing/],
    ['price: 100', 'price: 100\n        price: 90', /:10: duplicated mapping key/],
    ['price: 100', 'price: [100', /firm\.yaml:\d+: /],
    ['periods: 6', 'periods: 6.5', /:1: periods: must be a whole number/],
    ['periods: 6', 'format: 2\nperiods: 6', /:1: format: must be 1/],
    ['cash', 'uncertainty: { development: { slip: 1 } }\ncash', /:2: .*slip: must be below 1/],
    ['cash', '__proto__: { cash: 1 }\ncash', /:2: __proto__: unknown key/],
    ['price: 120', 'price: 120\n        stock: { wip: 1 }', /:14: .*only a product without development/],
    ['10 }\n', '10 }\n      - { name: M3, demand: 1, price: 1, unitCost: 1 }', /:16: .*must come before/],
    [
      '10 }\n',
      '10 }\n      - { name: M3, demand: 1, price: 1, unitCost: 1, development: { cycles: 1, done: 1 } }',
      /:16: .*first project/,
    ],
    [FIRM, '# nothing yet', /the scenario is empty/],
    [FIRM, '[1, 2]', /must be a map/],
    [FIRM, `${FIRM}---\n${FIRM}`, /several YAML documents/],
  ])('%#: %j as %j', async (from, to, message) => {
    expect(await refusalWith([from, to])).toMatch(message);
  });

  test('may be barred from naming a file', async () => {
    const firm = await readScenario(firmFile());
    const data = { ...firm, capacity: { ...firm.capacity, metal: { file: saved('M1\n1\n'), series: 'M1' } } };
    expect(await refusalOf(parseScenario(data, { allowFiles: false }))).toMatch(
      /^capacity\.metal: a file may not be named/,
    );
  });

  test('that is mangled in any way is read or refused, never crashed on', async () => {
    const folder = scratchFolder();
    const starter = (name: string) => readFileSync(new URL(`../../../scenarios/${name}`, import.meta.url), 'utf8');
    saved(starter('demand.csv'), 'demand.csv', folder);
    const texts = fc.constantFrom(FIRM, starter('starter.yaml').replace(/ *#.*/g, ''));
    const scraps = fc.constantFrom(...'{}[]:,-"\n\t&*!?|0', '', 'null', '1e999', '&a ', '*a', '<<: ', '!!set ', '\0');
    const property = fc.asyncProperty(
      texts,
      fc.array(fc.tuple(fc.nat(), fc.nat(9), scraps), { maxLength: 3 }),
      async (text, edits) => {
        const mangled = edits.reduce(
          (old, [at, cut, scrap]) => old.slice(0, at % old.length) + scrap + old.slice((at % old.length) + cut),
          text,
        );
        const path = saved(mangled, 'firm.yaml', folder);
        await readScenario(path, { onWarning: () => {} }).then(
          async (scenario) => expect(await parseScenario(JSON.parse(JSON.stringify(scenario)))).toEqual(scenario),
          (error) => expect(error).toMatchObject({ name: 'InputError', message: expect.stringContaining(path) }),
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 200) });
  });

  test('given as data of any shape is refused', async () => {
    const property = fc.asyncProperty(
      fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true }),
      async (junk) => {
        for (const data of [
          junk,
          { periods: junk, divisions: [junk, { name: junk, products: [junk, { price: junk }] }] },
          { calendar: junk, products: junk, defaults: junk, overrides: junk },
          {
            divisions: [{ products: [{ name: 'x', line: junk, development: junk, underWay: junk, launch: junk }] }],
            defaults: { development: junk, demand: junk },
            overrides: { x: junk },
          },
        ]) {
          expect(await refusalOf(parseScenario(data))).not.toBe('');
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe('limits', () => {
  const products = (count: number) => `10 }\n${'      - { name: x }\n'.repeat(count)}`;
  const levels = Array.from(
    { length: 9 },
    (_, level) => `l${level + 1}: &l${level + 1} [${`*l${level}, `.repeat(10)}]\n`,
  );

  test.each<[RegExp, ...Edit[]]>([
    [/limit of 2,000 periods/, ['periods: 6', 'periods: 1000000000']],
    [/limit of 5,000 products/, ['10 }\n', products(4_999)]],
    [/limit of 2,000,000 product-periods/, ['10 }\n', products(999)], ['periods: 6', 'periods: 2000']],
    [/limit of 20 cycles/, ['cycles: 1', 'cycles: 21']],
    [/limit of 1e15/, ['price: 100', 'price: 1.1e15']],
    [/aliases expand past the limit of 50 MB/, ['cash', `l0: &l0 lol\n${levels.join('')}cash`]],
    [/aliases expand past/, ['cash', 'loop: &loop [*loop]\ncash']],
    [/nesting/, ['1000', '['.repeat(100_000)]],
  ])('%s', async (message, ...edits) => {
    expect(await refusalWith(...edits)).toMatch(message);
  });

  test('a file of over 50 MB, and a folder', async () => {
    const path = firmFile();
    truncateSync(path, 50_000_001);
    expect(await refusalOf(readScenario(path))).toMatch(/limit of 50 MB/);
    expect(await refusalOf(readScenario(dirname(path)))).toMatch(/it is a folder/);
  });
});

describe('warnings', () => {
  const warningsWith = async (...edits: Edit[]) => {
    const warnings: string[] = [];
    await readScenario(firmFile(...edits), { onWarning: (warning) => warnings.push(warning) });
    return warnings;
  };

  test('a product that can sell in the last period of its demand gets none', async () => {
    expect(await warningsWith(['life: 4', 'life: 3'])).toEqual([]);
  });

  test.each<[...Edit, RegExp]>([
    ['life: 4', 'life: 2', /:15: .*M2.*cannot be released in time.*first sale in 5.*ends in period 4/],
    ['price: 100', 'price: [100, 39, 39, 100, 100, 40]', /:9: .*below the unit cost in periods 2–3\./],
    ['stageCost: 10', 'engineering: { debug: 3 }', /debug stage never fits the engineering capacity/],
    ['stageCost: 10', 'prototypeLoad: { metal: 91 }', /metal stage never fits/],
    ['cash: 1000', 'cash: 9', /:2: cash: .*too short to start/],
    ['[1, 2, 3, 4, 5, 6]', '0', /no demand/],
    ['stageCost: 10', 'done: 1, idle: 2', /already paused/],
    ['cash', 'uncertainty: { demand: { noise: 10 } }\ncash', /For 10 %, write 0\.1/],
    ['cash', 'uncertainty: { capacity: { outage: 0.1 } }\ncash', /no effect/],
  ])('%j as %j', async (from, to, message) => {
    expect(await warningsWith([from, to])).toEqual([expect.stringMatching(message)]);
  });
});
