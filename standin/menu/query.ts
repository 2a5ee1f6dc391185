import type { Order, ReturnKind } from '../model';

/** What a menu's URL asks for. */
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

  /** The query of this menu for a shopper who comes back to it, and must not be sent off again. */
  get forRevisit(): string {
    return String(new URLSearchParams([...this.query].filter(([name]) => name !== 'default_act')));
  }

  /** One on the menu's URL wins over the order's. */
  returnUrl(order: Order, kind: ReturnKind): string | undefined {
    const candidates = [this.query.get(`return_url_${kind}`), order.returnUrls[kind]];
    const usable = candidates.find((url) => url && /^https?:/i.test(url) && URL.canParse(url));
    return usable ? new URL(usable).href : undefined;
  }
}
