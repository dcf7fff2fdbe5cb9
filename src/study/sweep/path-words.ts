import { COLUMN_KEYS } from '../../input/scenario/keys/product-keys.ts';
import { SCALE, withDots } from './scenario-paths.ts';

/** In a sentence these follow their part: `capacity.metal` is "metal capacity". */
const NOUNS = ['capacity', 'leadTime', 'duration', 'holdingCost', 'usage', 'stock', 'engineering', 'prototypeLoad'];
/** These only sort the keys of a file. */
const HEADINGS = ['uncertainty', 'bass'];

const PRODUCT_KEYS = [...new Set([...COLUMN_KEYS.keys()].map((key) => key.split('.')[0]))].join('|');
const OF_A_PRODUCT = new RegExp(
  `^(?:divisions\\.(.+?)\\.products|products|overrides)\\.(.+?)\\.((?:${PRODUCT_KEYS})(?:\\..*)?)$`,
);

/** A path of a sweep as one would say it: "engineering capacity", "factor on price of M2". */
export function pathInWords(path: string): string {
  const dotted = withDots(path);
  if (dotted.endsWith(SCALE)) return `factor on ${pathInWords(dotted.slice(0, -SCALE.length))}`;
  if (dotted.startsWith('defaults.')) return `default ${keysInWords(dotted.slice('defaults.'.length))}`;
  const [, division = '*', product, keys] = OF_A_PRODUCT.exec(dotted) ?? [];
  if (keys === undefined) return keysInWords(dotted);
  const isPosition = /^\d+$/.test(product);
  const which = product === '*' ? 'every product' : isPosition ? `product ${product}` : product;
  const where = division !== '*' && (product === '*' || isPosition) ? ` in division ${division}` : '';
  return `${keysInWords(keys)} of ${which}${where}`;
}

function keysInWords(path: string): string {
  const isOutage = path.startsWith('uncertainty.capacity.');
  const keys = path.split('.').filter((key) => !HEADINGS.includes(key));
  if (isOutage) return `outage ${keys[1] === 'outage' ? 'chance' : keys[1]}`;
  const [noun, part] = keys.slice(-2);
  const ordered = part !== undefined && NOUNS.includes(noun) ? [part, noun] : keys;
  return ordered.join(' ').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}
