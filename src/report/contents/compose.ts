import type { FitResult } from '../../input/fit/fit-result.ts';
import type { PlanResult } from '../../planning/result/plan-result.ts';
import type { ExperimentResult } from '../../study/experiment/result.ts';
import type { StudyResult, SweepResult, TuneResult } from '../../study/results.ts';
import type { Report } from '../report.ts';
import { hasMoreRecordsThan } from '../tables/rows.ts';
import { withSharesFromRuns } from './corrections.ts';
import { experimentReport } from './experiment.ts';
import { fitReport } from './fit.ts';
import { planReport } from './plan.ts';
import { studyReport } from './study.ts';
import { sweepReport } from './sweep.ts';
import { tuneReport } from './tune.ts';

export type Result = PlanResult | StudyResult | SweepResult | TuneResult | ExperimentResult | FitResult;

/** What the report on a result says. It reads nothing but the result. */
export function composeReport(result: Result): Report {
  const report = reportOn(result);
  return { ...report, tables: report.tables.filter((table) => hasMoreRecordsThan(table, 0)) };
}

function reportOn(result: Result): Report {
  switch (result.kind) {
    case 'plan':
      return planReport(result);
    case 'study':
      return studyReport(withSharesFromRuns(result));
    case 'sweep':
      return sweepReport({ ...result, points: result.points.map(withSharesFromRuns) });
    case 'tune':
      return tuneReport({ ...result, confirmation: withSharesFromRuns(result.confirmation) });
    case 'experiment':
      return experimentReport(result);
    case 'fit':
      return fitReport(result);
  }
}
