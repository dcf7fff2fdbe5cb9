import { range } from '../../../support/collections.ts';
import { quote } from '../../../support/wording.ts';
import { cellsOf, type Layout } from '../layout/layout.ts';
import { mentionsTotal } from '../layout/names.ts';
import { eitherOf, type Reading, ROW_ORDERS } from '../request.ts';
import { monthNamed } from '../values/calendar.ts';
import { isFormula, isNumeric, isText } from '../values/numbers.ts';
import { isYear, numberNamed } from '../values/period-label.ts';
import { roughReader } from '../values/values.ts';
import { changesOf } from '../values/year-parts.ts';
import { nameOf, type PeriodEntry } from './entries.ts';
import { takeApart } from './patterns.ts';
import type { Timeline } from './timeline.ts';

/** Longer text below the numbers is a note. Shorter, like "n/a", stands in for one. */
const LONGEST_PLACEHOLDER = 10;
/** 10, 20 and 30 is a common start for a series. */
const FEWEST_IN_A_TOTAL = 3;

/**
 * Orders periods whose labels are only names. They stay in the file's order, unless the numbers in them prove that it is
 * backwards. If they only suggest so, the user has to say.
 */
export function timelineOfNames(layout: Layout, entries: readonly PeriodEntry[], reading: Reading): Timeline {
  const { order, period } = reading.request;
  const isData =
    period === undefined
      ? rowsOfData(layout, entries, reading)
      : entries.map(({ cell }) => cell !== '' && !mentionsTotal(cell));
  const listed = entries.filter((_, at) => isData[at]);
  const inOrder = (sorted: readonly PeriodEntry[], evidence?: Pick<Timeline, 'remark' | 'doubt'>): Timeline => {
    const positions = new Map(sorted.map((entry, position) => [entry, position]));
    return { positions: entries.map((entry) => positions.get(entry)), locate: () => undefined, spans: [], ...evidence };
  };
  // Blocks follow their years, whichever way the periods run within each.
  const inBlocks = layout.lines[0].year !== undefined;
  const byYear = (list: readonly PeriodEntry[]) => list.toSorted((a, b) => (a.year ?? 0) - (b.year ?? 0));
  const arrange = (list: readonly PeriodEntry[]) => (inBlocks ? byYear(list) : list);
  if (order !== undefined) return inOrder(arrange(order === 'newest-first' ? listed.toReversed() : listed));
  const data = arrange(listed);
  if (data.length < 2 || data.every(({ cell }) => cell === '')) return inOrder(data);

  const [first, last] = [data[0], data[data.length - 1]].map((entry) => quote(nameOf(entry)));
  const trend = layout.periodsInDoubt ? 'unknown' : trendOf(data);
  if (trend === 'forwards')
    return inOrder(data, period === undefined ? {} : { remark: 'each different label is read as one period' });
  if (trend === 'backwards')
    return inOrder(data.toReversed(), { remark: `the periods are read backwards, from ${last} to ${first}` });
  const settle = eitherOf(reading, 'order', ROW_ORDERS);
  if (trend === 'falling') {
    const cause = `the periods seem to run backwards, from ${first} to ${last}, but their labels do not prove it.`;
    throw layout.grid.fault(data[0].row, data[0].column, `${cause} Set ${settle}.`);
  }
  const doubt = `the labels do not show the order of the periods, so they are read as they come, from ${first} to ${last}. To settle it, set ${settle}`;
  return inOrder(byYear(data), { doubt });
}

