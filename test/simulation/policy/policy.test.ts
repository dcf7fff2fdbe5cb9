import { expect, test } from 'vitest';
import { type CustomPolicy, parsePolicy } from '../../../src/simulation/policy/policy.ts';
import { InputError } from '../../../src/support/input-error.ts';

test.each<[string, object]>([
  ['never', { trigger: { kind: 'never' } }],
  ['every:4', { trigger: { kind: 'every', periods: 4 } }],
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
  ['never,safety=1.5', 'from 0 to 1'],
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
