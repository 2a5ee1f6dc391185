import { html, raw } from 'hono/html';
import type { Failure } from '../../basics/errors';
import type { Violation } from '../../purchase/sides';
import { printable } from '../console-text';
import { type Evidence, NOT_CHECKED, type RunRecord } from '../run-record';
import { subjectOf } from '../subject';
import { breakable, diagram, type Markup } from './diagram';
import { STYLE } from './style';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

export interface PageContent extends Partial<Evidence> {
  title: string;
  verdict: 'reproduced' | 'not reproduced' | 'inconclusive';
  /** The verdict as a sentence. */
  text: string;
  /** What broke, or why the scenario could not be played. */
  problem?: Partial<Failure>;
  notes?: string[];
  notChecked?: string[];
}

/** Renders a self-contained page to attach to a ticket. It escapes the content, whose secrets must be removed already. */
export function evidencePage(record: RunRecord, content: PageContent): Markup {
  const { verdict, text, violation, moments = [], printed, browserProblems } = content;
  const title = printable(content.title);
  const { Shop, Browser, Target, Commit } = subjectOf(record);
  const facts = { Shop, Browser, Target, Commit, 'Time (UTC)': record.startedAt.slice(0, 19).replace('T', ' ') };
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}: ${verdict}</title>
<link rel="icon" href="data:,">
<style>${raw(STYLE)}</style>
</head>
<body>
<h1>${title}</h1>
<p class="verdict ${verdict.replace(' ', '-')}">${text}</p>
${factList(facts)}
${violation ? violationSection(violation) : problemSection(content)}
${list('Notes', content.notes)}
${list(NOT_CHECKED, content.notChecked)}
${moments.length > 0 && html`<h2>What happened</h2><p>Select a screenshot to enlarge it.</p>${diagram(moments)}`}
<h2>What the shop printed</h2>
${printed ? html`<pre>${printable(printed)}</pre>` : html`<p>The harness received no output from the shop.</p>`}
${browserProblems && html`<h2>Errors in the browser</h2><pre>${printable(browserProblems)}</pre>`}
</body>
</html>
`;
}

const factList = (facts: Record<string, string | undefined>): Markup =>
  html`<dl>${Object.entries(facts).map(([name, value]) => html`<dt>${name}</dt><dd>${printable(value ?? '')}</dd>`)}</dl>`;

const list = (heading: string, items: string[] = []): Markup | false =>
  items.length > 0 && html`<h2>${heading}</h2><ul>${items.map((item) => html`<li>${printable(item)}</li>`)}</ul>`;

function violationSection({ headline, rule, after, schedule, provider, books, orders, page }: Violation): Markup {
  return html`<h2>The broken rule</h2>
<p><strong>${printable(headline)}</strong></p>
${factList({ Rule: rule, After: after, ...(schedule && { Schedule: schedule }) })}
<div class="sides">${side('Provider', provider)}${orders ? side('Orders', orders) : side('Books', [books])}<div><b>Page</b>${printable(page)}</div></div>`;
}

/** Lists payments or orders. Each line names one, and then its facts after commas. An order's holds come last. */
function side(name: string, lines: string[]): Markup {
  const entry = (line: string): Markup => {
    const [subject = '', ...facts] = line.split(/(?<!, holds .*), /);
    return html`<p>${breakable(subject)}</p>${facts.length > 0 && html`<ul>${facts.map((fact) => html`<li>${breakable(fact)}</li>`)}</ul>`}`;
  };
  return html`<div><b>${name}</b>${lines.map(entry)}</div>`;
}

function problemSection({ verdict, problem: { failureClass, detail } = {} }: PageContent): Markup | undefined {
  if (!detail) return undefined;
  const heading = verdict === 'reproduced' ? 'What went wrong' : 'Why it is inconclusive';
  return html`<h2>${heading}</h2><pre>${failureClass && `[${failureClass}] `}${printable(detail)}</pre>`;
}
