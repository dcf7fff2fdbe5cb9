import { expect, test } from 'vitest';
import { type CustomPolicy, parsePolicy } from '../../../src/simulation/policy/policy.ts';
import { InputError } from '../../../src/support/input-error.ts';

test.each<[string, object]>([
  ['never', { trigger: { kind: 'never' } }],
  ['every:4', { trigger: { kind: 'every', periods: 4 } }],
  ['never,safety=2.5,dispatch=push', { trigger: { kind: 'never' }, safety: 2.5, dispatch: 'push' }],
  ['every:2 dispatch=pull  hedge = auto', { trigger: { kind: 'every', periods: 2 }, dispatch: 'pull', hedge: 1 }],
  ['never,hedge=0.5', { trigger: { kind: 'never' }, hedge: 0.5 }],
  ['event', { trigger: { kind: 'event', threshold: 0.2 } }],
  [' Event: .15, freeze = 2,safety=0.1', { trigger: { kind: 'event', threshold: 0.15 }, freeze: 2, safety: 0.1 }],
  [
    'never,lookahead=2,buffer=1,method=centralized',
    { trigger: { kind: 'never' }, lookahead: 2, buffer: 1, method: 'centralized' },
  ],
])('%j is read, and keeps its name as typed', (name, policy) => {
  expect(parsePolicy(name)).toEqual({ name, ...policy });
});

test.each([
  ['', 'must begin with a trigger'],
  ['freeze=2', 'must begin with a trigger'],
  ['never:3', 'must begin with a trigger'],
  ['every', 'whole number, 1 or more'],
  ['every:0', 'whole number, 1 or more'],
  ['every:1.5', 'whole number, 1 or more'],
  ['event:', 'X in event:X'],
  ['event:-1', 'X in event:X'],
  ['event:1e999', 'X in event:X'],
  ['never,lookahead=1', 'lookahead must be a whole number, 2 or more'],
  ['never,safety=521', 'from 0 to 520'],
  ['never,dispatch=drag', 'push or pull'],
  ['never,hedge', 'hedge must be auto'],
  ['never,hedge=-1', 'hedge must be auto'],
  ['never,hedge=auto,safety=0.2', 'cannot go with safety or buffer'],
  ['never,buffer=0.2,hedge=2', 'cannot go with safety or buffer'],
  ['every:month', 'needs a scenario with a calendar'],
  ['never,freeze=2 weeks', 'only if the scenario has a calendar'],
  ['never freeze', 'must begin with a trigger'],
  ['never,freeze', 'freeze must be'],
  ['never,freeze=1,freeze=2', 'freeze is given twice'],
  ['never,method=magic', 'method must be one of'],
  ['never,constructor=1', 'unknown option "constructor"'],
])('%j is refused', (text, cause) => {
  expect(() => parsePolicy(text)).toThrow(InputError);
  expect(() => parsePolicy(text)).toThrow(cause);
});

test.each([null, 4, { name: 'mine' }, { shouldReplan: () => true }])('%j is no custom policy', (policy) => {
  expect(() => parsePolicy(policy as unknown as CustomPolicy)).toThrow(InputError);
});

const calendar = { start: '2027-01-04', period: 'week' } as const;

test.each<[string, object]>([
  ['every:Quarter', { trigger: { kind: 'calendar', unit: 'quarter', calendar } }],
  ['every:2 weeks', { trigger: { kind: 'every', periods: 2 } }],
  ['never freeze=1 month lookahead=2quarters', { trigger: { kind: 'never' }, freeze: 4, lookahead: 26 }],
])('%j is read by the calendar', (name, policy) => {
  expect(parsePolicy(name, calendar)).toEqual({ name, ...policy });
});

test('a duration that would round to nothing is refused', () => {
  const monthly = { ...calendar, period: 'month' } as const;
  expect(() => parsePolicy('never,freeze=1 week', monthly)).toThrow(
    "freeze must be at least 1 of the calendar's months",
  );
});

const mine = { name: 'mine', shouldReplan: () => true };

test('a custom policy takes every option by its name', () => {
  const options = { lookahead: 8, method: 'centralized', dispatch: 'pull' } as const;
  const parsed = parsePolicy({ ...mine, ...options, hedge: 'auto', freeze: '1 quarter', safety: undefined }, calendar);
  expect(parsed).toMatchObject({ ...options, hedge: 1, freeze: 13 });
  expect(parsePolicy({ ...mine, safety: 1.5, buffer: 0.2 })).toMatchObject({ safety: 1.5, buffer: 0.2 });
});

test.each<[object, string]>([
  [{ hegde: 'auto' }, 'policy "mine": unknown key "hegde". Did you mean "hedge"?'],
  [{ plan: {} }, 'plan must be a function'],
  [{ freeze: 1.5 }, 'freeze must be a whole number'],
  [{ safety: [1] }, 'safety must be'],
  [{ hedge: true }, 'hedge must be auto'],
  [{ hedge: 1, buffer: 1 }, 'cannot go with'],
])('a custom policy with %j is refused', (extra, cause) => {
  expect(() => parsePolicy({ ...mine, ...extra })).toThrow(InputError);
  expect(() => parsePolicy({ ...mine, ...extra })).toThrow(cause);
});
