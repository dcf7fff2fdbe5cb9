/** The parts of the Inter typeface that ship with the package. A canvas falls back only between family names. */
export const FONT_SUBSETS = ['latin', 'latin-ext', 'vietnamese', 'greek', 'cyrillic', 'cyrillic-ext'] as const;

export const FONT_FACES = FONT_SUBSETS.flatMap((subset) =>
  [400, 600].map((weight) => ({ subset, weight, file: `inter-${subset}-${weight}-normal.woff2` })),
);

export const fontFamilyOf = (subset: string): string => `Inter ${subset}`;

/** Inter has no East Asian scripts, so those come from the machine. */
const SYSTEM_FONTS = [
  'Noto Sans CJK SC',
  'PingFang SC',
  'Apple SD Gothic Neo',
  'Microsoft YaHei',
  'Malgun Gothic',
  'WenQuanYi Micro Hei',
  'Arial',
  'DejaVu Sans',
];

export const FONT_FAMILY = `${[...FONT_SUBSETS.map(fontFamilyOf), ...SYSTEM_FONTS].map((name) => `"${name}"`).join(', ')}, sans-serif`;

/** Each has one meaning in every chart. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
export const COLOURS = {
  ink: '#1c2733',
  muted: '#5b6773',
  grid: '#e7eaee',
  /** The best policy, an efficient one, or what actually happened. */
  lead: '#12436d',
  /** As good as the best, for all that the runs can tell. */
  tied: '#6f9cc4',
  /** Any other policy, and what was only planned. */
  other: '#98a2ad',
  /** Losses, bad runs, slips and respins. */
  bad: '#d55e00',
  transistor: '#56b4e9',
  metal: '#e69f00',
  engineering: '#009e73',
  cash: '#cc79a7',
  prototypes: '#3d4854',
} as const;

export const STAGE_COLOURS = { transistor: COLOURS.transistor, metal: COLOURS.metal, debug: COLOURS.engineering };

export const FATE_COLOURS = { onTime: '#a9c4dc', late: '#eecc66', moved: '#994f88', lost: COLOURS.bad };

/** Paul Tol's muted scheme, for things that have only a name: generations, divisions, lines of a sweep. */
const NAMED_COLOURS = [
  '#332288',
  '#44aa99',
  '#882255',
  '#999933',
  '#88ccee',
  '#aa4499',
  '#117733',
  '#cc6677',
  '#ddcc77',
];

export const NAMED_COLOUR_COUNT = NAMED_COLOURS.length;

export const namedColour = (index: number): string => NAMED_COLOURS[index % NAMED_COLOURS.length];

export const DASHED = [6, 4];
export const DOTTED = [2, 3];

/** Once the colours have gone round, the dashes tell lines apart. */
export const namedDash = (index: number): number[] => [[], DASHED, DOTTED][Math.floor(index / NAMED_COLOUR_COUNT) % 3];

const hex = (value: number) => Math.round(value).toString(16).padStart(2, '0');
const channels = (colour: string) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

export const translucent = (colour: string, opacity: number): string => `${colour.slice(0, 7)}${hex(opacity * 255)}`;

/** From white at 0 to the colour itself at 1. */
export const tint = (colour: string, strength: number): string =>
  `#${channels(colour)
    .map((channel) => hex(255 + (channel - 255) * strength))
    .join('')}`;

export function textColourOn(colour: string): string {
  const [red, green, blue] = channels(colour);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 135 ? '#ffffff' : COLOURS.ink;
}
