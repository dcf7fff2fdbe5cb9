import {
  type BarControllerChartOptions,
  type BarControllerDatasetOptions,
  type CartesianScaleTypeRegistry,
  DatasetController,
  type UpdateMode,
} from 'chart.js';
import type { Box } from './spec.ts';

export interface BoxPoint {
  x: number;
  y: number;
  box: Box;
}

declare module 'chart.js' {
  interface ChartTypeRegistry {
    boxes: {
      chartOptions: BarControllerChartOptions;
      datasetOptions: BarControllerDatasetOptions;
      defaultDataPoint: BoxPoint;
      metaExtensions: object;
      parsedDataType: { x: number; y: number };
      scales: keyof CartesianScaleTypeRegistry;
    };
  }
}

/** Rectangles with all four edges given in the axes' units, which Chart.js's own bars cannot be. */
export class BoxController extends DatasetController<'boxes'> {
  static readonly id = 'boxes';
  static readonly defaults = { dataElementType: 'bar', datasetElementType: false };

  override update(mode: UpdateMode): void {
    const { data: elements, xScale, yScale } = this.getMeta();
    const points = this.getDataset().data as BoxPoint[];
    if (!xScale || !yScale) return;
    elements.forEach((element, index) => {
      const { box } = points[index];
      const [left, right] = [box[0], box[1]].map((value) => xScale.getPixelForValue(value));
      const [y, base] = [box[2], box[3]].map((value) => yScale.getPixelForValue(value));
      const options = this.resolveDataElementOptions(index, mode);
      const width = Math.max(1, Math.abs(right - left));
      const plain = { horizontal: false, borderSkipped: {}, inflateAmount: 0, options };
      this.updateElement(element, index, { x: (left + right) / 2, width, y, base, ...plain }, mode);
    });
  }
}
