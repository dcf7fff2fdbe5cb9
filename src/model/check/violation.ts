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

/** Enough digits to show any excess over the tolerance. */
export const figure = (value: number): string => String(Number(value.toPrecision(10)));
