import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { Payment } from './model';

export interface Link {
  purpose: 'REDIRECT' | 'IFRAME' | 'HIDDEN_IFRAME' | 'FALLBACK';
  method: 'GET' | 'POST';
  url: string;
  order: number;
  parameters?: Record<string, string>;
}

/**
 * Builds the URLs in responses. They are for a browser on this machine, whatever host name the caller used.
 * Bank pages are on `localhost`, which is a different site from the API's `127.0.0.1`.
 */
export class Links {
  readonly api: string;
  readonly bank: string;

  constructor(c: Context) {
    // Use the port that the caller used, so that a proxy in front of the stand-in also sees the browser.
    const calledPort = /^(?:127\.0\.0\.1|localhost):(\d+)$/.exec(c.req.header('host') ?? '')?.[1];
    const port = calledPort ?? (c.env as HttpBindings).incoming.socket.localPort;
    this.api = `http://127.0.0.1:${port}`;
    this.bank = `http://localhost:${port}`;
  }

  returnToProvider(payment: Payment, extra: Record<string, string> = {}): string {
    return `${this.api}/ps/returnFromAuthorization?${new URLSearchParams({ paymentReference: payment.reference, ...extra })}`;
  }

  threeDs1(payment: Payment): Link[] {
    const url = `${this.bank}/ps_sim/3dsecureauthentication.jsf?data=${payment.card?.base64}`;
    const parameters = { MD: payment.digits, TermUrl: this.returnToProvider(payment), PaReq: payment.challenge };
    return [{ purpose: 'REDIRECT', method: 'POST', url, order: 1, parameters }];
  }

  /** Lists the links in reverse `order`, to catch a client that picks them by position. */
  threeDs2(payment: Payment): Link[] {
    const transaction = payment.card?.transaction;
    const url = `${this.api}/ps/api/public/3dsv2/v1/transactions/${transaction}/references/${payment.digits}/authenticate`;
    if (payment.card?.path === 'no-fingerprint') return [{ purpose: 'IFRAME', method: 'POST', url, order: 1 }];
    // Like the sandbox's sample, this does not decode to valid JSON.
    const threeDSMethodData = Buffer.from(`{'threeDSServerTransID':'${transaction}"}`).toString('base64');
    const fingerprint = `${this.bank}/ps_sim/nca_sim/finger_print`;
    return [
      { purpose: 'IFRAME', method: 'POST', url, order: 2 },
      { purpose: 'HIDDEN_IFRAME', method: 'POST', url: fingerprint, order: 1, parameters: { threeDSMethodData } },
    ];
  }

  challenge(payment: Payment): Link[] {
    const url = `${this.bank}/ps_sim/nca_sim/challenge`;
    return [{ purpose: 'IFRAME', method: 'POST', url, order: 1, parameters: { creq: payment.challenge } }];
  }

  kbc({ method, challenge }: Payment): Link[] {
    const query = { langWebSite: 'N', olpId: 'standin', olpCtx: challenge, olpVer: '3.0', olpCompany: method };
    const url = `${this.bank}/ps_sim/kbcacquirersimulator.jsf?${new URLSearchParams(query)}`;
    return [{ purpose: 'REDIRECT', method: 'GET', url, order: 1 }];
  }

  kbcReturn(payment: Payment, approved: boolean): string {
    const olpCtx = payment.answers[approved ? 'approved' : 'declined'];
    return this.returnToProvider(payment, { checkDigitId: payment.digits, olpCtx, olpSrc: 'user' });
  }

  ideal(payment: Payment, purpose: 'REDIRECT' | 'FALLBACK'): Link[] {
    const query = new URLSearchParams({
      trxid: `80000${payment.digits}`,
      ec: payment.digits,
      returnUrl: this.idealReturn(payment),
      transactionCallbackUrl: `${this.api}/ps/api/public/integrations/v1/ideal/callback/transaction`,
    });
    return [{ purpose, method: 'GET', url: `${this.bank}/ps_sim/idealbanksimulator.jsf?${query}`, order: 1 }];
  }

  /** Links to our own bank page, for the methods that have no documented simulator. */
  genericPage({ method, challenge }: Payment): Link[] {
    const url = `${this.bank}/ps_sim/standin/${method}.html?${new URLSearchParams({ token: challenge })}`;
    return [{ purpose: 'REDIRECT', method: 'GET', url, order: 1 }];
  }

  idealReturn(payment: Payment): string {
    return this.returnToProvider(payment, { checkDigitId: payment.reference });
  }
}
