import type { CapacityKind } from '../../model/scenario.ts';
import { fold } from '../../support/wording.ts';

// The words that planners head things with. They only make guesses, which the draft marks as such.

/** The first that fits is taken, so the more special come first. */
const SERIES_WORDS = {
  yield: /yield|ausbeute|rendement/,
  capacity: /capacit|kapazit|wafer starts|wspm/,
  price: /\basps?\b|price|pricing|preis|prix/,
  unitCost: /\bcosts?\b|cogs|kosten/,
  demand: /demand|forecast|fcst|bedarf|absatz|nachfrage|prognose/,
  actualDemand: /actual|orders|bookings|shipments/,
};
export type SeriesRole = keyof typeof SERIES_WORDS;

const CAPACITY_WORDS: Record<CapacityKind, RegExp> = {
  engineering: /engineer|teams?\b|r&d/,
  metal: /metal|back.?end|beol|assembly|test|packag|complet/,
  transistor: /transistor|wafer|front.?end|feol|fab|wspm|start|capacit|kapazit/,
};

const COLUMN_WORDS: Readonly<Record<string, RegExp>> = {
  division: /^(bu|business unit|division|segment|group|bereich|sparte)$/,
  line: /^(product )?(line|family|series|platform|baureihe|familie)$/,
  diePerWafer: /dies? (per|\/) ?wafer|dies?\/wafer|^g?dpw$|gross die/,
  startCost: /wafer (cost|price)|cost (per|\/) ?wafer|start cost/,
  unitCost: /(back.?end|assembly|test|packag\w+) cost|^(unit|std\.?|standard|variable) cost|^(cost|cogs|stückkosten)\b/,
  price: /^(asp|(list |unit )?price)\b/,
  yield: /^(mature |die )?yield\b/,
  'stock.finished': /^(fgi?|finished|on.hand|inventory|stock)\b/,
  launch: /^(launch|on sale|ga)( date)?$/,
  'development.cycles': /^(dev\w* )?(cycles|steppings)$/,
};

const firstFitting = <Key extends string>(words: Record<Key, RegExp>, text: string) =>
  (Object.keys(words) as Key[]).find((key) => words[key].test(fold(text).replaceAll('_', ' ')));

export const seriesRoleOf = (text: string): SeriesRole | undefined => firstFitting(SERIES_WORDS, text);
export const capacityKindOf = (text: string): CapacityKind | undefined => firstFitting(CAPACITY_WORDS, text);
export const columnKeyOf = (heading: string): string | undefined => firstFitting(COLUMN_WORDS, heading);

export const headsNames = (heading: string): boolean =>
  /^(name|sku|(product|part|item|device|material|produkt|artikel)( ?(name|number|no\.?|id|code|#))?)$/.test(
    fold(heading),
  );

/** A whole unit's cost has its wafer in it, where a cost of the back end comes on top of one. */
export const isWholeCost = (heading: string): boolean => !/back.?end|assembly|test|packag/.test(fold(heading));
