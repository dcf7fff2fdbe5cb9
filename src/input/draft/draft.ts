import { basename, extname, isAbsolute, relative, resolve, sep } from 'node:path';
import { predecessorsOf } from '../../model/figures.ts';
import { LIMITS } from '../../model/limits.ts';
import { type Product, productsOf, type Scenario } from '../../model/scenario.ts';
import { sum } from '../../support/collections.ts';
import { formatList } from '../../support/format.ts';
import { InputError } from '../../support/input-error.ts';
import { quote } from '../../support/wording.ts';
import { parseScenario } from '../scenario/read.ts';
import { parseDocument } from '../scenario/source/document.ts';
import { defaultLines, firmLines, NO_PROJECTS, overrideLines, type Projects, productLines } from './lines.ts';
import { surveyWorkbook } from './survey.ts';
import { BLANK, comment, entry, type Line, textOf } from './yaml.ts';

const HEADING = `yaml-language-server: $schema=./scenario.schema.json
A draft. GUESS marks what was inferred from the sheets: see that it is right. MISSING marks a figure that they lack:
it is a placeholder, and no result means anything until it is yours. \`rollover check\` shows how each sheet is read.`;

export interface Draft {
  /** A commented scenario. */
  readonly text: string;
  readonly guesses: number;
  readonly missing: number;
  /** What keeps it from being valid as it stands. */
  readonly errors: readonly string[];
}

/** A scenario, to be saved in `folder`, that points at the sheets of a workbook. */
export async function draftScenario(workbook: string, folder: string): Promise<Draft> {
  const survey = await surveyWorkbook(workbook);
  const path = relative(resolve(folder), resolve(workbook));
  const file = isAbsolute(path) ? path : path.replaceAll(sep, '/');
  const linesWith = (projects: Projects): Line[] => [
    ...HEADING.split('\n').map((line) => comment(0, line)),
    ...(survey.otherSheets.length > 0
      ? [comment(0, `Sheets that are not used: ${formatList(survey.otherSheets.map(quote), 20)}.`)]
      : []),
    entry(0, 'name', basename(workbook, extname(workbook)).trim() || undefined),
    ...firmLines(survey, file, projects),
    ...[productLines(survey, file), defaultLines(survey, file), overrideLines(survey, projects)].flatMap((lines) =>
      lines.length > 0 ? [BLANK, ...lines] : [],
    ),
  ];
  const read = async (lines: readonly Line[]) => {
    try {
      return {
        scenario: await parseScenario(parseDocument(textOf(lines), 'scenario.yaml').data, { folder }),
        errors: [],
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { errors: error.message.split('\n') };
    }
  };
  // Which products are projects shows only in their demand, so the draft is first read without any.
  const first = await read(linesWith(NO_PROJECTS));
  const lines = linesWith(first.scenario ? projectsOf(first.scenario) : NO_PROJECTS);
  const { errors } = first.scenario ? await read(lines) : first;
  const count = (wanted: Line['mark']) => lines.filter(({ mark }) => mark === wanted).length;
  return { text: textOf(lines), guesses: count('GUESS'), missing: count('MISSING'), errors };
}

function projectsOf(scenario: Scenario): Projects {
  const [products, predecessors] = [productsOf(scenario), predecessorsOf(scenario)];
  const revenue = sum(products.map(({ demand, price }) => sum(demand.map((units, t) => units * price[t]))));
  const ampleCash = Math.min(LIMITS.number, 10 ** Math.ceil(Math.log10(Math.max(1, revenue))));
  const comesLater = ({ demand, stock }: Product) =>
    demand[0] === 0 && demand.some(Boolean) && stock.finished + stock.wip === 0;
  const isProject = products.map((product) => product.development !== undefined || comesLater(product));
  const lines = new Map<string, string>();
  for (const [index, before] of predecessors.entries()) {
    if (before === null) continue;
    const { name } = products[index];
    const line = isProject[before] && !isProject[index] ? name : lines.get(products[before].name);
    if (line !== undefined) lines.set(name, line);
  }
  return { names: products.filter((_, index) => isProject[index]).map(({ name }) => name), lines, ampleCash };
}
