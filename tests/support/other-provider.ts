import { METHODS } from '../../helpers/settings/methods';
import { onAnswer, onPayments, ROUTES, together, without } from './proxy';

// Proxy handlers that turn the stand-in into a provider which differs from each guess that a sandbox file can correct.

const refusal = (status, message) => ({ status, body: JSON.stringify({ messages: [message] }) });
const html = (body) => ({ status: 200, headers: { 'content-type': 'text/html' }, body: `<!doctype html>${body}` });

/** Lets `edit` change a request's JSON, or return a message with which the request is refused. */
const onBody = (route, edit) => (call, forward) => {
  if (!route.test(call.route) || !call.body.startsWith('{')) return forward();
  const json = JSON.parse(call.body);
  const message = edit(json, call);
  return message ? refusal(400, message) : forward({ ...call, body: JSON.stringify(json) });
};

/** Replaces `ours` with `theirs` in every answer, and back again in the URL of each request. */
const renamed = (ours, theirs) => async (call, forward) => {
  const answer = await forward({
    ...call,
    url: call.url.replace(theirs, ours),
    route: call.route.replace(theirs, ours),
  });
  const { location } = answer.headers ?? {};
  const headers = { ...answer.headers, ...(location && { location: location.replace(ours, theirs) }) };
  return { ...answer, headers, body: answer.body?.replaceAll(ours, theirs) };
};

/** Replaces the form on a bank's page with `first`. `next` maps a posted form to a decision, or to the next page. */
export const page = (address, first, next) => async (call, forward) => {
  if (!call.route.includes(address)) return forward();
  if (call.method === 'GET') {
    const answer = await forward();
    return { ...answer, body: answer.body.replace(/<form.*<\/form>/s, first) };
  }
  const step = next(new URLSearchParams(call.body));
  return step.startsWith('<') ? html(step) : forward({ ...call, body: `decision=${step}` });
};

const form = (controls) => `<form method="post">${controls}</form>`;
const codes = ['017', '900', '000'].map((code) => `<input type="submit" name="code" value="${code}">`);

export const codeButtons = page(
  'idealbanksimulator',
  form(codes.join('')),
  (sent) => ({ '000': 'approve', '017': 'decline' })[sent.get('code')] ?? '<p>System error</p>',
);

/** A page that takes three clicks, and whose "Accept" button sends nothing. */
const listAndTwoButtons = page(
  'PAYPAL.html',
  form(`<select name="result"><option value="">-</option><option>B</option><option>A</option></select>
    <button name="go" value="reset">Accept</button><button name="go" value="send">Verzenden</button>`),
  (sent) => {
    const decision = { A: 'approve', B: 'decline' }[sent.get('result')];
    if (!decision || sent.get('go') === 'reset') return '<p>Nothing was sent.</p>';
    if (sent.has('sure')) return decision;
    return form(`<input type="hidden" name="result" value="${sent.get('result')}"><button name="sure">Verder</button>`);
  },
);

/** The page of a method that the harness does not know. Its ids are new with each payment. */
const radioButtons = (call, forward) => {
  const radio = (value, label) =>
    `<label><input type="radio" name="r" id="r${crypto.randomUUID()}" value="${value}">${label}</label>`;
  const controls = form(`${radio(1, 'Ei')}${radio(2, 'Kyllä')}<button>OK</button>`);
  const next = (sent) => ({ 1: 'decline', 2: 'approve' })[sent.get('r')] ?? '<p>Valitse</p>';
  return page('PAYSAFECARD.html', controls, next)(call, forward);
};

const menuWithoutBackLink = async (call, forward) => {
  const answer = await forward();
  if (!call.route.includes('/ps/menu')) return answer;
  const button = (_link, href) => `<button data-to="${href}" onclick="location = this.dataset.to">Sluiten</button>`;
  return { ...answer, body: answer.body.replace(/<a class="backBtn" href="([^"]*)">[^<]*<\/a>/, button) };
};

