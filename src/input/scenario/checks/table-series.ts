import { type Calendar, periodsPhrase } from '../../../model/calendar.ts';
import { CAPACITY_KINDS } from '../../../model/scenario.ts';
import { kept } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import type { TableAccount } from '../../tables/account.ts';
import type { Measure } from '../../tables/request.ts';
import { PRODUCT_SERIES } from '../keys/product-keys.ts';
import type { SeriesResolver } from '../keys/series.ts';
import { type Issue, isRecord, issueIf, listAt, ownersAt, type Path, valueAt } from '../source/issues.ts';

/** How one of a scenario's series was read from a table. */
export interface SeriesAccount extends TableAccount {
  /** Such as `demand` or `capacity.transistor`. */
  readonly key: string;
  readonly division?: string;
  readonly product?: string;
}

export interface TableFindings {
  readonly accounts: SeriesAccount[];
  readonly issues: Issue[];
  readonly warnings: Issue[];
}

interface SeriesPlace {
  readonly key: string;
  readonly measure: Measure;
  /** Of the product. Empty for a series of the firm. */
  readonly owner: Path;
}

interface DatedSeries {
  readonly path: Path;
  readonly account: SeriesAccount;
  readonly hasStart: boolean;
}

export const tableName = ({ file, sheet }: Pick<TableAccount, 'file' | 'sheet'>) =>
  sheet === undefined ? file : `${file}, sheet ${quote(sheet)}`;

function* seriesPlaces(data: unknown): Generator<SeriesPlace> {
  for (const kind of CAPACITY_KINDS) {
    yield { key: `capacity.${kind}`, measure: kind === 'engineering' ? 'rate' : 'capacity', owner: [] };
  }
  for (const [division, { length }] of listAt(data, 'divisions')
    .map((each) => listAt(each, 'products'))
    .entries()) {
    for (let product = 0; product < length; product++) {
      const owner = ['divisions', division, 'products', product];
      for (const [key, measure] of Object.entries(PRODUCT_SERIES)) yield { key, measure, owner };
    }
  }
}

/** What can be said of the series from tables only when all have been read. */
export function checkTableSeries(data: unknown, series: SeriesResolver, calendar: Calendar | undefined): TableFindings {
  const findings: TableFindings = { accounts: [], issues: [], warnings: [] };
  const dated: DatedSeries[] = [];
  const demands = new Map<string, SeriesAccount>();
  for (const { key, measure, owner } of seriesPlaces(data)) {
    const path = [...owner, ...key.split('.')];
    const written = valueAt(data, ...path);
    const table = isRecord(written) ? series.resolve(written, measure).table : undefined;
    if (!table) continue;
    const [division, product] = ownersAt(owner, data);
    const account = { ...table.account, key, division, product };
    findings.accounts.push(account);
    for (const message of table.warnings) findings.warnings.push({ path, message, inTable: true });
    const namesake = key === 'demand' ? kept(demands, JSON.stringify([product, table.spec]), () => account) : account;
    const shared = `the product of the same name in ${quote(namesake.division ?? '')} has the same cells, so this demand counts twice.`;
    findings.warnings.push(...issueIf(path, namesake !== account && shared));
    if (account.firstDate && !calendar) dated.push({ path, account, hasStart: table.spec.start !== undefined });
    if (account.emptyPeriods.length === 0) continue;
    const demand = series.resolve(valueAt(data, ...owner, 'demand'), 'demand').value;
    const needed = account.emptyPeriods.filter((period) => owner.length === 0 || (demand?.[period - 1] ?? 0) > 0);
    const cause = `${quote(table.spec.series)} is empty in ${periodsPhrase(calendar, needed)}`;
    const why = owner.length > 0 ? ', where the product has demand' : '';
    findings.issues.push(
      ...issueIf(
        path,
        needed.length > 0 && `${tableName(account)}, cells ${account.cells}: ${cause}${why}. Fill it in.`,
      ),
    );
  }
  return { ...findings, warnings: [...findings.warnings, ...unaligned(dated)] };
}

/** Without a calendar, each table's first date is its period 1. A `start` says that the user has chosen it. */
function unaligned(dated: readonly DatedSeries[]): Issue[] {
  const reference = (dated.find(({ hasStart }) => hasStart) ?? dated[0])?.account;
  return dated
    .filter(({ account, hasStart }) => !hasStart && account.firstDate !== reference.firstDate)
    .map(({ path, account }) => ({
      path,
      inTable: true,
      message:
        `the tables do not line up: period 1 is ${account.first.label} in ${tableName(account)}, but ${reference.first.label} in ${tableName(reference)}. ` +
        'Give the scenario a `calendar`, or each table the same `start`.',
    }));
}
