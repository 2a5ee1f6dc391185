import type { Flow } from '../../../fixtures/flow';
import { advice, nearest, quoted } from '../../../helpers/files/suggest';
import { methodsOf } from '../../../helpers/provider/account-methods';
import type { AnyShop } from '../../../helpers/purchase/shop';
import { type Finding, miss, note } from '../finding';

const REQUIRED = ['startCheckout', 'outcome'] as const;
const FUNCTIONS = [...REQUIRED, 'orderKey', 'openOrder', 'books', 'start'] as const;
const MEMBERS: string[] = [...FUNCTIONS, 'name', 'methods', 'actions'];

/** Checks an adapter's members before it is used, because Playwright does not check the config's types. */
export function checkMembers(shop: AnyShop, { settings }: Flow): Finding[] {
  const mustBeFunction = (name: (typeof FUNCTIONS)[number]): boolean =>
    shop[name] !== undefined || REQUIRED.some((required) => required === name);
  const notFunctions = [
    ...FUNCTIONS.filter((name) => mustBeFunction(name) && typeof shop[name] !== 'function'),
    ...Object.entries(shop.actions ?? {}).flatMap(([name, act]) =>
      typeof act === 'function' ? [] : `actions.${name}`,
    ),
  ];
  const misspelt = Object.keys(shop).flatMap((name) => {
    const meant = MEMBERS.includes(name) ? undefined : nearest(name, MEMBERS, 1);
    return meant && Reflect.get(shop, meant) === undefined
      ? note(`${quoted(name)} is no member, and is ignored. Did you mean "${meant}"?`)
      : [];
  });
  const nonCards = methodsOf(settings.sandbox).filter(({ family }) => family !== 'card');
  const words = ['card', ...nonCards.flatMap(({ word }) => word || [])];
  const { methods = [] } = shop;
  const unknown = Array.isArray(methods)
    ? methods
        .filter((method) => !words.includes(method))
        .map((method) => miss(`methods: ${quoted(String(method))} is no method. ${advice(String(method), words)}`))
    : [miss("methods: it must be a list, as in ['card', 'ideal'].")];
  return [...notFunctions.map((name) => miss(`${name}: it must be a function.`)), ...misspelt, ...unknown];
}
