import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../../support/files/folders.ts';
import { formatNumber } from '../../support/format.ts';
import { fontFaces } from '../charts/fonts.ts';
import type { Term } from '../report.ts';
import { type Block, type Figure, filledSections, type PageTable, type Report } from '../report.ts';
import { embeddedJson, html, Markup } from './html.ts';
import { STYLE } from './style.ts';

/** Nobody reads on past these in a meeting; the CSV files have every row. */
const MOST_ROWS = 200;
const MOST_ITEMS = 40;

/** The whole report as one file that needs nothing else. */
export function renderPage(report: Report): string {
  const script = pageScript();
  const body = bodyOf(report);
  // Even if some text did become markup, it could run nothing and fetch nothing.
  const scriptHash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${scriptHash}'; style-src 'unsafe-inline'; font-src data:; img-src data:`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report.subject}</title>
<link rel="icon" href="data:,">
<style>${new Markup(STYLE)}</style>
</head>
<body>
${body}
<style>${new Markup(fontRules(body.source))}</style>
<script>${new Markup(script)}</script>
</body>
</html>
`.source;
}

/** `browser.ts` and Chart.js, as the build bundled them. */
function pageScript(): string {
  return readFileSync(packageFile('dist', 'page.iife.js'), 'utf8');
}

/** Embeds only the parts of the typeface that the text uses. */
function fontRules(text: string): string {
  const characterClass = (range: string) => range.replace(/U\+|,/g, ' ').replace(/ *([\dA-F]{4,})/g, '\\u{$1}');
  const uses = (range: string) => new RegExp(`[${characterClass(range)}]`, 'u').test(text);
  return fontFaces()
    .filter(({ unicodeRange }) => uses(unicodeRange))
    .map(
      ({ family, weight, woff2 }) =>
        `@font-face{font-family:"${family}";font-weight:${weight};src:url(data:font/woff2;base64,${woff2.toString('base64')})}`,
    )
    .join('\n');
}

function bodyOf(report: Report): Markup {
  const { subject, headline, answer, keyFigures, tables } = report;
  const sections = filledSections(report);
  return html`<main>
<header>
<p class="subject">${subject}</p>
<h1>${headline}</h1>
${typeof answer === 'string' ? html`<p class="answer">${answer}</p>` : html`<dl class="decision">${termsOf(answer)}</dl>`}
<dl class="key-figures">${keyFigures.map(({ label, value, detail }) => html`<div><dt>${label}</dt><dd class="value">${withMinus(value)}</dd><dd>${withMinus(detail)}</dd></div>`)}</dl>
<nav aria-label="Contents"><ol>${sections.map(({ title }, index) => html`<li><a href="#section-${index + 1}">${title}</a></li>`)}</ol></nav>
</header>
<noscript><p>The charts need JavaScript. The same charts are in the folder "charts" beside this file.</p></noscript>
${sections.map(({ title, blocks }, index) => html`<section id="section-${index + 1}">\n<h2>${title}</h2>\n${blocks.map(blockOf)}</section>\n`)}
<footer>Made with rollover. Beside this page are result.json, the charts as PNG files, and these tables as CSV files and in results.xlsx: ${tables.map(({ name }) => name).join(', ')}.</footer>
</main>`;
}

function blockOf(block: Block): Markup {
  switch (block.kind) {
    case 'text':
      return html`<p>${block.text}</p>\n`;
    case 'code':
      return html`<pre><code>${block.text.split('\n').map((line) => html`${line}\n`)}</code></pre>\n`;
    case 'list': {
      const items = block.items.slice(0, MOST_ITEMS).map((item) => html`<li>${item}</li>`);
      return html`${block.title && html`<h3>${block.title}</h3>`}<ul>${items}</ul>${restNote(block.items.length - MOST_ITEMS)}\n`;
    }
    case 'terms':
      return html`<h3>${block.title}</h3><dl class="terms">${termsOf(block.terms)}</dl>\n`;
    case 'table':
      return tableOf(block);
    case 'figure':
      return figureOf(block);
  }
}

const termsOf = (terms: readonly Term[]) => terms.map(([term, text]) => html`<dt>${term}</dt><dd>${prose(text)}</dd>`);

const withMinus = (text: string) => text.replace(/(?<=^| )-(?=\d)/g, '−');

/** A flag such as --baseline would otherwise break after its dashes. */
const prose = (text: string) =>
  withMinus(text)
    .split(/(?<= )(--[a-z][a-z-]{0,24})/)
    .map((part, index) => (index % 2 === 1 ? html`<span class="flag">${part}</span>` : part));

const restNote = (count: number) =>
  count > 0 && html`<p class="note">${formatNumber(count, 0)} more are in the CSV files.</p>`;

function tableOf({ title, header, rows, textColumns = 1, endsInCode, highlight, note }: PageTable): Markup {
  const align = (column: number) =>
    endsInCode && column === header.length - 1 ? html` class="code"` : column < textColumns && html` class="text"`;
  const cellOf = (text: string, column: number) =>
    column === 0 ? html`<th scope="row" class="text">${text}</th>` : html`<td${align(column)}>${withMinus(text)}</td>`;
  const body = rows
    .slice(0, MOST_ROWS)
    .map((row, index) => html`<tr${index === highlight && html` class="lead"`}>${row.map(cellOf)}</tr>\n`);
  return html`<div class="table"><h3>${title}</h3>
<div class="scroll" tabindex="0" role="region" aria-label="${title}"><table>
<thead><tr>${header.map((text, column) => html`<th scope="col"${align(column)}>${text}</th>`)}</tr></thead>
<tbody>${body}</tbody>
</table></div>${note && html`<p class="note">${note}</p>`}${restNote(rows.length - MOST_ROWS)}</div>\n`;
}

function figureOf({ id, guide, pickers, views }: Figure): Markup {
  const { title, finding } = views[0].chart;
  const selects = pickers.map((label, index) => {
    const options = [...new Set(views.map(({ choice }) => choice[index]))];
    return (
      options.length > 1 &&
      html`<label>${label} <select data-picker="${index}">${options.map((option) => html`<option>${option}</option>`)}</select></label>`
    );
  });
  return html`<figure id="${id}">
<figcaption><h3>${title}</h3><p class="finding">${finding}</p></figcaption>
<div class="pickers">${selects}</div>
<div class="legend" role="group" aria-label="Show or hide a series"></div>
<div class="plot"><canvas role="img" aria-label="${title}. ${finding}"></canvas></div>
${guide && html`<p class="note">${prose(guide)}</p>`}
${views.length > 1 && html`<p class="note on-paper">On screen, this chart has ${views.length} views to pick from.</p>`}
<script type="application/json">${embeddedJson(views.map(({ choice, chart }) => ({ choice, chart })))}</script>
</figure>\n`;
}
