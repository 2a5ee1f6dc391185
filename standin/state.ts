import type { CardEncryption } from './encryption';
import type { Notifier } from './notifier';
import type { StandinOptions } from './options';
import type { ShopCalls } from './shop-calls';
import type { Store } from './store';

/** What the routes of one running stand-in share. */
export interface StandinState {
  options: StandinOptions;
  store: Store;
  notifier: Notifier;
  shopCalls: ShopCalls;
  encryption: CardEncryption;
}
