import { expect, test } from 'vitest';
import { parsePlan, refuseBrokenPlan } from '../../../src/input/plan/plan-file.ts';
import { InputError } from '../../../src/support/input-error.ts';
import { productPlan, smallFirm } from '../../helpers/small-firm.ts';

const firm = await smallFirm(3, [{}, { development: { cycles: 1 } }]);
const first = productPlan('P1', '...', 0);
const second = productPlan('P2', 'TMD', 3);

test('products may come in any order, with other fields and without their release', () => {
  const { released: _, ...bare } = second;
  expect(parsePlan({ profit: 1, products: [{ ...bare, note: 'x' }, first] }, firm)).toEqual([first, second]);
});

test('an accented name matches in either Unicode form', async () => {
  const accented = await smallFirm(3, [{ name: 'Caf\u00e9' }]);
  expect(parsePlan({ products: [{ ...first, name: 'Cafe\u0301' }] }, accented)).toEqual([
    { ...first, name: 'Caf\u00e9' },
  ]);
});

test.each<[unknown, string]>([
  [null, 'plan.json: must be an object'],
  [{ policies: [] }, 'products must be the list'],
  [{ format: 2, products: [first, second] }, 'format must be 1'],
  [{ products: [first] }, 'products lacks "P2" of "D"'],
  [{ products: [first, second, first] }, 'products[2] lists "P1" of "D" a second time'],
  [{ products: [first, { ...second, name: 'Q' }] }, 'products[1] is "Q" of "D", which the scenario does not have'],
  [{ products: [first, { ...second, sales: [0] }] }, 'products[1].sales has 1 entries, but the scenario has 3 periods'],
  [{ products: [first, { ...second, sales: 'abcd' }] }, 'products[1].sales must be a list'],
  [{ products: [first, { ...second, starts: [0, '5', 0] }] }, 'products[1].starts[1] must be a number'],
  [{ products: [first, { ...second, starts: [0, 1e308, 0] }] }, 'products[1].starts[1] is past the limit'],
  [{ products: [first, { ...second, stages: ['etch', null, null] }] }, 'products[1].stages[0] must be "transistor"'],
  [{ products: [first, { ...second, released: 2.5 }] }, 'products[1].released must be a period'],
])('a plan of the wrong form is refused with the place and the cause (%#)', (data, message) => {
  expect(() => parsePlan(data, firm, 'plan.json')).toThrow(InputError);
  expect(() => parsePlan(data, firm, 'plan.json')).toThrow(message);
});

test('a run cannot start from a plan that breaks a rule, unless its cycle was stuck from the outset', async () => {
  expect(() => refuseBrokenPlan(firm, [first, productPlan('P2', 'T..', null)], 'p.json')).toThrow(
    'p.json: breaks rule 2 in period 3',
  );
  const stuck = await smallFirm(3, [{ development: { cycles: 1, done: 1, idle: 2 } }]);
  expect(() => refuseBrokenPlan(stuck, [productPlan('P1', 'MD.', 2)])).not.toThrow();
});
