import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Chart as ChartClass } from 'chart.js';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { composeReport, type Result } from '../../../src/report/contents/compose.ts';
import { renderPage } from '../../../src/report/page/page.ts';
import { figuresIn } from '../../../src/report/report.ts';
import { scratchFolder } from '../../helpers/cli.ts';
import { AWKWARD_NAMES, KINDS, RESULTS } from '../../helpers/results.ts';
import { CHROMIUM, systemProgram } from '../../helpers/system-package.ts';

declare const Chart: typeof ChartClass;

const executablePath = await systemProgram(CHROMIUM);
const PHONE = 375;

describe.skipIf(!executablePath)('report.html in Chromium', () => {
  let browser: Browser;
  let study: Result;

  beforeAll(async () => {
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];
    browser = await chromium.launch({ executablePath: executablePath ?? undefined, args });
    study = await RESULTS.study();
  });
  afterAll(() => browser?.close());

  /** The test fails if the page logs anything or asks for anything. */
  async function open(result: Result, width = 1100): Promise<Page> {
    const file = join(scratchFolder(), 'report.html');
    writeFileSync(file, renderPage(composeReport(result)));
    const { href } = pathToFileURL(file);
    const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
    const faults: string[] = [];
    page.on('console', (message) => message.text().includes('willReadFrequently') || faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => request.url() === href || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(href);
    await page.waitForFunction(() => [...document.querySelectorAll('canvas')].every((each) => Chart.getChart(each)));
    return page;
  }

  const picture = (page: Page, id: string) =>
    page.locator(`#${id} canvas`).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

  test.each(KINDS)('of a %s draws every chart, each with a text alternative', async (kind) => {
    const result = kind === 'study' ? study : await RESULTS[kind](scratchFolder());
    const page = await open(result);
    const charts = await page.locator('canvas').evaluateAll((canvases: HTMLCanvasElement[]) =>
      canvases.map((canvas) => {
        const { left, top, width, height } = Chart.getChart(canvas)?.chartArea ?? new DOMRect();
        const ratio = canvas.width / canvas.clientWidth;
        const plot = canvas.getContext('2d')?.getImageData(left * ratio, top * ratio, width * ratio, height * ratio);
        // Axes and grids are grey, so colour inside them is data.
        const coloured = plot?.data.some((red, at, all) => at % 4 === 0 && Math.abs(red - all[at + 2]) > 40);
        return { coloured, label: canvas.ariaLabel };
      }),
    );
    const figures = figuresIn(composeReport(result));
    expect(figures.length).toBeGreaterThan(0);
    expect(charts).toEqual(
      figures.map(({ views: [{ chart }] }) => ({ coloured: true, label: `${chart.title}. ${chart.finding}` })),
    );
  });

  test('shows names as the text that they are', async () => {
    const page = await open(study);
    expect(await page.title()).toContain(AWKWARD_NAMES[0]);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.locator('#rollover select').first().locator('option').allTextContents()).toEqual(AWKWARD_NAMES);
  });

  test('picks another policy or division', async () => {
    const page = await open(study);
    await page.locator('#releases select').selectOption('Never');
    expect(await page.locator('#releases h3').textContent()).toContain('“Never”');
    const before = await picture(page, 'rollover');
    await page.locator('#rollover select').first().selectOption(AWKWARD_NAMES[1]);
    expect(await page.locator('#rollover h3').textContent()).toContain(AWKWARD_NAMES[1]);
    expect(await picture(page, 'rollover')).not.toBe(before);
  });

  test('hides a series, and shows it again', async () => {
    const page = await open(study);
    const button = page.locator('#capacity .legend button', { hasText: 'Prototypes' });
    const before = await picture(page, 'capacity');
    await button.click();
    expect(await button.getAttribute('aria-pressed')).toBe('false');
    expect(await picture(page, 'capacity')).not.toBe(before);
    await button.click();
    expect(await picture(page, 'capacity')).toBe(before);
  });

  test('gives the values under the pointer', async () => {
    const page = await open(study);
    const canvas = page.locator('#cash canvas');
    await canvas.hover();
    const tooltip = () =>
      canvas.evaluate((element: HTMLCanvasElement) => JSON.stringify(Chart.getChart(element)?.tooltip?.body ?? ''));
    await expect.poll(tooltip, { timeout: 30_000 }).toMatch(/Cash: [\d.]+[KM]/);
  });

  test('keeps a flag on one line', async () => {
    const flag = (await open(study, PHONE)).getByText('--baseline', { exact: true });
    expect(await flag.evaluate((element) => element.getClientRects().length)).toBe(1);
  });

  test('fits a phone, and prints', async () => {
    const page = await open(study, PHONE);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(PHONE);
    const pages = (await page.pdf()).toString('latin1').match(/\/Type \/Page\b/g);
    expect(pages?.length).toBeGreaterThan(3);
  });
});
