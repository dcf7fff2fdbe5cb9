// V8 has four kinds of array for numbers: whole or not, with holes or without. It compiles a function again for each kind
// that it meets, so the series that replans run through are all made here, as one kind.

const ZEROS = [0.5].fill(0);

export function zeroSeries(length: number): number[] {
  while (ZEROS.length < length) ZEROS.push(0);
  return ZEROS.slice(0, length);
}

export function asDoubles(values: ArrayLike<number>): number[] {
  const copy = zeroSeries(values.length);
  for (let index = 0; index < copy.length; index++) copy[index] = values[index];
  return copy;
}
