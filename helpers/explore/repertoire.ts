/** A way to pay, as it turned out to work in this shop. */
export interface KnownMethod {
  /** Its word in scenarios. */
  word: string;
  /** Absent if it is offered anywhere. */
  country?: string;
  currency: string;
  /** False if it is approved as it starts. */
  asksShopper: boolean;
  /** Whether the shopper has a way back from its bank. */
  leavesShop: boolean;
  isInMenu: boolean;
}

/** All that stories can be made of, on one shop and target. */
export interface Repertoire {
  /** The plainest first. */
  methods: KnownMethod[];
  actions: string[];
  /** One with which the shopper can get to the hosted menu, and leave it. */
  menuMethod?: string;
  /** Whether a further attempt can be for another amount. */
  takesAmount: boolean;
  /** Whether the provider's events can be held back, repeated and made to expire. */
  hasControls: boolean;
}

/** In minor units. No shop's own price is likely to be either. */
export const AMOUNT = 2345;
export const GROWN_AMOUNT = 4690;

export const methodCalled = ({ methods }: Repertoire, word: string | undefined): KnownMethod | undefined =>
  methods.find((method) => method.word === word);
