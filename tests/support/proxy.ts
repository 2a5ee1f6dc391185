import { text } from 'node:stream/consumers';
import { Agent, request as send } from 'undici';
import { listen } from '../../helpers/basics/listen';

/**
 * Starts a proxy between the harness and a stand-in. `play(call, forward)` may change the call, answer it itself, or change
 * the answer. The stand-in's links point at the proxy, so `play` sees the browser's requests too.
 */
export async function startProxy(target, play) {
  const dispatcher = new Agent();
  const forward = async ({ method, url, headers, body }) => {
    const { 'content-length': _length, connection: _connection, ...passedOn } = headers;
    const response = await send(target + url, { method, headers: passedOn, body: body || undefined, dispatcher });
    return { status: response.statusCode, headers: response.headers, body: await response.body.text() };
  };
  const server = await listen(async (request, response) => {
    const { method, url, headers } = request;
    const call = { method, url, headers, body: await text(request), route: `${method} ${url?.split('?')[0]}` };
    try {
      const answer = await play(call, (changed = call) => forward(changed));
      const { 'content-length': _length, 'transfer-encoding': _encoding, ...passedOn } = answer.headers ?? {};
      response.writeHead(answer.status, passedOn).end(answer.body);
    } catch {
      response.destroy();
    }
  });
  return { baseUrl: `http://127.0.0.1:${server.port}`, stop: () => Promise.all([server.stop(), dispatcher.destroy()]) };
}

export const ROUTES = {
  readOrder: /^GET .*\/orders\/\w+$/,
  createOrder: /^POST .*\/orders$/,
  start: /^POST .*\/payments$/,
  capture: /^POST .*\/captures$/,
  refund: /^POST .*\/refunds$/,
  waitFor: /^GET .*\/wait-for\//,
  anyJson: /\/api\//,
};

/** Edits the JSON of each answer on a route, in place or by returning another value. */
export const onAnswer = (route, edit) => async (call, forward) => {
  const answer = await forward(call);
  if (!route.test(call.route) || !/^[[{]/.test(answer.body)) return answer;
  const json = JSON.parse(answer.body);
  return { ...answer, body: JSON.stringify(edit(json, call) ?? json) };
};

/** Edits each payment of an order that is read. */
export const onPayments = (edit) => onAnswer(ROUTES.readOrder, (order) => void order.payments?.forEach(edit));

/** Edits the body of each request on a route. */
export const onRequest = (route, edit) => (call, forward) =>
  forward(route.test(call.route) ? { ...call, body: edit(call.body) } : call);

/** Turns a route's refusals into successes. */
export const accepting =
  (route, status, body = '') =>
  async (call, forward) => {
    const answer = await forward(call);
    return route.test(call.route) && answer.status >= 400 ? { status, body } : answer;
  };

/** Chains several `play` functions. The first sees a call first, and its answer last. */
export const together = (plays) =>
  plays.reduce(
    (outer, inner) => (call, forward) =>
      outer(call, (changed = call) => inner(changed, (last = changed) => forward(last))),
  );

/** Simulates an account without these methods. A test may change the array while the proxy runs. */
export const without = (methods) =>
  together([
    (call, forward) =>
      ROUTES.start.test(call.route) && methods.includes(JSON.parse(call.body).method)
        ? { status: 400, body: '{"messages":["The method is not available"]}' }
        : forward(),
    onAnswer(/\/payments\/methods$/, (listed) => listed.filter(({ method }) => !methods.includes(method))),
  ]);
