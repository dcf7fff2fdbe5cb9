import { fold } from '../../../support/wording.ts';
import type { Cell } from '../sheet.ts';
import { monthNamed } from './calendar.ts';
import { isNumeric } from './numbers.ts';

/** A number with something after it: `120 PC`, `1.2k units`, `80*`. */
export interface Suffixed {
  readonly number: string;
  /** Alike for `pc` and `Pcs.`. Empty where there is only a multiplier or a footnote. */
  readonly unit: string;
  readonly factor: number;
  /** Whether the unit touches the number, as a slip such as `12O` does too. */
  readonly touches: boolean;
}

const SUFFIXED = /^(.{0,40}?\d\)?)(\s*)([\p{L}(/*†‡¹²³\p{Sc}]\D{0,24})$/u;
const FOOTNOTE = /\s*[*†‡¹²³]+$/;
const COUNTED_UNIT =
  '(?:pcs?|pce|pieces?|u|un|uds?|units?|ea|each|stk?|stück|szt|pz|w|wfrs?|wafers?|dies?|chips?|шт|[個个台片件枚개])';
const MULTIPLIERS = Object.entries({
  'k|tsd|thousands?|тыс|[千천]': 1e3,
  '[万萬만]': 1e4,
  'lakhs?': 1e5,
  'mn?|kk|mio|mln|millions?|млн': 1e6,
  'crores?': 1e7,
  '[億亿억]': 1e8,
  'bn|mrd|billions?|млрд': 1e9,
}).map(([words, factor]) => ({
  pattern: new RegExp(`^(?:${words})\\.?(?:$| |(?=${COUNTED_UNIT}\\.?$|\\p{Sc}))`, 'u'),
  factor,
}));

/** Any other unit may be a multiple, as a dozen or a reel is. */
export const countsSingly = (unit: string): boolean => new RegExp(`^${COUNTED_UNIT}$|^(/|per )|^$`, 'u').test(unit);

export function splitSuffix(cell: Cell): Suffixed | undefined {
  const [, number, gap, suffix] = (typeof cell === 'string' && SUFFIXED.exec(cell)) || [];
  if (number === undefined || !isNumeric(number) || isNumeric(cell)) return undefined;
  const [, bracketed, bare] = /^(?:\((.*)\)|(.*))$/.exec(fold(suffix.replace(FOOTNOTE, ''))) ?? [];
  const words = bracketed ?? bare;
  if (monthNamed(words)) return undefined;
  const multiplier = MULTIPLIERS.find(({ pattern }) => pattern.test(words));
  // A word in brackets, such as (est.), is a remark.
  const unit = multiplier ? words.replace(multiplier.pattern, '') : (bare ?? '');
  return { number, unit: unit.replace(/(?<=..)s?\.?$/, ''), factor: multiplier?.factor ?? 1, touches: gap === '' };
}
