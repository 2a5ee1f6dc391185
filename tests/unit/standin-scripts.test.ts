import { runInNewContext } from 'node:vm';
import { SAMPLE_BROWSER } from '../../helpers/provider/sample-data';
import { test as base, expect } from '../support/standin';

const VISA = '4111111111111111';
/** Long enough to need a second RSA block. */
const HOLDER = '漢'.repeat(35);
const UNREADABLE = "400: Property 'encrypted_card_details' cannot be decrypted";

const test = base.extend({
  /** A stand-in whose encryption script has been run outside a browser. */
  standin: async ({ standinWith }, use) => {
    const standin = await standinWith();
    const window = {};
    const script = await (await fetch(`${standin.baseUrl}/cse/${standin.merchantKey}`)).text();
    runInNewContext(script, { window, crypto, TextEncoder, btoa });
    await use({ ...standin, encrypt: (number) => window.cseEncrypt(HOLDER, number, '03', '40', '123') });
  },
});

const encrypted = (data) => ({
  method: 'VISA',
  card_details: { browser_information: SAMPLE_BROWSER, encrypted_card_details: { data } },
});

test('the encryption script is served under the user name too, and is never cached', async ({ standinWith }) => {
  const { baseUrl, username } = await standinWith();
  const { status, headers } = await fetch(`${baseUrl}/cse/${username}`);

  expect([status, headers.get('cache-control')]).toEqual([200, 'no-store']);
});

test('another account has no encryption script', async ({ standinWith }) => {
  expect((await fetch(`${(await standinWith()).baseUrl}/cse/another`)).status).toBe(404);
});

test('one card encrypts differently each time', ({ standin: { encrypt } }) => {
  expect(encrypt(VISA)).not.toBe(encrypt(VISA));
});

test('an encrypted card does not contain its number', ({ standin: { encrypt } }) => {
  expect(atob(encrypt(VISA))).not.toContain('1111');
});

test('an encrypted 3DS v2 card goes on to authenticate', async ({ standin: { start, encrypt } }) => {
  expect((await start(encrypted(encrypt(VISA)))).next.step).toBe('authenticate');
});

test('an encrypted card that is always refused is canceled', async ({ standin: { start, encrypt } }) => {
  expect((await start(encrypted(encrypt('4000000000001042')))).status).toBe('CANCELED');
});

test('an encrypted card has to pass the Luhn check', async ({ standin: { start, encrypt } }) => {
  await expect(start(encrypted(encrypt('4111111111111112')))).rejects.toThrow(
    "400: Property 'card_number' is not a valid card number",
  );
});

test('a damaged encrypted card is refused', async ({ standin: { start, encrypt } }) => {
  await expect(start(encrypted(encrypt(VISA).slice(4)))).rejects.toThrow(UNREADABLE);
});

test('another stand-in cannot decrypt the card', async ({ standin: { encrypt }, standinWith }) => {
  await expect((await standinWith()).start(encrypted(encrypt(VISA)))).rejects.toThrow(UNREADABLE);
});
