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
    if (!response.ok) throw new Error(`The provider answered ${response.status}: ${await response.text()}`);
    return JSON.parse((await response.text()) || '{}') as T;
  }
}
