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

  /** This query without `default_act`, so that a shopper who comes back is not sent to the bank again. */
  get forRevisit(): string {
    return String(new URLSearchParams([...this.query].filter(([name]) => name !== 'default_act')));
  }

  /** Returns the return URL in the query, or else the order's. */
  returnUrl(order: Order, kind: ReturnKind): string | undefined {
    const candidates = [this.query.get(`return_url_${kind}`), order.returnUrls[kind]];
    const usable = candidates.find((url) => url && /^https?:/i.test(url) && URL.canParse(url));
    return usable ? new URL(usable).href : undefined;
  }
}
