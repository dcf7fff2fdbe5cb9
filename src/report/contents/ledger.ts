import { LEDGER_LINES, type LedgerLines } from '../../model/ledger.ts';
import { sum } from '../../support/collections.ts';
import { formatNumber } from '../../support/format.ts';
import { largest } from '../common.ts';

import type { PageTable } from '../report.ts';

const LINE_NAMES: Record<keyof LedgerLines, string> = {
  revenue: 'Revenue',
  production: 'Production',
  development: 'Development',
  wipHolding: 'WIP holding',
  stockHolding: 'Stock holding',
  replanning: 'Replanning',
};

/** A table's largest amount keeps at least this many digits, and at most two more. */
const DIGITS = 4;
const UNIT_NAMES = ['', 'thousands', 'millions', 'billions', 'trillions'];

/** A row for each account. The lines as printed add up to the profit as printed. */
export function ledgerTable(
  title: string,
  owner: string,
  accounts: readonly { name: string; lines: LedgerLines }[],
  currency: string | undefined,
): PageTable {
  const shown = LEDGER_LINES.filter((line) => line === 'revenue' || accounts.some(({ lines }) => lines[line] !== 0));
  const size = largest(accounts.flatMap(({ lines }) => shown.map((line) => Math.abs(lines[line]))));
  const digits = size > 0 ? Math.floor(Math.log10(size)) + 1 : DIGITS;
  const thousands = Math.min(UNIT_NAMES.length - 1, Math.max(0, Math.floor((digits - DIGITS) / 3)));
  const decimals = Math.min(10, Math.max(0, DIGITS - digits));
  const step = 1000 ** thousands / 10 ** decimals;
  const rows = accounts.map(({ name, lines }) => {
    const steps = roundTogether(shown.map((line) => lines[line] / step));
    return [name, ...[...steps, sum(steps)].map((count) => formatNumber(count / 10 ** decimals, decimals))];
  });
  const unit = [UNIT_NAMES[thousands], currency].filter(Boolean).join(' of ') || 'currency units';
  return {
    kind: 'table',
    title: `${title}, in ${unit}`,
    header: [owner, ...shown.map((line) => LINE_NAMES[line]), 'Profit'],
    rows,
  };
}

/** Whole numbers whose sum is the rounded sum: the largest remainders round up. */
function roundTogether(values: readonly number[]): number[] {
  const rounded = values.map(Math.floor);
  const byRemainder = [...values.keys()].sort((a, b) => values[b] - rounded[b] - (values[a] - rounded[a]));
  for (const index of byRemainder.slice(0, Math.round(sum(values)) - sum(rounded))) rounded[index]++;
  return rounded;
}
