import type { Browser } from '@playwright/test';
import { methodsIn, withPlainCheckout } from '../../../fixtures/actors/plain-checkout';
import type { Flow } from '../../../fixtures/flow';
import { gatewayLines, gatewaysOption, proposeGateways, stringLiteral } from '../../../fixtures/woocommerce/gateways';
import { gatewayMetaKeys, latestMeta, type WooOrder } from '../../../fixtures/woocommerce/order';
import { passTimeProblem } from '../../../fixtures/woocommerce/pass-time';
import { findOrders } from '../../../fixtures/woocommerce/purchase-orders';
import type { Site } from '../../../fixtures/woocommerce/site';
import { requireAccount } from '../../../fixtures/woocommerce/site-of';
import { detailOf } from '../../../helpers/basics/errors';
import { quoted } from '../../../helpers/files/suggest';
import { ProviderError } from '../../../helpers/provider/connection';
import type { AnyShop } from '../../../helpers/purchase/shop';
import { type Finding, miss, note, ok } from '../finding';

/** Other values are not sent to the provider. */
const COULD_BE_ORDER_KEY = /^[a-z\d-]{16,64}$/i;
const MAX_LISTED = 40;

/** Shows what a WooCommerce site has, and proposes the options that depend on its gateway. */
export class WooCommerceTrial {
  constructor(
    private readonly flow: Flow,
    private readonly browser: Browser,
    private readonly shop: AnyShop,
    private readonly site: Site,
    private readonly report: (finding: Finding) => void,
  ) {}

  /** Returns whether the site can be used, so that the adapter's members are worth trying. */
  async run(): Promise<boolean> {
    const { site, shop, report } = this;
    try {
      const { gateways } = await site.facts();
      const { url, product, gateways: given } = site.options;
      report(ok(`WooCommerce at ${url} accepts the login, and sells product ${product}`));
      const proposed = { ...proposeGateways(gateways), ...given };
      const hasMore = Object.keys(proposed).length > Object.keys(given).length;
      const more = hasMore ? [`Going by their names, more methods can be tested: ${gatewaysOption(proposed)}`] : [];
      report(note(['These gateways are enabled:', ...gatewayLines(gateways), ...more].join('\n')));
      if (!shop.passTime) report(note(await this.adviceOnTime()));
      requireAccount(shop, this.flow.settings);
      for (const gateway of new Set(Object.values(given))) {
        const method = methodsIn(shop).find((each) => given[each] === gateway);
        if (method) await this.checkMeta(gateway, method);
      }
      return true;
    } catch (error) {
      report(miss(detailOf(error)));
      return false;
    }
  }

  private async adviceOnTime(): Promise<string> {
    const problem = await passTimeProblem(this.site.rest);
    const fix = problem ? `${problem} Then add` : 'The site has the checkout-harness-time plugin, so add';
    return `Without passTime, a payment that comes after the order has timed out is not tested. ${fix} passTime: true`;
  }

  /** Places an order through a gateway, and lists the keys of its meta. Values are not shown, as they may be secret. */
  private checkMeta(gateway: string, method: string): Promise<void> {
    const { site, report } = this;
    return withPlainCheckout(this.flow, this.browser, async ({ pay, storefront }) => {
      // ShopTrial pays with this method next, and reports the failure if there is one.
      await pay(method).catch(() => {});
      const checkout = storefront.purchase?.checkout;
      const order = checkout && (await findOrders(site, checkout)).at(-1);
      if (!order) return;
      const keys = gatewayMetaKeys(order).slice(0, MAX_LISTED);
      const listed = keys.map(quoted).join(', ') || 'none';
      const menu = storefront.menu ? ' It uses the hosted menu, and needs no orderKeyMeta.' : '';
      report(note(`The order meta of the gateway ${quoted(gateway)}: ${listed}.${menu}`));
      if (storefront.failedMember === 'orderKey') await this.proposeOrderKeyMeta(gateway, order, keys);
    });
  }

  private async proposeOrderKeyMeta(gateway: string, order: WooOrder, keys: string[]): Promise<void> {
    const { site, report } = this;
    const subject = `The gateway ${quoted(gateway)} starts the payment itself`;
    for (const key of keys) {
      if (!(await this.isOrderKey(latestMeta(order, key)))) continue;
      if (key === site.options.orderKeyMeta) return;
      report(
        miss(
          `${subject}. Give wooCommerce() the option orderKeyMeta: ${stringLiteral(key)}. The checks below used that value.`,
        ),
      );
      site.options.orderKeyMeta = key;
      return;
    }
    const fix = 'Check that the gateway has the same account as .env, or give wooCommerce() an orderKey function.';
    report(miss(`${subject}, but no value in its order meta is an order key that the provider knows. ${fix}`));
  }

  private async isOrderKey(value: string | undefined): Promise<boolean> {
    if (!value || !COULD_BE_ORDER_KEY.test(value)) return false;
    try {
      return (await this.flow.provider.readOrder(value)).payments.length > 0;
    } catch (error) {
      if (error instanceof ProviderError) return false;
      throw error;
    }
  }
}
