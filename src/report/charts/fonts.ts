import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import unicodeRanges from '@fontsource/inter/unicode.json' with { type: 'json' };
import { RUNS_FROM_SOURCE } from '../../jobs/program-version.ts';
import { packageFile } from '../../support/files/folders.ts';
import { FONT_FACES, fontFamilyOf } from './theme.ts';

export interface FontFace {
  readonly family: string;
  readonly weight: number;
  /** The characters that it has, as CSS writes them. */
  readonly unicodeRange: string;
  readonly woff2: Buffer;
}

/** The build copies these faces to dist/fonts, as their package holds hundreds more. */
function pathOf(file: string): string {
  if (!RUNS_FROM_SOURCE) return packageFile('dist', 'fonts', file);
  return createRequire(import.meta.url).resolve(`@fontsource/inter/files/${file}`);
}

/** The faces that come with the package, so that text looks the same on a machine with no fonts at all. */
export function fontFaces(): FontFace[] {
  return FONT_FACES.map(({ subset, weight, file }) => ({
    family: fontFamilyOf(subset),
    weight,
    unicodeRange: unicodeRanges[subset],
    woff2: readFileSync(pathOf(file)),
  }));
}
