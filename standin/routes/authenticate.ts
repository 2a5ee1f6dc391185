import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { Links } from '../links';
import { found } from '../refusal';
import { block, bodyOf, flag, integer, matching, optional, text } from '../rules';
import { answer } from '../settlement';
import type { World } from '../world';

const authenticateBody = block({
  browser_info: block({
    java_enabled: flag,
    java_script_enabled: flag,
    language: text(1, 35),
    color_depth: integer(1, 64),
    screen_height: integer(1, 999_999),
    screen_width: integer(1, 999_999),
    time_zone_offset: integer(-1440, 1440),
    challenge_window_size: matching('0[1-5]'),
  }),
  // The provider's own client sends the two spellings with opposite values.
  force_authentication: optional(flag),
  forceAuthentication: optional(flag),
});

/** The 3DS v2 call that the shop's page makes. */
export function authenticateRoutes(world: World): Hono {
  const path = '/ps/api/public/3dsv2/v1/transactions/:transaction/references/:digits/authenticate';
  return new Hono().use(path, cors({ allowHeaders: ['content-type', 'x-requested-with'] })).post(path, async (c) => {
    const named = world.store.payments.get(c.req.param('digits'));
    const payment = found(
      named?.card?.transaction === c.req.param('transaction') ? named : undefined,
      '3DS transaction',
    );
    const body = await bodyOf(c, authenticateBody);
    const forced = body.force_authentication || body.forceAuthentication;
    const links = new Links(c);
    const cardPath = payment.card?.path;

    if (cardPath === 'frictionless') answer(world, payment, true);
    if (payment.approved !== undefined) return c.json({ result: payment.approved ? 'AUTHORIZED' : 'CANCELED' });
    if (cardPath === 'soft-decline' && !forced)
      return c.json({ result: 'SOFT_DECLINE', urls: links.threeDs2(payment) });
    if (cardPath !== 'v1-fallback') return c.json({ result: 'CHALLENGE', urls: links.challenge(payment) });
    payment.awaits = '3ds1';
    return c.json({ result: 'CHALLENGE', urls: links.threeDs1(payment) });
  });
}
