import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../helpers/cli.ts';
import { type Options, readTable, saved } from '../../helpers/tables.ts';

type Row = (string | number)[];

/** A table that cannot be read as it is, and each series that its author may have meant. */
interface Trouble {
  readonly rows: Row[];
  readonly options?: Options;
  readonly meanings: number[][];
}

interface Figures {
  readonly labels: string[];
  readonly a: number[];
  readonly b: number[];
}

const iso = (month: number, day = 1) => new Date(Date.UTC(2024, month, day)).toISOString().slice(0, 10);
const LABELS: Record<string, (index: number) => string> = {
  number: (index) => String(index + 1),
  month: (index) => iso(index).slice(0, 7),
  monthlyDate: (index) => iso(index),
  everyOtherMonth: (index) => iso(2 * index),
  weeklyDate: (index) => iso(0, 1 + 7 * index),
  fortnight: (index) => iso(0, 1 + 14 * index),
  quarter: (index) => `${(index % 4) + 1}Q${24 + Math.floor(index / 4)}`,
  fiscal: (index) => `FY${24 + Math.floor(index / 12)} P${(index % 12) + 1}`,
};

const plain = (labels: Row, cells: Row): Row[] => [['Period', 'M1'], ...labels.map((label, at) => [label, cells[at]])];
const withZero = (values: number[]) => values.with(2, 0);
const added = ({ a, b }: Figures) => a.map((value, at) => value + b[at]);

const TROUBLES: Record<string, (figures: Figures) => Trouble> = {
  twoNames: ({ labels, a, b }) => ({
    rows: [['Period', 'M1', 'M1'], ...labels.map((label, at) => [label, a[at], b[at]])],
    meanings: [a, b],
  }),
  twoTables: ({ labels, a, b }) => ({ rows: [...plain(labels, a), [], ...plain(labels, b)], meanings: [a, b] }),
  upperHeading: ({ labels, a, b }) => ({
    rows: [
      ['', 'M0', '', 'M1', ''],
      ['Period', 'Plan', 'Sold', 'Plan', 'Sold'],
      ...labels.map((label, at) => [label, 7, 8, a[at], b[at]]),
    ],
    meanings: [a, b],
  }),
  measures: ({ labels, a, b }) => ({
    rows: [
      ['Period', 'Kind', 'M1'],
      ...labels.flatMap((label, at) => [
        [label, 'Own', a[at]],
        ['', 'Bought', b[at]],
      ]),
    ],
    meanings: [a, b, added({ labels, a, b })],
  }),
  products: ({ labels, a, b }) => ({
    rows: [
      ['Period', 'Part', 'M1'],
      ...[a, b].flatMap((values, part) => labels.map((label, at) => [label, `K${part}`, values[at]])),
    ],
    meanings: [a, b, added({ labels, a, b })],
  }),
  skipped: ({ labels, a }) => ({ rows: plain(labels, a).toSpliced(3, 1), meanings: [withZero(a)] }),
  placeholder: ({ labels, a }) => ({ rows: plain(labels, (a as Row).with(2, 'n/a')), meanings: [withZero(a)] }),
  quantityInWords: ({ labels, a }) => ({ rows: plain(labels, (a as Row).with(2, `about ${a[2]}`)), meanings: [a] }),
  returns: ({ labels, a }) => ({ rows: plain(labels, a.with(2, -5)), meanings: [withZero(a)] }),
  decimalMark: ({ labels, a }) => ({
    rows: plain(
      labels,
      a.map((value) => `${value},000`),
    ),
    meanings: [a, a.map((value) => 1000 * value)],
  }),
  tooCoarse: ({ a }) => ({
    rows: plain(
      a.map((_, at) => iso(at)),
      a,
    ),
    options: { bucket: 'week' },
    meanings: [],
  }),
  seasons: ({ a }) => ({
    rows: plain(['Wet 2025', 'Dry 2025', 'Wet 2024', 'Dry 2024'], a),
    meanings: [a.slice(0, 4), a.slice(0, 4).reverse()],
  }),
};

/** Each option with a value that a message suggests. */
function suggestionsIn(message: string): Options[] {
  const found = message.matchAll(
    /\b(period|occurrence|subheading|order|decimal|dateOrder|direction|missing|negative|bucket): ("[^"]*"|[\w-]+)(?! cannot)(?![\w-])/g,
  );
  return [...found].map(([, name, value]) => ({ [name]: /^["\d]/.test(value) ? JSON.parse(value) : value }));
}

test('every option that a message suggests gives a series that the table can mean', async () => {
  const folder = scratchFolder();
  const amounts = fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 11, maxLength: 11 });
  const cases = fc.record({
    trouble: fc.constantFrom(...Object.keys(TROUBLES)),
    labels: fc.constantFrom(...Object.keys(LABELS)),
    first: fc.constantFrom(0, 12),
    length: fc.integer({ min: 6, max: 11 }),
    a: amounts,
    b: amounts,
    across: fc.boolean(),
  });
  const settled = new Set<string>();
  const property = fc.asyncProperty(cases, async ({ trouble, labels, first, length, a, b, across }) => {
    const figures = {
      labels: a.slice(0, length).map((_, at) => LABELS[labels](first + at)),
      a: a.slice(0, length),
      b: b.slice(0, length),
    };
    const { rows, options, meanings } = TROUBLES[trouble](figures);
    const turned = across ? rows[0].map((_, column) => rows.map((row) => row[column] ?? '')) : rows;
    const path = saved(turned.map((row) => row.join(';')).join('\n'), 'table.csv', folder);
    const message = await readTable(path, options).then(
      ({ values }) => expect.fail(`It is read as ${values}`),
      (error: Error) => error.message,
    );
    const series = await Promise.all(
      suggestionsIn(message).map((advice) => readTable(path, { ...options, ...advice })),
    );
    for (const { values } of series) expect(meanings).toContainEqual(values);
    if (series.length > 0) {
      expect(series.map(({ values }) => values)).toContainEqual(meanings[0]);
      settled.add(trouble);
    }
  });
  await fc.assert(property, { seed: 3, numRuns: Number(process.env.PROPERTY_RUNS ?? 150) });
  expect(Object.keys(TROUBLES).filter((trouble) => !settled.has(trouble))).toEqual(['quantityInWords', 'tooCoarse']);
});
