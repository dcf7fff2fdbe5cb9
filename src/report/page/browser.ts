/** The page's script. The build bundles it with Chart.js, and every report carries that bundle. */
import { Chart, Tooltip } from 'chart.js';
import { shorten } from '../../support/format.ts';
import { chartConfig } from '../charts/config.ts';
import { type LegendEntry, legendOf, SWATCH } from '../charts/legend.ts';
import type { ChartSpec } from '../charts/spec.ts';
import type { View } from '../report.ts';
import { enableHover, hoverOptions } from './hover.ts';

/** The text width of A4 or Letter paper, in CSS pixels. */
const PRINT_WIDTH = 688;
const NARROW = 560;
const LONGEST_LEGEND_NAME = 48;

Chart.register(Tooltip);
// For anyone who wants a chart's numbers or image from the browser's console.
Object.assign(globalThis, { Chart });

class LiveFigure {
  private readonly views: View[];
  private readonly hidden = new Set<string>();
  private view: View;
  private width = 0;

  constructor(private readonly root: HTMLElement) {
    this.views = JSON.parse(this.part('script').textContent ?? '[]');
    this.view = this.views[0];
    root.addEventListener('change', () => this.pick());
    this.showLegend();
  }

  /** Draws it again if the room for it has changed. */
  fit(width = this.part('.plot').clientWidth): void {
    if (width === this.width || width === 0) return;
    this.width = width;
    this.draw();
  }

  private part<Part extends HTMLElement>(selector: string): Part {
    return this.root.querySelector(selector) as Part;
  }

  private pick(): void {
    const picks = [...this.root.querySelectorAll('select')].map(({ dataset, selectedIndex }) => {
      const picker = Number(dataset.picker);
      return { picker, value: [...new Set(this.views.map(({ choice }) => choice[picker]))][selectedIndex] };
    });
    this.view =
      this.views.find(({ choice }) => picks.every(({ picker, value }) => choice[picker] === value)) ?? this.view;
    const { title, finding } = this.view.chart;
    this.part('h3').textContent = title;
    this.part('.finding').textContent = finding;
    this.part('canvas').setAttribute('aria-label', `${title}. ${finding}`);
    this.hidden.clear();
    this.showLegend();
    this.draw();
  }

  private showLegend(): void {
    const buttons = legendOf(this.view.chart).map((entry) => {
      const button = document.createElement('button');
      button.append(swatch(entry), shorten(entry.name, LONGEST_LEGEND_NAME));
      button.setAttribute('aria-pressed', 'true');
      button.addEventListener('click', () => {
        if (!this.hidden.delete(entry.name)) this.hidden.add(entry.name);
        button.setAttribute('aria-pressed', `${!this.hidden.has(entry.name)}`);
        this.draw();
      });
      return button;
    });
    this.part('.legend').replaceChildren(...buttons);
  }

  private draw(): void {
    const [canvas, spec, width] = [this.part<HTMLCanvasElement>('canvas'), this.view.chart, this.width];
    Chart.getChart(canvas)?.destroy();
    Object.assign(canvas, { width, height: heightOf(spec, width) });
    const fontSize = width < NARROW ? 10 : width <= PRINT_WIDTH ? 11 : 12;
    const { config, seriesOfDataset } = chartConfig(spec, { width, fontSize });
    seriesOfDataset.forEach(({ name, group = name }, index) => {
      config.data.datasets[index].hidden = this.hidden.has(name) || this.hidden.has(group);
    });
    // At least two device pixels to one, or the chart is blurred on paper.
    const sharp = { devicePixelRatio: Math.max(2, devicePixelRatio) };
    const options = { ...config.options, ...sharp, ...hoverOptions(spec, seriesOfDataset, Math.floor(width / 9)) };
    enableHover(new Chart(canvas, { ...config, options }), seriesOfDataset);
  }
}

/** Rows set their own height. Panels get less room on a phone or on paper. */
function heightOf({ y }: ChartSpec, width: number): number {
  const scale = width <= PRINT_WIDTH ? 0.8 : 1;
  const [{ categories, weight = 1 }] = y;
  if (categories)
    return Math.round(
      70 + (width < NARROW ? 1 : scale) * weight * categories.length * (categories.length > 10 ? 28 : 34),
    );
  return Math.round(scale * (280 + 80 * y.length));
}

function swatch({ path, filled, colour, dash }: LegendEntry): Element {
  const template = document.createElement('template');
  const paint = filled
    ? `fill="${colour}"`
    : `fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash.join(' ')}"`;
  template.innerHTML = `<svg width="${SWATCH.width}" height="${SWATCH.height}" aria-hidden="true"><path d="${path}" ${paint}/></svg>`;
  return template.content.children[0];
}

const figures = [...document.querySelectorAll('figure')].map((root) => new LiveFigure(root));
const fitAll = (width?: number) => {
  for (const figure of figures) figure.fit(width);
};
// A canvas does not redraw when its font arrives, so the fonts come first.
Promise.allSettled([...document.fonts].map((face) => face.load())).then(() => {
  fitAll();
  addEventListener('resize', () => matchMedia('print').matches || fitAll());
  addEventListener('beforeprint', () => fitAll(PRINT_WIDTH));
  addEventListener('afterprint', () => fitAll());
});
