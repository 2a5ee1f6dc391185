import { CARD_BRANDS, type CardName } from '../settings/cards';

/** All that the harness knows of one payment method. */
export interface PaymentMethod {
  /** The provider's name for it. */
  name: string;
  /** For people. */
  label: string;
  /** `direct` needs no shopper: it is authorized at once, or by a terminal. */
  family: 'card' | 'redirect' | 'token' | 'direct';
  /** What scenarios call it. But for cards, it is also the `method` that a shop is asked for. */
  word?: string;
  /** The bank step that a redirect leads to. */
  step?: 'kbc' | 'ideal';
  /** Where its sample shopper lives, as the order's country limits the methods. Default: NL. */
  country?: string;
}

export const METHODS: readonly PaymentMethod[] = [
  ...CARD_BRANDS.map((name): PaymentMethod => {
    const card = { name, label: 'Card', family: 'card' } as const;
    return name === 'BANCONTACT' ? { ...card, word: 'bancontact', country: 'BE' } : { ...card, word: 'card-3ds2' };
  }),
  { name: 'KBC', label: 'KBC', family: 'redirect', word: 'kbc', step: 'kbc', country: 'BE' },
  { name: 'CBC', label: 'CBC', family: 'redirect', word: 'cbc', step: 'kbc', country: 'BE' },
  { name: 'IDEAL', label: 'iDEAL', family: 'redirect', word: 'ideal', step: 'ideal' },
  { name: 'TOKEN', label: 'a saved iDEAL bank', family: 'token', word: 'ideal-token' },
  { name: 'BANK_TRANSFER', label: 'bank transfer', family: 'direct' },
  { name: 'POINT_OF_SALE', label: 'point of sale', family: 'direct' },
];

/** The card that each card word of a scenario pays with, unless the attempt names another. */
export const CARD_OF_WORD: Partial<Record<string, CardName>> = {
  'card-3ds1': 'threeDs1',
  'card-3ds2': 'threeDs2',
  'card-frictionless': 'frictionless',
  bancontact: 'bancontact',
};

/** By the provider's name, or by its word. */
export const methodIn = (methods: readonly PaymentMethod[], given: string): PaymentMethod | undefined =>
  methods.find(({ name, word }) => name === given.toUpperCase() || word === given);

export const scenarioWords = (methods: readonly PaymentMethod[]): string[] => [
  ...new Set([...Object.keys(CARD_OF_WORD), ...methods.flatMap(({ word }) => word ?? [])]),
];
