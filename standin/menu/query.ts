import type { Order, ReturnKind } from '../model';

/** The query parameters of a menu's URL. */
export class MenuQuery {
  private readonly query: URLSearchParams;

  constructor(query: string | URLSearchParams) {
    this.query = new URLSearchParams(query);
  }

  get orderKey(): string {
    return this.query.get('payment_cluster_key') ?? '';
  }

  get defaultMethod(): string | undefined {
    const name = this.query.get('default_pm')?.toUpperCase();
    return name === 'MISTERCASH' ? 'BANCONTACT' : name;
  }

  /** Whether the shopper is to go straight to the default method's own page. */
  get skipsMenu(): boolean {
    return /^(true|yes)$/i.test(this.query.get('default_act') ?? '');
  }

  /** The reference of the payment from whose bank the shopper has just come back. */
  get returnsFrom(): string | undefined {
    return this.query.get('returns_from') ?? undefined;
  }

  /** This query without what holds for one visit, so that a shopper who comes back is not sent on again. */
  get forRevisit(): string {
    return String(
      new URLSearchParams([...this.query].filter(([name]) => !['default_act', 'returns_from'].includes(name))),
    );
  }

  /** Returns the menu's URL for a shopper who comes back from this payment's bank. */
  urlAfter(paymentReference: string): string {
    return `/ps/menu?${this.forRevisit}&returns_from=${paymentReference}`;
  }

  /** Returns the return URL in the query, or else the order's. */
  returnUrl(order: Order, kind: ReturnKind): string | undefined {
    const candidates = [this.query.get(`return_url_${kind}`), order.returnUrls[kind]];
    const usable = candidates.find((url) => url && /^https?:/i.test(url) && URL.canParse(url));
    return usable ? new URL(usable).href : undefined;
  }
}