const UNDOCUMENTED_REFUSAL = /already (in use|paid)|outside the auth|left to refund|The token is|'account'|no capture/;
const otherStatuses = async (_call, forward) => {
  const answer = await forward();
  return answer.status >= 400 && UNDOCUMENTED_REFUSAL.test(answer.body) ? { ...answer, status: 422 } : answer;
};

const automationNeedsCredentials = (call, forward) =>
  /ps_sim\/(wait-for|3ds|api)\//.test(call.route) && !call.headers.authorization ? refusal(401, 'Sign in') : forward();

const tokenPagesOfFive = async (call, forward) => {
  const page = /tokens\?page=(\d+)/.exec(call.url)?.[1];
  if (page === undefined) return forward();
  const answer = await forward({ ...call, url: call.url.replace(/\d+$/, String(Math.floor(page / 2))) });
  const first = (page % 2) * 5;
  return answer.status === 200
    ? { ...answer, body: JSON.stringify(JSON.parse(answer.body).slice(first, first + 5)) }
    : answer;
};

const otherRequests = [
  onBody(ROUTES.start, (body) => {
    const expiry = body.card_details?.plain_card_details?.card_expiry;
    if (expiry && String(expiry.year).length !== 4) return 'The card is not valid';
    if (expiry) expiry.year = expiry.year.slice(2);
    if (body.method === 'IDEAL' && !body.ideal_details?.issuer_id) return "'ideal_details.issuer_id' may not be null";
    if (body.method === 'BANK_TRANSFER' && !body.shopper_email) return "Property 'shopper_email' may not be null";
    if (body.three_ri_authentication) return 'The request is not valid';
    Object.assign(body, body.card_details?.three_ri_authentication && body.card_details);
    if (body.three_ri_authentication) delete body.card_details;
    if (body.method === 'NEW_WALLET') body.method = 'PAYSAFECARD';
    delete body.shopper_email;
  }),
  onBody(/authenticate$/, (body) => 'force_authentication' in body && 'Unknown property'),
];

const otherAnswers = [
  onPayments((payment) => {
    Object.assign(payment, { credits: payment.refunds, refunds: undefined });
    if (payment.method === 'PAYSAFECARD') payment.method = 'NEW_WALLET';
  }),
  onAnswer(/\/payments\/methods$/, (listed) =>
    listed.map((entry) => (entry.method === 'PAYSAFECARD' ? { method: 'NEW_WALLET' } : entry)),
  ),
  onAnswer(/GET .*\/tokens(\/|$)/, (json) => {
    for (const token of [json].flat()) token.state = { NEW: 'PENDING', INVALID: 'DELETED' }[token.state] ?? token.state;
  }),
];

const STILL_OFFERED = ['PAYPAL', 'SEPA_DIRECT_DEBIT'];
const FURTHER_METHODS = METHODS.filter(({ isOptIn }) => isOptIn).map(({ name }) => name);
export const LACKING = ['AMEX', 'CBC', ...FURTHER_METHODS.filter((name) => !STILL_OFFERED.includes(name))];

export const NOT_NEEDED = [...FURTHER_METHODS, 'BANCONTACT', 'V_PAY', 'MAESTRO', 'AMEX', 'POINT_OF_SALE'];
/** Shortens a doctor's run, since it experiments with each method that the account offers. */
export const fewMethods = without([...NOT_NEEDED, 'PAYPAL_EXPRESS_CHECKOUT']);

export const OTHER_PROVIDER = together([
  otherStatuses,
  automationNeedsCredentials,
  renamed('idealbanksimulator.jsf', 'issuer/choose.xhtml'),
  without(LACKING),
  ...otherRequests,
  ...otherAnswers,
  tokenPagesOfFive,
  codeButtons,
  listAndTwoButtons,
  radioButtons,
  menuWithoutBackLink,
]);

/** Stand-in options that swap the two cards of the smoke flows, and refuse three of our made-up card numbers. */
export const OTHER_OPTIONS = {
  capture: 'none',
  cards: {
    '5555555555554550': 'challenge',
    '4111111111111111': 'v1',
    '4000000000001000': 'refused',
    '4000000000001018': 'refused',
    '4000000000001034': 'refused',
  },
};
