import type { Page } from '@playwright/test';
import { drift } from '../../../helpers/provider/responses';
import { SAMPLE_BROWSER } from '../../../helpers/provider/sample-data';
import type { Card } from '../../../helpers/settings/cards';
import type { ProviderBrowser } from '../pages/provider-browser';
import type { Probe } from '../probe';
import { asking } from '../questions';
import { runWithRemedies } from '../remedies';

const OPERATION = 'Encrypt the card';
const QUESTION = 'Is client-side encryption, by the /cse/ script, enabled for this account?';

/** Encrypts a card with the provider's script, as a shop's page would, and pays with the result. */
export async function checkEncryption(probe: Probe, browser: ProviderBrowser, card: Card): Promise<void> {
  const data = await browser.visit({ url: browser.shopUrl }, ({ page }) =>
    asking(QUESTION, encrypt(probe, page, card)),
  );
  const details = { browser_information: SAMPLE_BROWSER, encrypted_card_details: { data } };
  await runWithRemedies(probe, 'card', async (each) => {
    const order = await each.orderFor(card.brand);
    const { payment } = await each.track(order, () =>
      asking(QUESTION, each.provider.startPayment(order.key, { method: card.brand, card_details: details })),
    );
    await each.answerAndSettle(payment);
  });
}

async function encrypt({ connection, settings }: Probe, page: Page, card: Card): Promise<string> {
  const { number, expiry, securityCode } = card;
  const fields = ['Test Shopper', number, expiry.month, expiry.year, securityCode];
  const given = { url: connection.encryptionScriptUrl, fields, timeoutMs: settings.timeouts.pageMs };
  const result = await page.evaluate(loadAndEncrypt, given);
  if ('data' in result) return result.data;
  throw drift(OPERATION, `the provider's /cse/ script ${result.problem}.`);
}

/** Runs in the page. */
async function loadAndEncrypt(given: {
  url: string;
  fields: string[];
  timeoutMs: number;
}): Promise<{ data: string } | { problem: string }> {
  const hasLoaded = await new Promise<boolean>((resolve) => {
    const handlers = { onload: () => resolve(true), onerror: () => resolve(false) };
    document.head.append(Object.assign(document.createElement('script'), { src: given.url }, handlers));
    setTimeout(resolve, given.timeoutMs, false);
  });
  if (!hasLoaded) return { problem: 'did not load' };
  const { cseEncrypt } = window as { cseEncrypt?: (...card: string[]) => unknown };
  if (typeof cseEncrypt !== 'function') return { problem: 'gives no cseEncrypt' };
  try {
    const data = cseEncrypt(...given.fields);
    return typeof data === 'string' && data ? { data } : { problem: 'gives a cseEncrypt that returns no text' };
  } catch (error) {
    return { problem: `gives a cseEncrypt that throws ${error}` };
  }
}