/** What the numbers in the labels say of their order. Only `forwards` and `backwards` are proof. */
function trendOf(data: readonly PeriodEntry[]): 'forwards' | 'backwards' | 'falling' | 'unknown' {
  // Among other words, one such as "ago" is no month.
  const parts = data
    .map(nameOf)
    .map((name) =>
      takeApart(name, (word) =>
        /\p{L}\p{L} \p{L}\p{L}/u.test(name) && monthNamed(word) ? undefined : numberNamed(word),
      ),
    );
  const isUniform = new Set(parts.map(({ numbers }) => numbers.length).filter(Boolean)).size === 1;
  const tuples = parts
    .map(({ numbers }) => (isUniform ? numbers : numbers.filter(isYear)))
    .filter(({ length }) => length > 0);
  const { length } = tuples[0] ?? [];
  if (tuples.length < 2 || tuples.some((numbers) => numbers.length !== length)) return 'unknown';
  // A number counts for more the less often it changes, and a year for most.
  const weight = (at: number) => (isYear(tuples[0][at]) ? -1 : changesOf(tuples, at));
  const mayBeMonth = (at: number) => Number(tuples.every((numbers) => numbers[at] <= 12));
  const places = range(0, length).sort((a, b) => weight(a) - weight(b) || mayBeMonth(b) - mayBeMonth(a));
  const steps = tuples.slice(1).map((numbers, index) => {
    const at = places.find((place) => numbers[place] !== tuples[index][place]) ?? 0;
    const step = numbers[at] - tuples[index][at];
    const turnsYear = at === places[0] && Math.abs(step) === 11 && Math.min(numbers[at], tuples[index][at]) === 1;
    return turnsYear ? -Math.sign(step) : Math.sign(step);
  });
  const [rises, falls] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  const isWhole = tuples.length === data.length;
  if (isWhole && rises === steps.length) return 'forwards';
  if (falls <= rises) return 'unknown';
  const hasYear = isYear(tuples[0][places[0]]);
  const isProved =
    falls === steps.length
      ? hasYear || (length > 1 && weight(places[0]) < weight(places[1]))
      : hasYear &&
        rises === 0 &&
        endsLikeNextYear(
          parts.map(({ template }) => template),
          tuples.map((numbers) => numbers[places[0]]),
        );
  return isWhole && isProved ? 'backwards' : 'falling';
}

/** The newest year is often unfinished. If its words are the last of the year before, and not the first, they are reversed too. */
function endsLikeNextYear(words: readonly string[], years: readonly number[]): boolean {
  const [newest, before = newest] = [...new Set(years)].map((year) => words.filter((_, at) => years[at] === year));
  return String(before.slice(-newest.length)) === String(newest) && before[0] !== newest[0];
}

/** The data run to the last number, and on while the rows look no different. */
function rowsOfData(layout: Layout, entries: readonly PeriodEntry[], reading: Reading): boolean[] {
  const { grid, column } = layout;
  const isSum = ({ cell, row }: PeriodEntry) => (cell === '' ? cellsOf(grid, row) : [cell]).some(mentionsTotal);
  const repeatsHeader = ({ row }: PeriodEntry) => grid.cell(row, column) === grid.cell(layout.header, column);
  const counts = entries.map(
    (entry) => !isSum(entry) && !repeatsHeader(entry) && cellsOf(grid, entry.row).some((cell) => cell !== ''),
  );
  let last = entries.findLastIndex(({ numbered }, at) => numbered && counts[at]);
  const longestLabel = entries.slice(0, last + 1).reduce((most, { cell }) => Math.max(most, String(cell).length), 0);
  const goesOn = ({ cell, row }: PeriodEntry) => {
    const value = grid.cell(row, column);
    if (isFormula(value)) return true;
    if (grid.followsGap(row) || String(cell).length > longestLabel + 2) return false;
    if (isText(value)) return String(value).length <= LONGEST_PLACEHOLDER;
    return cell !== '' || cellsOf(grid, row).some(isNumeric);
  };
  while (last + 1 < entries.length && goesOn(entries[last + 1])) last++;

  const amountOf = roughReader(grid, reading);
  const [run, all] = [0, 1].map(() => ({ sum: 0, count: 0 }));
  const hasNumber = ({ cell }: PeriodEntry) => /\d/.test(String(cell).replace(/(19|20)\d\d/, ''));
  const areNumbered = 2 * entries.filter(hasNumber).length > last;
  return entries.map(({ row }, at) => {
    if (!counts[at] || at > last) return false;
    // A row that is the sum of those before it is their total, unless it is numbered like them.
    const amount = amountOf({ row, column });
    const isNamed = layout.periodColumn !== undefined && !(areNumbered && hasNumber(entries[at]));
    if (
      isNamed &&
      [run, all].some(({ sum, count }) => count >= FEWEST_IN_A_TOTAL && Math.abs(sum - amount) <= 1e-9 * sum)
    ) {
      Object.assign(run, { sum: 0, count: 0 });
      return false;
    }
    for (const tally of [run, all])
      Object.assign(tally, { sum: tally.sum + amount, count: tally.count + Number(amount !== 0) });
    return true;
  });
}
