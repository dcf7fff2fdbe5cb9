import type { InputError } from '../../../support/input-error.ts';
import { quote } from '../../../support/wording.ts';
import { type Grid, gridsOf } from '../grid.ts';
import type { Reading } from '../request.ts';
import { isNumeric } from '../values/numbers.ts';

/**
 * An unquoted 1,234 in a CSV file is two cells, and pushes the rest of its line into the wrong columns. This is the fault
 * of a line that runs past the header's in that way. Both are rows of the sheet, whichever way the grid is turned.
 */
export function spillIn({ sheet }: Grid, line: number, header: number, { option }: Reading): InputError | undefined {
  const width = sheet.fields(header);
  if (sheet.fields(line) <= width || !isNumeric(sheet.cell(line, width))) return undefined;
  const cause =
    `this row has more cells than the header. If a number or a name holds a ${quote(sheet.origin.delimiter ?? '')}, ` +
    `put it in quotation marks; if that is not the delimiter, set ${option('delimiter')}.`;
  return gridsOf(sheet).down.fault(line, width, cause);
}
