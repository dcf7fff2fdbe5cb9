import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { FONT_SUBSETS, fontFamilyOf } from './theme.ts';

const WEIGHTS = [400, 600];
const require = createRequire(import.meta.url);

export interface FontFace {
  readonly family: string;
  readonly weight: number;
  /** The characters that it has, as CSS writes them. */
  readonly unicodeRange: string;
  readonly woff2: Buffer;
}

/** The faces that come with the package, so that text looks the same on a machine with no fonts at all. */
export function fontFaces(): FontFace[] {
  const ranges: Record<string, string> = require('@fontsource/inter/unicode.json');
  return FONT_SUBSETS.flatMap((subset) =>
    WEIGHTS.map((weight) => ({
      family: fontFamilyOf(subset),
      weight,
      unicodeRange: ranges[subset],
      woff2: readFileSync(require.resolve(`@fontsource/inter/files/inter-${subset}-${weight}-normal.woff2`)),
    })),
  );
}
