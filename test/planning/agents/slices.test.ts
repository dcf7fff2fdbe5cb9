import { expect, it } from 'vitest';
import { problemOf } from '../../../src/model/problem.ts';
import { slice } from '../../../src/planning/agents/slices.ts';
import { division, smallFirm } from '../../helpers/small-firm.ts';

it('gives each private figure to its owner and to nobody else', async () => {
  const development = { cycles: 1, stageCost: 801, engineering: { debug: 802 }, prototypeLoad: { metal: 703 } };
  const divisions = [
    division('A', [{ demand: 501, price: 502, unitCost: 701, holdingCost: { finished: 503, wip: 702 }, development }]),
    division('B', [{ demand: 601, price: 602, stock: { finished: 603, wip: 704 } }]),
  ];
  const capacity = { transistor: 705, metal: 706, engineering: 803 };
  const slices = slice(problemOf(await smallFirm(2, [], { cash: 901, capacity, divisions })));
  const figuresOf = (data: object) => [...new Set(JSON.stringify(data).match(/\d{3}/g))].sort().join(' ');

  expect(slices.divisions.map(figuresOf)).toEqual(['501 502 503', '601 602 603']);
  expect(figuresOf(slices.manufacturing)).toBe('701 702 703 704 705 706');
  expect(figuresOf(slices.engineering)).toBe('801 802 803');
  expect(figuresOf(slices.corporate)).toBe('901');
});
