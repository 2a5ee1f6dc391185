import type { Navigation } from '../../provider/links';

type ReturnKind = 'success' | 'pending' | 'canceled' | 'error';

/** What a shop asks of the hosted menu, in the URL or the form that leads there. */
export interface MenuAddress {
  orderKey: string;
  /** Whether the shop asks the menu to go straight on to a method's own page. */
  isToBeSkipped: boolean;
  returnUrls: Partial<Record<ReturnKind, string>>;
  /** The menu's URL without that request, for a shopper who comes back to the menu. */
  urlWithoutSkip: string;
}

/** Reads the menu's parameters from a navigation. Undefined if they name no order. */
export function menuAddressIn({ url, fields = {} }: Navigation): MenuAddress | undefined {
  const again = new URL(url);
  const given = { ...Object.fromEntries(again.searchParams), ...fields };
  const { default_act: act = '', ...kept } = given;
  if (!given.payment_cluster_key) return undefined;
  again.search = String(new URLSearchParams(kept));
  const returnUrl = (kind: ReturnKind): string | undefined => {
    const address = given[`return_url_${kind}`] ?? '';
    return /^https?:/i.test(address) && URL.canParse(address) ? new URL(address).href : undefined;
  };
  return {
    orderKey: given.payment_cluster_key,
    isToBeSkipped: /^(true|yes)$/i.test(act) && Boolean(given.default_pm),
    returnUrls: {
      success: returnUrl('success'),
      pending: returnUrl('pending'),
      canceled: returnUrl('canceled'),
      error: returnUrl('error'),
    },
    urlWithoutSkip: again.href,
  };
}
