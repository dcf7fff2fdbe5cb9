/** The Bass diffusion model of one product's life. */
export interface Bass {
  /** Units sold over the whole life. */
  readonly market: number;
  /** The coefficient of innovation. */
  readonly p: number;
  /** The coefficient of imitation. */
  readonly q: number;
}

/** 1 − F(age), which keeps its precision in the tail where F itself rounds to 1. */
function shareLeft({ p, q }: Bass, age: number): number {
  if (p === 0 || age === 0) return 1;
  const decay = Math.exp(-(p + q) * age);
  return ((p + q) * decay) / (p + q * decay);
}

/** Sales in the period in which the product reaches this age. Its first period is age 1. */
export function bassSales(bass: Bass, age: number): number {
  return bass.market * Math.max(0, shareLeft(bass, age - 1) - shareLeft(bass, age));
}

/** Sales in periods 1 to `periods` of a product that opens in period `from` and lasts `life` periods. */
export function bassSeries(curve: Bass & { from?: number; life?: number }, periods: number): number[] {
  const { from = 1, life = Infinity } = curve;
  return Array.from({ length: periods }, (_, index) => {
    const age = index + 2 - from;
    return age >= 1 && age <= life ? bassSales(curve, age) : 0;
  });
}
