import { html, raw } from 'hono/html';
import { SIDE_NAMES } from '../../purchase/sides';
import { printable } from '../console-text';
import { NOT_CHECKED } from '../not-checked';
import type { RunRecord } from '../run-record';
import { subjectOf } from '../subject';
import { diagram, type Markup } from './diagram';
import { STYLE } from './style';
import type { Verdict } from '../../../cli/repro/verdict';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** One page to attach to the ticket. All that it quotes has had its secrets removed, and stays text. */
export function evidencePage(record: RunRecord, { word, text, play, problem }: Verdict): Markup {
  const title = printable(play?.title ?? 'A story');
  const { moments = [], printed, browserProblems } = play?.evidence ?? {};
  const { Shop, Target, Commit } = subjectOf(record);
  const facts = { Shop, Target, Commit, 'Time (UTC)': record.startedAt.slice(0, 19).replace('T', ' ') };
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: ${word}</title>
<link rel="icon" href="data:,">
<style>${raw(STYLE)}</style>
</head>
<body>
<h1>${title}</h1>
<p class="verdict ${word.replace(' ', '-')}">${text}</p>
${factList(facts)}
${problem?.detail && whatBroke(printable(problem.detail), problem.failureClass, word)}
${list('Notes', play?.notes)}
${list(NOT_CHECKED, play?.notChecked)}
${moments.length > 0 && html`<h2>The story</h2><p>Select a screenshot to see it whole.</p>${diagram(moments)}`}
<h2>What the shop printed</h2>
${printed ? html`<pre>${printable(printed)}</pre>` : html`<p>Nothing that reached the harness.</p>`}
${browserProblems && html`<h2>Errors in the browser</h2><pre>${printable(browserProblems)}</pre>`}
</body>
</html>
`;
}

const factList = (facts: Record<string, string | undefined>): Markup =>
  html`<dl>${Object.entries(facts).map(([name, value]) => html`<dt>${name}</dt><dd>${printable(value ?? '')}</dd>`)}</dl>`;

const list = (heading: string, items: string[] | undefined): Markup | undefined =>
  items && html`<h2>${heading}</h2><ul>${items.map((item) => html`<li>${printable(item)}</li>`)}</ul>`;

/** A broken rule's message has a line for each side. Any other failure is shown as it is. */
function whatBroke(detail: string, failureClass: string | undefined, word: Verdict['word']): Markup {
  const [headline, ...lines] = detail.split('\n');
  const names = ['Rule', 'After', ...SIDE_NAMES];
  const values = names.map(
    (name, index) => lines[index]?.startsWith(`${name}:`) && lines[index].slice(name.length + 1).trim(),
  );
  const [Rule, After, ...sides] = values.flatMap((value) => value || []);
  if (sides.length < SIDE_NAMES.length || lines.length > names.length) {
    const heading = word === 'reproduced' ? 'What went wrong' : 'Why it is inconclusive';
    return html`<h2>${heading}</h2><pre>${failureClass && `[${failureClass}] `}${detail}</pre>`;
  }
  return html`<h2>The broken rule</h2>
<p><strong>${headline}</strong></p>
${factList({ Rule, After })}
<div class="sides">${SIDE_NAMES.map((name, index) => html`<div><b>${name}</b>${name === 'Provider' ? sides[index]?.replaceAll('; ', '\n') : sides[index]}</div>`)}</div>`;
}
