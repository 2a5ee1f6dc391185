import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, Page } from '@playwright/test';
import { clickThrough, openIdealPage } from '../browser/bank-pages';
import { maskedScreenshot } from '../browser/screenshots';
import { FlowError } from '../errors';
import { OUTPUT } from '../paths';
import { idealPage } from '../provider/account-methods';
import { type Finding, miss, ok } from './finding';
import { missFrom, type Probe } from './probe';

const CLICKABLE =
  'button, input[type=submit], input[type=button], input[type=image], input[type=radio], a[href], [role=button]';
const WORDS = {
  approve: /approv|accept|confirm|success|\bpa(y|id)\b|betaal|akkoord|bevestig|gelukt|authori[sz]e|\b(ok|yes|ja)\b/i,
  decline: /declin|reject|cancel|fail|refus|den(y|ied)|annul|weiger|afbre|abort|mislukt|\b(no|nee|not|niet)\b/i,
};
const WAIT_FOR_BUTTON_MS = 3000;

/** Clicks through iDEAL's page both ways. Where a selector misses, it saves the page and offers one of its buttons. */
export async function checkIdealPage(probe: Probe, browser: Browser): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const decision of ['approve', 'decline'] as const) {
    const page = await browser.newPage();
    findings.push(...(await tryDecision(probe, page, decision).catch((error: unknown) => [missFrom('iDEAL', error)])));
    await page.close();
  }
  return findings.filter((finding, index) => findings.findIndex(({ text }) => text === finding.text) === index);
}

async function tryDecision(probe: Probe, page: Page, decision: 'approve' | 'decline'): Promise<Finding[]> {
  const { settings } = probe;
  const { payment, started } = await probe.start({ method: 'IDEAL' });
  if (started.next.step !== 'redirect')
    return [miss(`iDEAL: the payment is ${started.status}, with no page to go to.`)];
  const url = new URL(started.next.url).pathname;
  const findings =
    payment.bankStep.kind === 'ideal' ? [] : [miss(`iDEAL's page is at ${url}.`, { pages: { ideal: { url } } })];
  const key = `pages.ideal.${decision}`;
  await openIdealPage(page, started.next.url);
  try {
    const pageMs = Math.min(settings.timeouts.pageMs, WAIT_FOR_BUTTON_MS);
    await clickThrough(page, idealPage(settings.sandbox), decision, { timeout: pageMs });
  } catch (error) {
    if (!(error instanceof FlowError)) throw error;
    return [...findings, await describePage(probe, page, decision)];
  }
  const [state, wanted] = [await probe.finalState(payment), decision === 'approve' ? 'AUTHORIZED' : 'CANCELED'];
  const advice = 'Name another button, or list each click that the page needs.';
  return [
    ...findings,
    state === wanted ? ok(`${key} leads to ${state}`) : miss(`${key} leads to ${state}, not ${wanted}. ${advice}`),
  ];
}

const savedAs = (decision: string): string => path.join(OUTPUT.doctor, `ideal-${decision}`);

export function forgetSavedPages(): void {
  for (const saved of ['approve', 'decline'].map(savedAs)) {
    for (const file of [`${saved}.html`, `${saved}.png`]) rmSync(file, { force: true });
  }
}

async function describePage(
  { settings: { scrub } }: Probe,
  page: Page,
  decision: 'approve' | 'decline',
): Promise<Finding> {
  const saved = savedAs(decision);
  mkdirSync(OUTPUT.doctor, { recursive: true });
  writeFileSync(`${saved}.html`, scrub(await page.content()));
  const picture = await maskedScreenshot(page, (text) => scrub(text) !== text);
  if (picture) writeFileSync(`${saved}.png`, picture);
  const buttons = await page
    .locator(CLICKABLE)
    .filter({ visible: true })
    .evaluateAll((elements: HTMLElement[]) =>
      elements.slice(0, 30).map((element) => {
        const tag = element.tagName.toLowerCase();
        const value = element.getAttribute('value') ?? '';
        const text = (element.textContent ?? '').replace(/\s+/g, ' ').trim();
        const selector =
          tag === 'input' ? `input[value=${JSON.stringify(value)}]` : `${tag}:has-text(${JSON.stringify(text)})`;
        return { label: text || value, hints: `${text} ${value} ${element.id}`, selector };
      }),
    );
  // "Do not pay" has the words of both.
  const meant = (hints: string): string | false =>
    WORDS.decline.test(hints) ? 'decline' : WORDS.approve.test(hints) && 'approve';
  const guess = buttons.find(({ hints }) => meant(hints) === decision)?.selector;
  const listed = buttons.map(({ label, selector }) => `  ${JSON.stringify(label)}: ${selector}`).join('\n') || '  none';
  return miss(
    `pages.ideal.${decision} matches no single button. The page is saved as ${saved}.html and .png. Its buttons:\n${listed}`,
    {
      pages: { ideal: { [decision]: guess ?? 'one of the selectors above' } },
    },
  );
}
