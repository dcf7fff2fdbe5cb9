import type { Calendar } from '../calendar.ts';
import { periodPhrase } from '../calendar.ts';
import type { Resource } from '../scenario.ts';

/** One broken rule. It names a product or a shared resource. */
export interface Violation {
  /** The rule's number in docs/model.md. */
  rule: number;
  period: number;
  /** A sentence that stands alone: it says what is wrong, and with which product or resource. */
  message: string;
  division?: string;
  product?: string;
  resource?: Resource;
}

/** Records a broken rule of the product at hand. The fault continues a sentence that starts with the product. */
export type Complaint = (rule: number, period: number, fault: string) => void;

export function complaintAbout({ division, name }: { division: string; name: string }, into: Violation[]): Complaint {
  return (rule, period, fault) => {
    into.push({ rule, period, message: `${name} of ${division} ${fault}.`, division, product: name });
  };
}

export function describeRelease(released: number | null, calendar?: Calendar): string {
  if (released === null) return 'never released';
  return released === 0 ? 'released from the outset' : `released in ${periodPhrase(calendar, released)}`;
}

/** Enough digits to show any excess over the tolerance. */
export const figure = (value: number): string => String(Number(value.toPrecision(10)));
