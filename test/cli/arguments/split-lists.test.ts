import { expect, test } from 'vitest';
import { rejoinLists } from '../../../src/cli/arguments/split-lists.ts';

test.each([
  ['--vary cash=2 3 4.5 firm.yaml', ['--vary', 'cash=2 3 4.5', 'firm.yaml']],
  ['--vary=cash=2 3 --seed 4', ['--vary=cash=2 3', '--seed', '4']],
  [
    '--policy never dispatch=pull hedge=auto --baseline event safety=1',
    ['--policy', 'never dispatch=pull hedge=auto', '--baseline', 'event safety=1'],
  ],
  ['--policy never 2027.yaml --seed 1 2', ['--policy', 'never', '2027.yaml', '--seed', '1', '2']],
  ['--vary cash=2,3 2027.yaml', ['--vary', 'cash=2,3', '2027.yaml']],
])('%s', (line, args) => {
  expect(rejoinLists(line.split(' '))).toEqual(args);
});
