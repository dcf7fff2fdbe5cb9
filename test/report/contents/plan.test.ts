import { expect, test } from 'vitest';
import { plan } from '../../../src/planning/result/plan.ts';
import { formatFullMoney } from '../../../src/support/format.ts';
import { reportOn } from '../../helpers/reports.ts';
import { studyFirm } from '../../helpers/study-firm.ts';

test('a hedged plan says so, and what the plan without a hedge would earn', async () => {
  const scenario = await studyFirm();
  const [plain, hedged] = [await plan(scenario), await plan(scenario, { hedge: 2 })];
  const { headline, answer, text } = reportOn(hedged);
  expect(headline).toMatch(/^The hedged plan earns .* on the forecast/);
  expect(answer).toContain(
    `2 times the scenario's uncertainty; a plan that does not would then earn ${formatFullMoney(plain.profit)}.`,
  );
  expect(text).not.toContain('takes the forecast as certain');
  expect(reportOn(plain).text).not.toContain('hedge');
});
