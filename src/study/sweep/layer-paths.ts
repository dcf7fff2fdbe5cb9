import { COLUMN_KEYS } from '../../input/scenario/keys/product-keys.ts';
import { isRecord, valueAt } from '../../input/scenario/source/issues.ts';
import { parseDuration } from '../../model/calendar.ts';
import { InputError } from '../../support/input-error.ts';
import { quote, suggest } from '../../support/wording.ts';
import type { Change } from './scenario-paths.ts';
import { isSeries, plainCopy, SCALE, setAt } from './scenario-paths.ts';

// Paths into `defaults` and `overrides`, which exist only in a scenario as it was written.

const NUMBER_KEYS = [...COLUMN_KEYS].filter(([, kind]) => kind !== 'label').map(([key]) => key);

export const isInLayer = (path: string): boolean => /^(defaults|overrides)\./.test(path);

/** A changed copy of the written data. A key that the layer does not have yet is added to it. */
export function withLayerChanges(data: unknown, changes: readonly Change[]): unknown {
  const copy = plainCopy(data);
  for (const { path, value } of changes) {
    const scales = path.endsWith(SCALE);
    const keys = keysOf(scales ? path.slice(0, -SCALE.length) : path);
    setAt(copy, keys, scales ? scaled(valueAt(copy, ...keys), value) : value);
  }
  return copy;
}

/** An override's name or pattern may hold dots, so the product's key is found from the end. */
function keysOf(path: string): string[] {
  const [layer] = path.split('.');
  const rest = path.slice(layer.length + 1);
  const fitting = NUMBER_KEYS.filter((key) => (layer === 'defaults' ? rest === key : rest.endsWith(`.${key}`)));
  const [key] = fitting.sort((a, b) => b.length - a.length);
  if (key === undefined) {
    const typed = layer === 'defaults' ? rest : rest.slice(rest.indexOf('.') + 1);
    throw new InputError(`a product has no number ${quote(typed)}.${suggest(typed, NUMBER_KEYS)}`);
  }
  return [layer, ...(layer === 'defaults' ? [] : [rest.slice(0, -key.length - 1)]), ...key.split('.')];
}

function scaled(written: unknown, factor: number): unknown {
  if (typeof written === 'number') return written * factor;
  if (isSeries(written)) return written.map((each) => each * factor);
  const duration = typeof written === 'string' && parseDuration(written);
  if (duration) return `${duration.count * factor} ${duration.unit}s`;
  if (isRecord(written) && isRecord(written.bass)) {
    return { ...written, bass: { ...written.bass, market: scaled(written.bass.market, factor) } };
  }
  if (isRecord(written) && 'file' in written) return { ...written, scale: scaled(written.scale ?? 1, factor) };
  throw new InputError('there is no number there to scale. Scale it for every product, under products.*');
}
