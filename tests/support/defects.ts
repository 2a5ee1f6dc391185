import { accepting, onAnswer, onPayments, onRequest, ROUTES } from './proxy';

const approving = (body) => body.replace('"N"', '"Y"').replace('"approve_payment":false', '"approve_payment":true');
const renamed = (from, to) => (object) => {
  object[to] = object[from];
  delete object[from];
};
const withoutLink = (purpose) =>
  onAnswer(ROUTES.start, (started) => ({ ...started, urls: started.urls?.filter((link) => link.purpose !== purpose) }));
const OUTCOME = 'wrong payment outcome';
const DRIFT = 'contract drift';
const wronglyAccepted = (call) => RegExp(`^${call}: the provider accepted a request that it must refuse.\n`);

/** Plays a provider that accepts any PaRes, by swapping it for one that the bank did issue. */
function takingAnyPaRes() {
  let link = {};
  return async (call, forward) => {
    if (call.route.endsWith('returnFromAuthorization')) {
      const generate = {
        ...call,
        url: `/ps_sim/3ds/v1/pares-generator/${link.MD}`,
        body: JSON.stringify({ pareq: link.PaReq }),
      };
      return forward({ ...call, body: String(new URLSearchParams({ PaRes: (await forward(generate)).body })) });
    }
    const answer = await forward(call);
    if (ROUTES.start.test(call.route)) link = JSON.parse(answer.body).urls[0].parameters;
    return answer;
  };
}

const paying = '{"id":"pid1234567890t","status":"AUTHORIZED"}';

