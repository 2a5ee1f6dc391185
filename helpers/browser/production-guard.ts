import type { BrowserContext } from '@playwright/test';
import { hostOf, PRODUCTION_HOST } from '../settings/hosts';

const isProduction = (url: string | URL): boolean => URL.canParse(url) && hostOf(new URL(url)) === PRODUCTION_HOST;

/** Reports each request of a page or a worker to production as it is made, whether or not it fails. */
export function watchForProduction(context: BrowserContext, onRequest: () => void): void {
  const report = (target: { url(): string }): unknown => isProduction(target.url()) && onRequest();
  context.on('request', report);
  context.on('page', (page) => page.on('websocket', report));
}

/** Blocks production on an engine that cannot be launched with a ban. A route does not see the target of a redirect. */
export async function routeProductionAway(context: BrowserContext): Promise<void> {
  await context.route(isProduction, (route) => route.abort('blockedbyclient'));
}
