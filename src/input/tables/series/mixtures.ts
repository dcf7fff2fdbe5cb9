import { groupedBy } from '../../../support/collections.ts';
import { formatList } from '../../../support/format.ts';
import { fold, quote } from '../../../support/wording.ts';
import type { TableAccount } from '../account.ts';
import { cellsOf, type Layout } from '../layout/layout.ts';
import { namesParts } from '../layout/names.ts';
import { choicesOf, type Reading } from '../request.ts';
import type { Cell } from '../sheet.ts';
import { anyLabel } from '../values/period-label.ts';
import { type Body, type BodyCell, cellsByPeriod, type Dimension } from './body.ts';

const SAMPLED_PERIODS = 60;
const MOST_LABELS = 3;
// These words only decide between a refusal and a warning.
const KINDS = /measure|metric|key ?figure|kpi|kennzahl|indicat|version|s[cz]enario|snapshot|\bas of\b/;
const UNITS = /^(uom|units? of measure|(base|sales) unit|(mengen)?einheit|currency|währung|devise|単位)$/;
const QUANTITY = /\b(units?|qty|quantit\S*|volume|pcs|pieces|menge|stück|absatz)\b|数量/;
const MONEY = /\b(rev|revenues?|sales|value|price|asp|costs?|margin|usd|eur|umsatz|wert)\b|\p{Sc}|金[額额]/u;

const grouped = (cells: readonly BodyCell[], keyOf: (cell: BodyCell) => Cell) => [...groupedBy(cells, keyOf).values()];

/**
 * The labels across which the cells of one period are combined. Regions add up, but not units and revenue, or two
 * versions of a plan. Those show as a column that explains the repeats: its labels come round in most periods, each as
 * often as the others. Unless its heading says that they are parts of a whole, the user has to say.
 */
export function checkMixtures(
  layout: Layout,
  dimensions: readonly Dimension[],
  body: Body,
  reading: Reading,
): TableAccount['combined'] {
  const { grid } = layout;
  const periods = cellsByPeriod(body).slice(0, SAMPLED_PERIODS);
  const shared = periods.filter(({ length }) => length > 1);
  const mixed = dimensions.flatMap((dimension) => {
    const { heading, labelOf } = dimension;
    const areUnits = UNITS.test(fold(heading));
    const sides = (areUnits ? [body.cells] : shared).map((cells) => grouped(cells, labelOf));
    const firsts = sides.filter(({ length }) => length > 1).flatMap((side) => side.map(([cell]) => cell));
    const labels = [...new Set(firsts.map(labelOf))].map(String);
    const says = (words: RegExp, not: RegExp) => labels.map(fold).some((text) => words.test(text) && !not.test(text));
    const areKinds = KINDS.test(fold(heading)) || (says(QUANTITY, MONEY) && says(MONEY, /^$/));
    const recur = 2 * labels.length <= firsts.length;
    return labels.length > 0 ? [{ ...dimension, labels, cell: firsts[1], areUnits, areKinds, recur }] : [];
  });
  const parts = mixed.filter((each) => each.filtered || (namesParts(each.heading) && !each.areKinds && !each.areUnits));
  const partOf = (cell: BodyCell) => parts.map(({ labelOf, recur }) => recur && labelOf(cell)).join('\n');
  const groups = periods.flatMap((cells) => grouped(cells, partOf));

  for (const each of mixed.filter((other) => !parts.includes(other))) {
    const { heading, labels, areKinds } = each;
    const sides = groups.map((cells) => grouped(cells, each.labelOf)).filter(({ length }) => length > 1);
    const explains = 2 * sides.filter((side) => side.every(({ length }) => length === side[0].length)).length;
    const isRegular = explains >= groups.length && (each.recur || areKinds);
    if (!(isRegular || each.areUnits || (areKinds && sides.length > 0))) continue;
    const [row, column] = each.placeOf(each.cell);
    const under = heading === '' ? '' : ` under ${quote(heading)}`;
    const what = `${formatList(labels.map(quote), MOST_LABELS)}${under}`;
    if (isRegular && labels.every(isMonthOrQuarter) && !body.axis.timeline.grain) {
      throw grid.fault(
        row,
        column,
        `the periods start again with ${what}. Number them through the year, or give dates.`,
      );
    }
    const choice = reading.request.subheading === undefined ? ` Choose one with ${choicesOf(reading, labels)}.` : '';
    const remedy = `${choice} If they belong together, list them in ${reading.option('where')}.`;
    if (isRegular && areKinds) throw grid.fault(row, column, `${what} are different figures for one period.${remedy}`);
    reading.warn(grid.about(row, column, `${what} are combined, but may be different kinds of figure.${remedy}`));
  }

  const twinsOf = (cells: BodyCell[]) => grouped(cells, ({ row, column }) => `${column} ${cellsOf(grid, row)}`);
  if (periods.length > 2 && periods.every((cells) => twinsOf(cells).every(({ length }) => length > 1))) {
    const [[, { row, column }]] = twinsOf(periods[0]);
    reading.warn(grid.about(row, column, `each ${grid.words.row} stands more than once, and all of them are counted.`));
  }
  return mixed.flatMap(({ heading, labels }) => (heading ? [{ heading, labels: labels.slice(0, MOST_LABELS) }] : []));
}

export function isMonthOrQuarter(cell: Cell): boolean {
  const label = anyLabel(cell);
  return ['month', 'quarter'].includes(label?.unit === 'count' ? label.of : String(label?.unit));
}
