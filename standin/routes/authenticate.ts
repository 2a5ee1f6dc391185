import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { found } from '../errors';
import { Links } from '../links';
import { readJson } from '../request';
import { applyBankAnswer } from '../settlement';
import { startChallenge } from '../start-payment';
import type { StandinState } from '../state';
import * as v from '../validation';

const authenticateBody = v.object({
  browser_info: v.object({
    java_enabled: v.boolean,
    java_script_enabled: v.boolean,
    language: v.string(1, 35),
    color_depth: v.integer(1, 64),
    screen_height: v.integer(1, 999_999),
    screen_width: v.integer(1, 999_999),
    time_zone_offset: v.integer(-1440, 1440),
    challenge_window_size: v.matching('0[1-5]'),
  }),
  // The provider's own client sends the two spellings with opposite values.
  force_authentication: v.optional(v.boolean),
  forceAuthentication: v.optional(v.boolean),
});

/** Serves the 3DS v2 call that the shop's page makes. */
export function authenticateRoutes(standin: StandinState): Hono {
  const path = '/ps/api/public/3dsv2/v1/transactions/:transaction/references/:digits/authenticate';
  return new Hono().use(path, cors({ allowHeaders: ['content-type', 'x-requested-with'] })).post(path, async (c) => {
    const named = standin.store.payments.get(c.req.param('digits'));
    const payment = found(named?.card?.transaction === c.req.param('transaction') && named, '3DS transaction');
    const body = await readJson(c, authenticateBody);
    const forced = body.force_authentication || body.forceAuthentication;
    const links = new Links(c);
    const cardPath = payment.card?.path;

    if (cardPath === 'frictionless') applyBankAnswer(standin, payment, true);
    if (payment.approved !== undefined) return c.json({ result: payment.approved ? 'AUTHORIZED' : 'CANCELED' });
    if (cardPath === 'soft-decline' && !forced)
      return c.json({ result: 'SOFT_DECLINE', urls: links.threeDs2(payment) });
    return c.json({ result: 'CHALLENGE', urls: startChallenge(payment, links) });
  });
}
