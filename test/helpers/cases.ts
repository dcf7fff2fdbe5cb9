import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parseScenario, type Scenario } from '../../src/index.ts';

/** The folders of test/cases that store scenarios. Its README describes them. */
type CaseSet = 'reference' | 'odd' | 'real' | 'known' | 'planner';

/** The profit of a known plan, and a proved bound on any plan's. */
export interface BestKnown {
  profit: number;
  bound: number | null;
}

const read = (path: string): Buffer => readFileSync(new URL(`../cases/${path}`, import.meta.url));

/** What is known about each case of a set, by name. The set `known` has other figures than a profit and a bound. */
export const bestKnown = <Figures = BestKnown>(set: CaseSet | 'generated'): Record<string, Figures> =>
  JSON.parse(read(`${set}/best.json`).toString());

/** A case as it is written, for a test that changes it before parsing. */
export function recordedDocument(set: CaseSet, name: string): Record<string, unknown> {
  const document = JSON.parse(gunzipSync(read(`${set}/scenarios.json.gz`)).toString())[name];
  if (!document) throw new Error(`test/cases/${set} has no case ${name}`);
  return document;
}

export const recordedCase = (set: CaseSet, name: string): Promise<Scenario> =>
  parseScenario(recordedDocument(set, name));
