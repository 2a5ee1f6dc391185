import { setTimeout as pause } from 'node:timers/promises';
import type { BrowserContext, Frame, Request } from '@playwright/test';
import { bankStepOfNavigation } from '../bank-steps';
import type { BankStep } from '../bank-steps/kind';
import { FlowError } from '../errors';
import type { Connection } from '../provider/connection';
import type { Navigation } from '../provider/links';
import type { CardPath } from '../settings/cards';
import type { Alarm } from './alarm';
import { checkAnswered } from './answered';

export interface Arrival {
  step: BankStep;
  /** The frame that shows the bank's page. */
  frame?: Frame;
}

function navigationOf(request: Request): Navigation {
  const isForm = request.method() === 'POST';
  return {
    url: request.url(),
    fields: isForm ? Object.fromEntries(new URLSearchParams(request.postData() ?? '')) : undefined,
  };
}

/** Reads a payment's course from the browser's requests, since any shop may have started it. */
export class Traffic {
  private fingerprinted = false;
  private authenticateCalls = 0;
  /** Resolves when the browser sets out for a bank. */
  readonly bankRequest: Promise<{ step: BankStep; request: Request }>;
  private onRequest: (request: Request) => void = () => {};

  constructor(
    private readonly context: BrowserContext,
    private readonly connection: Connection,
    alarm: Alarm,
  ) {
    this.bankRequest = new Promise((resolve) => {
      this.onRequest = (request) => {
        if (request.method() === 'POST' && /\/3dsv2\/.*\/authenticate\b/.test(request.url())) {
          this.authenticateCalls++;
          checkAnswered(request, "The page's 3DS v2 authenticate call").catch((error: unknown) => {
            // A call that got no answer may have been blocked or left by the shop, which is reported as such.
            if (!request.failure()) alarm.raise(error);
          });
        }
        if (!request.isNavigationRequest()) return;
        const navigation = navigationOf(request);
        this.fingerprinted ||= navigation.fields?.threeDSMethodData !== undefined;
        const step = bankStepOfNavigation(navigation, connection.sandbox);
        if (step) resolve({ step, request });
      };
    });
    context.on('request', this.onRequest);
  }

  stop(): void {
    this.context.off('request', this.onRequest);
  }

  /** Resolves when a bank's page has loaded. */
  async arrivalAtBank(signal: AbortSignal, timeoutMs: number): Promise<Arrival> {
    const { step, request } = await this.bankRequest;
    for (const url of step.kind === '3ds1' ? [request.url(), step.termUrl] : [request.url()]) {
      const refusal = this.connection.refusalOf(url);
      if (refusal) throw new FlowError('set-up', `The browser was sent to a bank URL that ${refusal}`);
    }
    const silence = pause(timeoutMs, undefined, { signal }).then(() => {
      throw new FlowError('sandbox unavailable', `The bank's page did not load within ${timeoutMs / 1000} s.`);
    });
    await Promise.race([loaded(request, signal), silence]);
    return { step, frame: request.frame() };
  }

  cardPath({ kind }: BankStep): CardPath {
    if (kind === '3ds1') return this.authenticateCalls > 0 ? 'v1-fallback' : 'v1';
    if (this.authenticateCalls > 1) return 'soft-decline';
    if (kind === '3ds2') return this.fingerprinted ? 'challenge' : 'no-fingerprint';
    return this.authenticateCalls > 0 ? 'frictionless' : 'no-3ds';
  }
}

async function loaded(request: Request, signal: AbortSignal): Promise<void> {
  let last = request;
  for (let next: Request | null = request; next; next = next.redirectedTo()) {
    last = next;
    await checkAnswered(next, "The bank's page");
  }
  const { origin } = new URL(last.url());
  await request
    .frame()
    .waitForURL((url) => url.origin === origin, { waitUntil: 'domcontentloaded', timeout: 0, signal });
}
