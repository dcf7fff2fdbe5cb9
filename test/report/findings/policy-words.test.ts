import { expect, test } from 'vitest';
import { PolicyWords } from '../../../src/report/findings/policy-words.ts';
import { smallFirm } from '../../helpers/small-firm.ts';

const scenario = await smallFirm(30, [{}], { calendar: { start: '2027-01-04', period: 'week' } });
const wordsFor = (...names: string[]) => new PolicyWords({ scenario, policies: names.map((policy) => ({ policy })) });

test.each([
  ['every:1', 'Every week', 'replanning every week'],
  ['Every:Month hedge=auto dispatch=pull', 'Every month, pull, hedged', 'replanning every month with pull and a hedge'],
  ['every:6,freeze=1 month', 'Every 6 weeks, 4 weeks frozen', 'replanning every 6 weeks with a freeze of 4 weeks'],
  ['event:0.1,safety=2', 'On events (10%), safety stock 2', 'replanning on events (10%) with safety stock for 2 weeks'],
  ['never,dispatch=push', 'Never', 'keeping to the first plan'],
])('%s in words', (policy, label, phrase) => {
  expect(wordsFor(policy).of(policy)).toMatchObject({ label, phrase });
});

test('two policies that would read alike go by their names', () => {
  const names = ['every:1', 'every:week', 'never'];
  expect(names.map((name) => wordsFor(...names).label(name))).toEqual(['every:1', 'every:week', 'Never']);
});
