import type { CardEncryption } from './encryption';
import type { Notifier } from './notifier';
import type { StandinOptions } from './options';
import type { Store } from './store';

/** One running stand-in's state, as its routes see it. */
export interface StandinState {
  options: StandinOptions;
  store: Store;
  notifier: Notifier;
  encryption: CardEncryption;
}
