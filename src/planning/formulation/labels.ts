import type { Problem, ProblemProduct } from '../../model/problem.ts';

export interface LabelledProduct extends ProblemProduct {
  /** Stands for the product in the names of columns and rows. No two are alike. */
  readonly label: string;
}

/** Keeps whole names well within the 100 characters or so that every MPS reader takes. */
const LONGEST_PART = 24;

/** The letters and digits of a user's name, in ASCII. */
export function safeName(name: string): string {
  const unaccented = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return unaccented.replace(/[^A-Za-z0-9]+/g, '_').slice(0, LONGEST_PART);
}

export function labelledProducts({ products }: Problem): LabelledProduct[] {
  const taken = new Set<string>();
  return products.map((product) => {
    const plain = `${safeName(product.division)}.${safeName(product.name)}`;
    const label = taken.has(plain) ? `${plain}.${taken.size + 1}` : plain;
    taken.add(label);
    return { ...product, label };
  });
}