/** For each provider defect: its name, how a proxy plays it, the flow that must catch it, the failure class and message. */
export const DEFECTS = [
  [
    'a declined 3DS v1 is authorized',
    onRequest(/pares-generator/, approving),
    'a failed 3DS v1 challenge',
    OUTCOME,
    /^The payment settled as AUTHORIZED.\nExpected: CANCELED.*\nReceived: AUTHORIZED/,
  ],
  [
    'a declined 3DS v2 is authorized',
    onRequest(/complete-authentication/, approving),
    'a failed 3DS v2 challenge',
    OUTCOME,
    /^The payment settled as AUTHORIZED.\nExpected: CANCELED/,
  ],
  [
    'an approved KBC payment is canceled',
    onRequest(/generators\/kbc/, (body) => body.replace('true', 'false')),
    'an approved KBC',
    OUTCOME,
    /^The payment settled as CANCELED.\n.*\nReceived: CANCELED.*\nReason: +Refused in online banking\nPayment: +pid\d{10}t/,
  ],
  [
    'the amount is one cent off',
    onPayments((payment) => payment.authorization.amount--),
    'a Visa card is',
    OUTCOME,
    /^The payment has the wrong amount: EUR 19.98.\n/,
  ],
  [
    'the currency is wrong',
    onPayments((payment) => Object.assign(payment.authorization, { currency: 'USD' })),
    'a Visa card is',
    OUTCOME,
    /^The payment has the wrong currency: USD 19.99./,
  ],
  [
    'wait-for answers 204 while pending',
    onPayments((payment) => Object.assign(payment.authorization, { state: 'AUTHORIZATION_REQUESTED' })),
    'a Visa card is',
    DRIFT,
    /^wait-for answered 204 while the payment is still pending.\n/,
  ],
  [
    'wait-for never answers 204',
    (call, forward) => (ROUTES.waitFor.test(call.route) ? { status: 408 } : forward()),
    'a Visa card is',
    DRIFT,
    /^The payment is final, but wait-for did not answer 204 in 1.5 s.\n/,
  ],
  [
    'a payment never settles',
    (call, forward) => (/complete-authentication/.test(call.route) ? { status: 204 } : forward()),
    'a Visa card is',
    'sandbox unavailable',
    /^Timed out: the payment is still pending after 1.5 s.\n/,
  ],
  [
    'a payment ends in a state never seen before',
    onPayments((payment) => Object.assign(payment.authorization, { state: 'ON_HOLD' })),
    'a Visa card is',
    OUTCOME,
    /^The payment settled as ON_HOLD.\n/,
  ],
  [
    'the order loses its payment',
    onAnswer(ROUTES.readOrder, (order) => ({ ...order, payments: undefined })),
    'a Visa card is',
    DRIFT,
    /^Read the order: payment pid\d{10}t is not in "payments", which is missing or empty.$/,
  ],
  ['a forged PaRes is accepted', takingAnyPaRes(), 'a forged PaRes', OUTCOME, /^The payment is AUTHORIZED.\n/],
  [
    'a deleted token pays',
    accepting(ROUTES.start, 201, paying),
    'a deleted token',
    DRIFT,
    wronglyAccepted('Start a payment'),
  ],
  [
    "another shopper's token pays",
    accepting(ROUTES.start, 201, paying),
    'another shopper',
    DRIFT,
    wronglyAccepted('Start a payment'),
  ],
  [
    'deleting a token does nothing',
    (call, forward) => (call.method === 'DELETE' ? { status: 200 } : forward()),
    'a deleted token',
    OUTCOME,
    /^The token is VALID.\nExpected: DELETED\nReceived: VALID/,
  ],
  [
    'the first page of tokens is lost',
    (call, forward) =>
      forward({ ...call, url: call.url.replace(/page=(\d+)/, (_, page) => `page=${Number(page) + 1}`) }),
    'tokens are listed',
    DRIFT,
    /^As the provider documents: every page\n/,
  ],
  [
    'a capture above the amount is accepted',
    accepting(ROUTES.capture, 201),
    'a capture above the amount',
    DRIFT,
    wronglyAccepted('Capture the payment'),
  ],
  [
    'a second capture is accepted',
    accepting(ROUTES.capture, 201),
    'refuses another capture',
    DRIFT,
    wronglyAccepted('Capture the payment'),
  ],
  [
    'a partial capture takes everything',
    onRequest(ROUTES.capture, () => '{}'),
    'a partial capture',
    OUTCOME,
    /^The payment is not left with one capture of EUR 7.50[\s\S]*EUR 19.99 CAPTURED/,
  ],
  [
    'a new capture leaves the old one standing',
    onPayments((payment) =>
      payment.captures?.map((capture) => capture.state === 'CANCELED' && Object.assign(capture, { state: 'NEW' })),
    ),
    'a partial capture',
    OUTCOME,
    /^The payment is not left with one capture of EUR 7.50[\s\S]*captures: EUR 19.99 NEW, EUR 7.50/,
  ],
  [
    'a refund before capture is accepted',
    accepting(ROUTES.refund, 201),
    'a refund before capture',
    DRIFT,
    wronglyAccepted('Refund the payment'),
  ],
  [
    'a refund is carried out twice',
    async (call, forward) => (ROUTES.refund.test(call.route) ? (await forward()) && forward() : forward()),
    'refunded in parts',
    OUTCOME,
    /^The payment is not refunded EUR 5.00[\s\S]*refunds: EUR 5.00 \w+, EUR 5.00/,
  ],
  [
    'reconciling does nothing',
    (call, forward) => (/payment-paid/.test(call.route) ? { status: 200 } : forward()),
    'paid when reconciled',
    OUTCOME,
    /^The payment is not paid.\n[\s\S]*SHOPPER_PENDING/,
  ],
  [
    'the FALLBACK link is missing',
    withoutLink('FALLBACK'),
    'the shopper confirms is',
    DRIFT,
    /^Start a payment: payment pid\d{10}t waits for a push, but "urls" has no FALLBACK link.$/,
  ],
  [
    'the 3DS v2 link is missing',
    withoutLink('IFRAME'),
    'a passed 3DS v2',
    DRIFT,
    /^Start a payment: payment pid\d{10}t is REDIRECTED_FOR_AUTHENTICATION, but "urls" has no REDIRECT or IFRAME link.$/,
  ],
  [
    'a field of the order is renamed',
    onPayments((payment) => renamed('state', 'status')(payment.authorization)),
    'a Visa card is',
    DRIFT,
    /^Read the order: in the response, "payments\[0\].authorization.state" is missing.$/,
  ],
  [
    'an amount comes as text',
    onAnswer(ROUTES.readOrder, (order) => ({ ...order, amount: String(order.amount) })),
    'a Visa card is',
    DRIFT,
    /^Read the order: in the response, "amount" should be of type number, but is string.$/,
  ],
  [
    'the 3DS v1 card takes v2',
    onRequest(ROUTES.start, (body) => body.replace('5555555555554550', '5100000000000008')),
    'a passed 3DS v1',
    'set-up',
    /^The card took another 3DS path than the flow needs. Change cards.threeDs1 in the sandbox file/,
  ],
  [
    'a link leads to production',
    onAnswer(ROUTES.start, (started) => ({
      ...started,
      urls: [{ ...started.urls[0], url: 'https://secure.docdatapayments.com/ps/x' }],
    })),
    'a Visa card is',
    'set-up',
    /^Start a payment: the provider returned a URL that is on secure.docdatapayments.com, which is production and always refused$/,
  ],
];

function everyObject(value, change) {
  if (Array.isArray(value)) return value.map((entry) => everyObject(entry, change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(change(Object.entries(value).map(([key, field]) => [key, everyObject(field, change)])));
}
const onEveryObject = (change) => onAnswer(ROUTES.anyJson, (json) => everyObject(json, change));

/** Changes to the provider's answers on which no flow may fail. */
export const HARMLESS = {
  'keys in upper case': onEveryObject((entries) => entries.map(([key, value]) => [key.toUpperCase(), value])),
  'extra fields': onEveryObject((entries) => [...entries, ['added_later', 'x']]),
  'keys in another order': onEveryObject((entries) => entries.reverse()),
  'null for what is absent': onEveryObject((entries) => [
    ...['urls', 'payments', 'captures', 'refunds', 'reason', 'confidence', 'parameters', 'considered_safe'].map(
      (key) => [key, null],
    ),
    ...entries,
  ]),
  'an unknown payment method': onAnswer(/payments\/methods$/, (methods) => [
    { method: 'NEXT_YEARS_WALLET', wallet: {} },
    ...methods,
  ]),
  'payments and links in another order': onAnswer(
    ROUTES.anyJson,
    (json) => void (json.payments ?? json.urls)?.reverse(),
  ),
};
