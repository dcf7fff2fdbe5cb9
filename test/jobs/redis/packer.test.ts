import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Packer } from '../../../src/jobs/redis/packer.ts';
import { LARGEST_PARCEL } from '../../../src/jobs/redis/protocol.ts';

function packerWith(jobs: number, ...times: number[]): Packer<number> {
  const packer = new Packer<number>();
  for (const milliseconds of times) packer.timed(milliseconds);
  for (let job = 0; job < jobs; job++) packer.add(job);
  return packer;
}

const sizesOf = (parcels: number[][]) => parcels.map(({ length }) => length);
const NOTHING_SENT = { jobs: 0, parcels: 0, parcelsWanted: 4 };
const PLENTY_SENT = { jobs: 32, parcels: 4, parcelsWanted: 4 };

test.each([
  [[], 1],
  [[0], 8],
  [[25], 8],
  [[60], 4],
  [[200], 1],
  [[5, 5, 5, 4000], 1],
])('after jobs of %j ms a full parcel has %i', (times, size) => {
  expect(packerWith(0, ...times).size).toBe(size);
});

test('a slow first job is forgotten', () => {
  expect(packerWith(0, 2000, ...Array(100).fill(20)).size).toBe(8);
});

test('few jobs are spread over all threads', () => {
  expect(sizesOf(packerWith(3, 1).pack(NOTHING_SENT))).toEqual([1, 1, 1]);
  expect(sizesOf(packerWith(12, 1).pack(NOTHING_SENT))).toEqual([3, 3, 3, 3]);
});

test('a part of a parcel waits only while the workers have plenty', () => {
  const packer = packerWith(11, 1);
  expect(sizesOf(packer.pack(PLENTY_SENT))).toEqual([8]);
  expect(packer.pack(PLENTY_SENT)).toEqual([]);
  expect(packer.pack({ ...PLENTY_SENT, jobs: 24, parcels: 3 })).toEqual([[8, 9, 10]]);
});

test('every job goes once and in order, by the time that all parcels are answered', () => {
  const cases = [fc.nat(200), fc.nat(400), fc.integer({ min: 1, max: 40 })] as const;
  const property = fc.property(...cases, (jobs, milliseconds, parcelsWanted) => {
    const packer = packerWith(jobs, milliseconds);
    const sent: number[][] = [];
    for (let answered = 0; answered <= sent.length; answered++) {
      const out = sent.slice(answered);
      sent.push(...packer.pack({ jobs: out.flat().length, parcels: out.length, parcelsWanted }));
    }
    expect(sent.flat()).toEqual(Array.from({ length: jobs }, (_, job) => job));
    expect(sizesOf(sent).filter((size) => size < 1 || size > LARGEST_PARCEL)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});
