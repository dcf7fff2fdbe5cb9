import type { SeriesAccount } from '../../input/scenario/checks/table-series.ts';
import { tableName } from '../../input/scenario/checks/table-series.ts';
import type { ProductTableAccount } from '../../input/scenario/products/product-table.ts';
import type { AccountPeriod } from '../../input/tables/account.ts';
import { groupedBy } from '../../support/collections.ts';
import { formatCount, formatList, printable } from '../../support/format.ts';
import { quote } from '../../support/wording.ts';
import { screenful } from './scenario-summary.ts';

// What `check` prints of the tables: enough to find each figure in the spreadsheet, and to see a misreading.

const MOST_COMBINED = 4;

const leftOutText = (leftOut: readonly string[]) => `Left out: ${leftOut.join('; ')}.`;

export function describeProductTable(account: ProductTableAccount): string {
  const { cells, products, columns, leftOut } = account;
  const keys = Object.entries(columns).map(([key, heading]) =>
    key === heading ? key : `${key} from ${quote(heading)}`,
  );
  return [
    `${tableName(account)}: ${formatCount(products, 'product')} in ${cells}.`,
    `Columns: ${formatList(keys)}.`,
    ...(leftOut.length > 0 ? [leftOutText(leftOut)] : []),
  ]
    .map(printable)
    .join('\n');
}

/** One block of text for each sheet. */
export function describeSeries(accounts: readonly SeriesAccount[], all: boolean): string[] {
  const sheets = groupedBy(accounts, tableName);
  const period = ({ label, value }: AccountPeriod) => [label, value];
  return [...sheets].map(([sheet, read]) => {
    // What all of a sheet's series leave out is said once.
    const common = read[0].leftOut.filter((phrase) => read.every(({ leftOut }) => leftOut.includes(phrase)));
    const ownLeftOut = read.map(({ leftOut }) => leftOut.filter((phrase) => !common.includes(phrase)).join('; '));
    const header = [
      'Series',
      'Cells',
      'First period',
      'Value',
      'Last period',
      'Value',
      'Total',
      ...(ownLeftOut.some(Boolean) ? ['Left out'] : []),
    ];
    const rows = read.map(({ key, product, cells, first, last, total }, at) => [
      product === undefined ? key : `${product} ${key}`,
      cells,
      ...period(first),
      ...period(last),
      total,
      ownLeftOut[at],
    ]);
    const labelsOf = new Map(
      read.flatMap(({ combined }) => combined.map(({ heading, labels }) => [heading, labels] as const)),
    );
    const combined = [...labelsOf].map(
      ([heading, labels]) => `${quote(heading)} (such as ${formatList(labels.map(quote))})`,
    );
    return [
      printable(`${sheet}:`),
      screenful(header, rows, all),
      ...(combined.length > 0
        ? [printable(`Rows of one period are combined across ${formatList(combined, MOST_COMBINED)}.`)]
        : []),
      ...(common.length > 0 ? [printable(leftOutText(common))] : []),
    ].join('\n');
  });
}
