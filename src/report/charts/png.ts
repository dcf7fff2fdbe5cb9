import { createCanvas, GlobalFonts, Path2D, type SKRSContext2D } from '@napi-rs/canvas';
import { Chart } from 'chart.js';
import { shorten } from '../../support/format.ts';
import { chartConfig } from './config.ts';
import { fontFaces } from './fonts.ts';
import { type LegendEntry, legendOf, SWATCH } from './legend.ts';
import type { ChartSpec } from './spec.ts';
import { COLOURS, FONT_FAMILY, FONT_SUBSETS, fontFamilyOf } from './theme.ts';

/** A 16:9 slide, in the page's pixels. */
const WIDTH = 960;
const HEIGHT = 540;
/** Gives 1,600 × 900: sharp on a projector, and small enough to mail. */
const PIXEL_RATIO = 5 / 3;
const MARGIN = 24;
const FONT_SIZE = 12;
const LONGEST_LEGEND_NAME = 48;

// The canvas does not choose between weights of a family registered by alias, so each weight is its own family.
const SEMIBOLD = `${FONT_SUBSETS.map((subset) => `"${fontFamilyOf(subset)} semibold"`).join(', ')}, ${FONT_FAMILY}`;
for (const { woff2, family, weight } of fontFaces())
  GlobalFonts.register(woff2, weight > 400 ? `${family} semibold` : family);

/** A chart as a slide: its title, what it shows, its legend and the plot. */
export async function renderPng(spec: ChartSpec): Promise<Buffer> {
  const slide = createCanvas(WIDTH * PIXEL_RATIO, HEIGHT * PIXEL_RATIO);
  const context = slide.getContext('2d');
  context.scale(PIXEL_RATIO, PIXEL_RATIO);
  context.textBaseline = 'top';
  const titleEnd = drawText(context, spec.title, MARGIN - 4, {
    size: 20,
    family: SEMIBOLD,
    colour: COLOURS.ink,
    lines: 1,
  });
  const findingEnd = drawText(context, spec.finding, titleEnd, {
    size: 13,
    family: FONT_FAMILY,
    colour: COLOURS.muted,
    lines: 3,
  });
  const top = drawLegend(context, spec, findingEnd + 8);

  // The plot fills what is left of the slide.
  const { config } = chartConfig(spec, { width: WIDTH, fontSize: FONT_SIZE });
  const padding = { top: top + FONT_SIZE, left: MARGIN - 4, right: MARGIN, bottom: MARGIN / 2 };
  const plot = createCanvas(WIDTH, HEIGHT);
  const options = { ...config.options, devicePixelRatio: PIXEL_RATIO, layout: { padding } };
  const chart = new Chart(plot as unknown as HTMLCanvasElement, { ...config, options });
  context.drawImage(plot, 0, 0, WIDTH, HEIGHT);
  chart.destroy(); // Chart.js keeps every chart until told.

  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, WIDTH, HEIGHT);
  return slide.encode('png');
}

interface TextStyle {
  size: number;
  family: string;
  colour: string;
  lines: number;
}

/** Wraps the text, and gives the height at which it ends. */
function drawText(context: SKRSContext2D, text: string, top: number, style: TextStyle): number {
  context.font = `${style.size}px ${style.family}`;
  context.fillStyle = style.colour;
  const lines: string[] = [];
  for (const word of text.split(' ').map((whole) => shorten(whole, LONGEST_LEGEND_NAME))) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && context.measureText(longer).width <= WIDTH - 2 * MARGIN - style.size)
      lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const shown = lines.slice(0, style.lines);
  if (lines.length > shown.length) shown[shown.length - 1] += '…';
  shown.forEach((line, row) => {
    context.fillText(line, MARGIN, top + row * style.size * 1.4);
  });
  return top + shown.length * style.size * 1.4;
}

function drawLegend(context: SKRSContext2D, spec: ChartSpec, top: number): number {
  const entries = legendOf(spec);
  const lineHeight = FONT_SIZE * 1.5;
  context.font = `${FONT_SIZE}px ${FONT_FAMILY}`;
  context.textBaseline = 'middle';
  let [x, y] = [MARGIN, top + lineHeight / 2];
  for (const entry of entries) {
    const name = shorten(entry.name, LONGEST_LEGEND_NAME);
    const width = SWATCH.width + 5 + context.measureText(name).width;
    if (x + width > WIDTH - MARGIN) [x, y] = [MARGIN, y + lineHeight];
    drawSwatch(context, entry, x, y);
    context.fillStyle = COLOURS.ink;
    context.fillText(name, x + SWATCH.width + 5, y);
    x += width + 16;
  }
  return entries.length > 0 ? y + lineHeight / 2 : top;
}

function drawSwatch(context: SKRSContext2D, { path, filled, colour, dash }: LegendEntry, x: number, y: number): void {
  context.save();
  context.translate(x, y - SWATCH.height / 2);
  Object.assign(context, { fillStyle: colour, strokeStyle: colour, lineWidth: 2 });
  context.setLineDash([...dash]);
  if (filled) context.fill(new Path2D(path));
  else context.stroke(new Path2D(path));
  context.restore();
}
