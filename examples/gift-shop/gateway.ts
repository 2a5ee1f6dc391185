import type { ProviderAccount } from 'checkout-harness';

export interface Link {
  purpose: string;
  method: string;
  url: string;
  parameters?: Record<string, string>;
}

export interface Transfer {
  state: string;
  amount: number;
}

export interface Attempt {
  id: string;
  authorization: { state: string; amount: number };
  captures?: Transfer[];
  refunds?: Transfer[];
  chargebacks?: Transfer[];
}

export interface SavedBank {
  token_key: string;
  state: string;
  additional_ideal_token_details?: { masked_iban: string; issuer_name: string; issuer_logo_url: string };
}

const TRIES = 3;

/** The provider has found a request invalid, so sending it again is of no use. */
export class Refusal extends Error {}

/** Runs a job again if the provider fails or does not answer. The job must be safe to repeat. */
export async function retrying<T>(job: (isRetry: boolean) => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await job(tries > 1);
    } catch (error) {
      if (error instanceof Refusal || tries === TRIES) throw error;
    }
  }
}

/** The shop's own small client for the provider. */
export class Gateway {
  constructor(private readonly account: ProviderAccount) {}

  async call<T>(route: string, body?: object): Promise<T> {
    const { baseUrl, merchantKey, username, password } = this.account;
    const response = await fetch(`${baseUrl}/ps/api/public/v1/merchants/${merchantKey}/${route}`, {
      method: body ? 'POST' : 'GET',
      headers: {
        authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`,
        'content-type': 'application/json',
      },
      body: body && JSON.stringify(body),
    });
    if (response.ok) return JSON.parse((await response.text()) || '{}') as T;
    const message = `The provider answered ${response.status}: ${await response.text()}`;
    throw response.status < 500 ? new Refusal(message) : new Error(message);
  }
}
