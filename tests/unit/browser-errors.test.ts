import { isBrowserError, setUpCauseOf, urlBlockedByCsp } from '../../helpers/browser/browser-errors';
import { expect, test } from '../support/fixtures';

const CODES = ['target-closed', 'navigation-interrupted', 'aborted', 'form-resubmission', 'framing-refused'];

for (const [message, codes] of [
  ['page.reload: Target page, context or browser has been closed', ['target-closed']],
  ['frame.evaluate: Frame was detached', ['target-closed']],
  ['page.evaluate: Execution context was destroyed, most likely because of a navigation', ['navigation-interrupted']],
  ['page.goto: Navigation to "a" is interrupted by another navigation to "b"', ['navigation-interrupted']],
  ['page.reload: Protocol error (Page.reload): Not attached to an active page', ['navigation-interrupted']],
  ['page.goto: net::ERR_ABORTED; maybe frame was detached?', ['target-closed', 'aborted']],
  ['page.goBack: net::ERR_CACHE_MISS', ['form-resubmission']],
  ['net::ERR_BLOCKED_BY_RESPONSE', ['framing-refused']],
  ['page.goto: net::ERR_CONNECTION_REFUSED', []],
]) {
  test(`the codes of "${message}"`, () => {
    expect(CODES.filter((code) => isBrowserError(new Error(message), code))).toEqual(codes);
  });
}

const BANK = 'https://bank.example/';
const VIOLATES = 'violates the following Content Security Policy directive';

for (const [what, text, url] of [
  ['a blocked frame', `Framing '${BANK}' ${VIOLATES}`, BANK],
  ['a blocked form, in an older Chromium', `Refused to send form data to '${BANK}' because it ${VIOLATES}`, BANK],
  ['a report-only policy', `Framing '${BANK}' violates the following report-only Content Security Policy`, undefined],
  ['a blocked image', `Loading the image '${BANK}' ${VIOLATES}`, undefined],
]) {
  test(`the console message about ${what} gives ${url ? 'the' : 'no'} blocked URL`, () => {
    expect(urlBlockedByCsp(text)).toBe(url);
  });
}

for (const [text, option] of [
  ['net::ERR_CERT_AUTHORITY_INVALID', 'ignoreHTTPSErrors'],
  ['SEC_ERROR_UNKNOWN_ISSUER', 'ignoreHTTPSErrors'],
  ['net::ERR_BAD_SSL_CLIENT_AUTH_CERT', 'clientCertificates'],
  ['net::ERR_PROXY_CONNECTION_FAILED', 'HTTPS_PROXY'],
  ['net::ERR_TUNNEL_CONNECTION_FAILED', 'HTTPS_PROXY'],
  ['net::ERR_INVALID_AUTH_CREDENTIALS', 'httpCredentials'],
]) {
  test(`${text} is a matter of ${option}`, () => {
    expect(setUpCauseOf(new Error(`page.goto: ${text} at https://shop.localhost/`))).toContain(option);
  });
}

test('a refused connection has no cause in the set-up', () => {
  expect(setUpCauseOf(new Error('page.goto: net::ERR_CONNECTION_REFUSED at https://shop.localhost/'))).toBeUndefined();
});
