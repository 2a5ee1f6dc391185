import { hostRefusal, isLoopback } from '../settings/hosts';

const PROVIDER_PATH = /\/ps_sim\/|\/ps\/(returnFromAuthorization|menu|api\/public)\b/;

/** Tells the provider's and banks' URLs from the shop's. A shop may use any hosts, so it gets all other URLs. */
export class Sites {
  private readonly providerOrigins = new Set<string>();
  private readonly shopOrigins = new Set<string>();

  constructor(private readonly extraHosts: readonly string[]) {}

  addProvider(address: string): void {
    this.providerOrigins.add(new URL(address).origin);
  }

  addShop(address: string): void {
    if (isWeb(address) && !PROVIDER_PATH.test(address.split('?')[0] ?? ''))
      this.shopOrigins.add(new URL(address).origin);
  }

  isProvider(address: string): boolean {
    if (!isWeb(address)) return false;
    const url = new URL(address);
    if (PROVIDER_PATH.test(url.pathname)) return true;
    if (this.shopOrigins.has(url.origin)) return false;
    return this.providerOrigins.has(url.origin) || (!isLoopback(url) && !hostRefusal(address, this.extraHosts));
  }

  /** Whether any page with a Pay button has been shown. */
  get hasCheckout(): boolean {
    return this.shopOrigins.size > 0;
  }

  /** Checks whether a URL has the same origin as a page that had a Pay button. */
  isCheckoutOrigin(address: string): boolean {
    return isWeb(address) && this.shopOrigins.has(new URL(address).origin);
  }

  isShop(address: string): boolean {
    return isWeb(address) && !this.isProvider(address);
  }
}

/** Excludes blank pages and the browser's own error page. */
const isWeb = (address: string): boolean => /^https?:/.test(address) && URL.canParse(address);
