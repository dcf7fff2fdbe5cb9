import { lengthPhrase, periodNoun } from '../../model/calendar.ts';
import type { ProductUncertainty } from '../../model/figures.ts';
import { outageDuration, uncertaintyOf } from '../../model/figures.ts';
import type { Scenario } from '../../model/scenario.ts';
import { productNames, productsOf } from '../../model/scenario.ts';
import type { UncertaintySource } from '../../model/sources.ts';
import { activeSources } from '../../model/sources.ts';
import { productLabels } from '../../planning/explain/products.ts';

import type { StudyResult } from '../../study/results.ts';
import { kept } from '../../support/collections.ts';
import { formatList, formatPercent } from '../../support/format.ts';

/** A share that the user typed, with no more digits than it needs. */
export const settingPercent = (share: number): string =>
  formatPercent(share, Number.isInteger(Number((share * 100).toFixed(6))) ? 0 : 1);

/** More settings than this for one source are a table, and that is the scenario. */
const MOST_EXCEPTIONS = 3;

interface ProductSource {
  /** Whether it can touch a product. */
  touches: 'demand' | 'development';
  size(own: ProductUncertainty): string;
  sentence(size: string, period: string): string;
}

const BY_PRODUCT: Record<Exclude<UncertaintySource, 'orders' | 'outage'>, ProductSource> = {
  noise: {
    touches: 'demand',
    size: ({ noise }) => settingPercent(noise),
    sentence: (size) => `Orders miss the forecast by about ${size}`,
  },
  drift: {
    touches: 'demand',
    size: ({ drift }) => settingPercent(drift),
    sentence: (size, period) => `A product's outlook moves by about ${size} a ${period}`,
  },
  market: {
    touches: 'demand',
    size: ({ market }) => settingPercent(market),
    sentence: (size, period) => `The whole market moves by about ${size} a ${period}`,
  },
  slip: {
    touches: 'development',
    size: ({ slip }) => settingPercent(slip),
    sentence: (size) => `The chance that a stage must be worked again is ${size}`,
  },
  overrun: {
    touches: 'development',
    size: ({ overrun }) => settingPercent(overrun),
    sentence: (size) => `On average a stage overruns by ${size}`,
  },
  respin: {
    touches: 'development',
    size: ({ respin }) => respin.map(settingPercent).join(', then '),
    sentence: (size) => `At each try at release, the chance of a respin is ${size}`,
  },
};

/** The scenario's uncertainty in sentences: the setting that most products have, and then the exceptions. */
export function uncertaintyText(scenario: Scenario, supplied: StudyResult['suppliedDemand'] = []): string {
  const { calendar, uncertainty } = scenario;
  const [labels, names] = [productLabels(scenario), productNames(scenario)];
  const products = productsOf(scenario).map((product, index) => ({
    label: labels[index],
    own: uncertaintyOf(scenario, product),
    recorded: product.actualDemand !== undefined,
    supplied: supplied.some(({ division, name }) => division === names[index].division && name === product.name),
    developed: product.development !== undefined,
  }));
  const whose = (some: typeof products) =>
    some.length === products.length
      ? 'every product'
      : formatList(
          some.map(({ label }) => label),
          4,
        );

  const sentences = activeSources(scenario).flatMap((source) => {
    if (source === 'orders') {
      return `This is a back-test: every future has the recorded orders of ${whose(products.filter(({ recorded }) => recorded))}`;
    }
    if (source === 'outage') {
      const { outage, loss } = uncertainty.capacity;
      const length = lengthPhrase(calendar, outageDuration(scenario));
      return `An outage begins in ${settingPercent(outage)} of ${periodNoun(calendar)}s, and takes ${settingPercent(loss)} of the fab for ${length}`;
    }
    const { touches, size, sentence } = BY_PRODUCT[source];
    const groups = new Map<string, typeof products>();
    for (const product of products) {
      const isTouched = touches === 'demand' ? !product.recorded && !product.supplied : product.developed;
      if (isTouched) kept(groups, size(product.own), () => []).push(product);
    }
    const [usual, ...others] = [...groups].sort(([, a], [, b]) => b.length - a.length);
    if (!usual) return [];
    const exceptions = others.slice(0, MOST_EXCEPTIONS).map(([text, some]) => `${text} for ${whose(some)}`);
    if (others.length > MOST_EXCEPTIONS) exceptions.push('others for the rest');
    return sentence(usual[0], periodNoun(calendar)) + (exceptions.length > 0 ? ` (${exceptions.join('; ')})` : '');
  });
  if (supplied.length > 0)
    sentences.push(`The demand of ${whose(products.filter((each) => each.supplied))} was supplied with the study`);
  return sentences.length > 0 ? `${sentences.join('. ')}.` : 'None: every future is the forecast.';
}
