import { COLOURS, FONT_FAMILY } from '../charts/theme.ts';

export const STYLE = `
:root { --ink: ${COLOURS.ink}; --muted: ${COLOURS.muted}; --rule: ${COLOURS.grid}; --lead: ${COLOURS.lead}; --wash: #f1f5f9; }
* { box-sizing: border-box; }
html { color-scheme: light; -webkit-text-size-adjust: 100%; }
body { margin: 0; background: #fff; color: var(--ink); font: 16px/1.55 ${FONT_FAMILY}; overflow-wrap: break-word; }
main { max-width: 940px; margin: 0 auto; padding: 56px 32px; counter-reset: section; }
h1, h2, h3, th, dt { font-weight: 600; }
h1 { margin: 8px 0 18px; font-size: 34px; line-height: 1.2; letter-spacing: -0.02em; color: var(--lead); }
h2 { margin: 56px 0 16px; padding-top: 14px; border-top: 2px solid var(--ink); font-size: 22px; letter-spacing: -0.01em; }
h2::before { counter-increment: section; content: counter(section); margin-right: 14px; color: var(--muted); font-weight: 400; }
h3 { margin: 28px 0 4px; font-size: 16px; }
p, ul { margin: 8px 0; max-width: 50em; }
ul { padding-left: 20px; }
li { margin: 6px 0; }
pre { padding: 16px; background: var(--wash); overflow-x: auto; font-size: 14px; }
.subject { margin: 0; color: var(--muted); font-size: 14px; font-weight: 600; }
.answer { font-size: 18px; }
.decision { display: grid; grid-template-columns: 130px minmax(0, 1fr); gap: 12px 16px; margin: 20px 0; }
.decision dt { color: var(--lead); }
.decision dd { margin: 0; }
.note, footer { color: var(--muted); font-size: 13px; max-width: none; }
footer { margin-top: 56px; padding-top: 12px; border-top: 1px solid var(--rule); }

.key-figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 16px 24px; margin: 28px 0 20px; padding: 20px 24px; background: var(--wash); }
.key-figures dt { font-size: 13px; }
.key-figures dd { margin: 0; color: var(--muted); font-size: 13px; }
.key-figures .value { color: var(--lead); font-size: 28px; font-weight: 600; line-height: 1.3; letter-spacing: -0.02em; }
nav ol { margin: 0; padding: 0; columns: 240px; list-style-position: inside; color: var(--muted); font-size: 14px; }
nav li { margin: 0; padding: 2px 0; }
a { color: var(--lead); text-decoration: none; }
a:hover { text-decoration: underline; }

figure { margin: 28px 0 36px; }
figure h3 { margin-top: 0; }
.finding { margin: 0 0 10px; max-width: none; color: var(--muted); font-size: 15px; }
.pickers, .legend { display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 13px; }
.pickers label { display: flex; align-items: center; gap: 8px; max-width: 100%; margin-bottom: 8px; color: var(--muted); }
select { min-width: 0; max-width: 320px; padding: 4px 6px; border: 1px solid #c5ccd4; border-radius: 4px; background: #fff; color: var(--ink); font: inherit; }
.legend button { display: flex; align-items: center; gap: 5px; padding: 3px 0; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer; }
.legend button[aria-pressed="false"] { opacity: 0.45; text-decoration: line-through; }
.legend svg { flex: none; }
.plot { overflow: hidden; }
.on-paper { display: none; }

.table { margin: 28px 0 36px; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; border-bottom: 1px solid var(--rule); text-align: right; }
td { white-space: nowrap; }
.text { max-width: 22em; text-align: left; white-space: normal; }
.flag { white-space: nowrap; }
.code { color: var(--muted); font-size: 11px; text-align: left; }
thead th { border-bottom-color: var(--ink); color: var(--muted); font-size: 12px; line-height: 1.3; vertical-align: bottom; }
tbody th { font-weight: 400; font-variant-numeric: normal; }
.lead > th { min-width: 16em; }
.lead > * { background: var(--wash); font-weight: 600; }
.terms { display: grid; grid-template-columns: 150px minmax(0, 1fr); gap: 6px 16px; margin: 8px 0; font-size: 14px; }
.terms dd { margin: 0; }

@media screen and (max-width: 600px) {
  main { padding: 28px 16px; }
  h1 { font-size: 25px; }
  h2 { margin-top: 40px; font-size: 19px; }
  .answer { font-size: 16px; }
  .key-figures { grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 16px; padding: 16px; }
  .key-figures .value { font-size: 23px; }
  table { font-size: 13px; }
  /* A shadow at the edge while there is more to scroll to. */
  .scroll { background: linear-gradient(#fff, #fff) right / 16px 100% no-repeat local, linear-gradient(to left, #0003, #0000) right / 12px 100% no-repeat; }
  tr > :first-child, .lead > th { position: sticky; left: 0; min-width: 8.5em; max-width: 11em; box-shadow: 1px 0 var(--rule); }
  tr:not(.lead) > :first-child { background: #fff; }
  .terms, .decision { display: block; }
  .terms dd, .decision dd { margin-bottom: 8px; }
}

@page { margin: 15mm 14mm; }
@media print {
  body { font-size: 13px; print-color-adjust: exact; }
  main { max-width: none; padding: 0; }
  h1 { font-size: 25px; }
  h2 { margin: 22px 0 8px; padding-top: 8px; font-size: 17px; }
  h3 { margin-top: 14px; font-size: 13px; }
  .answer { font-size: 14px; }
  .finding { margin-bottom: 4px; font-size: 12px; }
  .note, .legend, .terms, table, footer, .key-figures dt, .key-figures dd { font-size: 11px; }
  .key-figures { grid-template-columns: repeat(auto-fit, minmax(110px, 1fr)); margin: 16px 0; padding: 12px 16px; }
  .key-figures .value { font-size: 21px; }
  nav, .pickers { display: none; }
  .on-paper { display: block; }
  .note { margin: 2px 0; }
  figure, .table { margin: 12px 0 16px; }
  th, td { padding: 3px 6px; }
  thead th { font-size: 10px; }
  h2, h3 { break-after: avoid; }
  figure, .table, tr, li { break-inside: avoid; }
  .scroll { overflow: visible; }
  canvas { width: 100% !important; height: auto !important; }
}
`;
