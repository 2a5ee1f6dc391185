import { text } from 'node:stream/consumers';
import { listen } from '../../helpers/basics/listen';

// A mock of WooCommerce's REST API. Its fields, statuses and error codes are those that version 10.9.1 answered with.

export const PASSWORD = 'Xk3b Q9wT zLp2 aR7m Vn4c Hy8d';
export const CHECKOUT = { reference: 'order-UI3jo6fpy8-rzUs2', method: 'ideal', shopper: { email: 'a@example.com' } };
export const STATUS_NAMES = {
  pending: 'In afwachting',
  failed: 'Mislukt',
  processing: 'In behandeling',
  completed: 'Afgerond',
};

export const restError = (status, code) => ({ status, json: { code, message: '<b>Fout</b>', data: { status } } });

export const orderWith = (fields = {}) => ({
  id: 30,
  number: '30',
  status: 'pending',
  currency: 'EUR',
  total: '28.970000',
  order_key: 'wc_order_ZrJduslo1YBiy',
  payment_url: 'http://shop.localhost/?page_id=7&betalen=30&pay_for_order=true&key=wc_order_ZrJduslo1YBiy',
  payment_method: 'cm_ideal',
  payment_method_title: 'iDEAL',
  transaction_id: '',
  date_paid_gmt: null,
  date_completed_gmt: null,
  billing: { email: `a+${CHECKOUT.reference}@example.com` },
  meta_data: [{ id: 898, key: 'is_vat_exempt', value: 'no' }],
  line_items: [{ id: 46, quantity: 1, meta_data: [] }],
  coupon_lines: [],
  refunds: [],
  ...fields,
});

export const paidOrderWith = (fields = {}) =>
  orderWith({
    status: 'processing',
    transaction_id: 'pid44t',
    date_paid_gmt: '2026-12-25T14:40:35',
    line_items: [{ id: 46, quantity: 2, meta_data: [{ id: 346, key: '_reduced_stock', value: '2' }] }],
    ...fields,
  });

export const productWith = (fields = {}) => ({
  id: 10,
  name: 'Teapot',
  type: 'simple',
  status: 'publish',
  purchasable: true,
  variations: [],
  stock_status: 'instock',
  ...fields,
});

export const gateway = (id, title, enabled = true) => ({
  id,
  title,
  enabled,
  method_supports: ['products', 'refunds'],
});

const ROUTES = {
  'GET /wc/v3/settings/advanced': [
    { id: 'woocommerce_checkout_page_id', value: '7' },
    { id: 'woocommerce_checkout_order_received_endpoint', value: 'bestelling-ontvangen' },
  ],
  'GET /wp/v2/pages/7': (_query, host) => ({ link: `http://${host}/?page_id=7`, status: 'publish' }),
  'GET /wc/v3/reports/orders/totals': Object.entries(STATUS_NAMES).map(([slug, name]) => ({ slug, name, total: 0 })),
  'GET /wc/v3/payment_gateways': [
    { ...gateway('bacs', 'Bank transfer'), method_supports: ['products'] },
    gateway('cm_ideal', 'iDEAL'),
    gateway('cm_card', 'Credit card', false),
  ],
  'GET /wc/v3/products/10': productWith(),
  'GET /wc/v3/products': [productWith()],
  'GET /wc/v3/orders': [],
  'GET /wc/v3/orders/30/notes': [{ note: 'Betaling via iDEAL (pid44t).' }],
  'POST /wc/v3/orders/30': {},
  'POST /wc/v3/orders/30/refunds': {},
};

/**
 * Starts the mock. `routes` replace its answers: JSON, `{ status, json | body, headers }`, or a function of the query
 * and the host. One under `*` answers every call. Returns the options for `wooCommerce()`, and the calls that were made.
 */
export async function startSite(routes = {}) {
  const calls = [];
  const { port, stop } = await listen(async (request, response) => {
    const query = Object.fromEntries(new URL(request.url, 'http://site').searchParams);
    const route = `${request.method} ${query.rest_route}`;
    const body = await text(request);
    calls.push({ route, query, headers: request.headers, body: body && JSON.parse(body) });
    const isKnown = atob(request.headers.authorization.slice('Basic '.length)) === `qa:${PASSWORD}`;
    const usual = isKnown ? (routes[route] ?? ROUTES[route]) : restError(401, 'incorrect_password');
    const given = routes['*'] ?? usual ?? restError(404, 'rest_no_route');
    const found = typeof given === 'function' ? given(query, request.headers.host) : given;
    const answer = typeof found.status === 'number' ? found : { status: 200, json: found };
    response.writeHead(answer.status, answer.headers).end(answer.body ?? JSON.stringify(answer.json));
  });
  const login = { user: 'qa', applicationPassword: PASSWORD };
  const options = { url: `http://shop.localhost:${port}`, product: 10, gateways: { ideal: 'cm_ideal' }, login };
  return { options, calls, stop };
}
