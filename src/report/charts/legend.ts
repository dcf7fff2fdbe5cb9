import { type ChartSeries, type ChartSpec, isEmpty, type Shape } from './spec.ts';
import { COLOURS, translucent } from './theme.ts';

export interface LegendEntry {
  readonly name: string;
  readonly colour: string;
  /** The swatch as an SVG path, which a page and a canvas can both draw. */
  readonly path: string;
  readonly filled: boolean;
  readonly dash: readonly number[];
}

export const SWATCH = { width: 16, height: 12 };
export const BAND_OPACITY = 0.18;

const PATHS: Record<Shape | 'across' | 'upright', string> = {
  circle: 'M3.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0z',
  rect: 'M2 1h12v10h-12z',
  rectRot: 'M8 1l5 5l-5 5l-5 -5z',
  triangle: 'M8 1l5.5 10h-11z',
  crossRot: 'M4 2l8 8M12 2l-8 8',
  across: 'M0 6h16',
  upright: 'M8 0v12',
};

/** An entry for each name, and then one in grey for each group. */
export function legendOf(spec: ChartSpec): LegendEntry[] {
  const drawn = spec.series.filter((series) => !isEmpty(series));
  const entries = new Map<string, LegendEntry>();
  const add = (entry: LegendEntry) => entries.has(entry.name) || entries.set(entry.name, entry);
  for (const series of drawn) if (!series.unlisted) add(entryFor(series, series.name, series.colour));
  for (const series of drawn) if (series.group) add(entryFor(series, series.group, COLOURS.muted));
  return [...entries.values()];
}

function entryFor(series: ChartSeries, name: string, colour: string): LegendEntry {
  const area = { name, colour, path: PATHS.rect, filled: true, dash: [] };
  const stroke = { ...area, path: PATHS.across, filled: false };
  switch (series.mark) {
    case 'dots':
      return { ...area, path: PATHS[series.shape ?? 'circle'], filled: !series.hollow && series.shape !== 'crossRot' };
    case 'line':
      return { ...stroke, dash: series.dash ?? [] };
    case 'rules':
      return { ...stroke, path: series.axis === 'x' ? PATHS.upright : PATHS.across, dash: series.dash ?? [] };
    case 'strokes':
      return stroke;
    case 'band':
      return { ...area, colour: translucent(colour, 1.5 * BAND_OPACITY) };
    default:
      return area;
  }
}
