import { defineCommand } from '../arguments/command.ts';
import { choiceFlag, numberFlag, seedFlag, textFlag } from '../arguments/flags.ts';

const count = { whole: true, min: 1 };

export const generateCommand = defineCommand({
  command: 'generate',
  describe: "Print one instance of the paper's design as a scenario",
  builder: (yargs) =>
    yargs
      .options({
        timing: choiceFlag('timing', 'Whether divisions launch together (default sync)', ['sync', 'async']),
        capacity: numberFlag('capacity', 'Fab capacity, where 1 is 1.5 times mean demand (default 0.8)'),
        teams: numberFlag('teams', 'Engineering teams (default 2)'),
        cycles: numberFlag('cycles', 'Development cycles a product (default 3)', count),
        seed: seedFlag,
        divisions: numberFlag('divisions', 'Divisions (default 3)', count),
        generations: numberFlag('generations', 'Generations a division (default 3)', count),
        periods: numberFlag('periods', 'Periods (default 18 + 15 a generation)', count),
        out: textFlag('out', 'Save it as this .json or .yaml file, or as scenario.json in this folder'),
        json: { describe: 'Print it even with --out', type: 'boolean' },
      })
      .example('$0 generate --timing async --teams 6 > firm.json', 'Staggered launches, with engineers to spare'),
  async handler({ timing = 'sync', capacity = 0.8, teams = 2, cycles = 3, seed = 1, out, json, ...size }) {
    const { compact, generateScenario } = await import('../../input/scenario/generate.ts');
    const { printScenario, saveScenario } = await import('../output/scenario-output.ts');
    const { divisions, generations, periods } = size;
    const scenario = compact(
      generateScenario({ timing, capacity, teams, cycles, seed, divisions, generations, periods }),
    );
    if (out !== undefined) await saveScenario(scenario, out);
    if (out === undefined || json) printScenario(scenario);
  },
});
