import { isMapping } from '../../helpers/files/fields';
import type { Exchange } from '../../helpers/provider/transport';
import type { Scrub } from '../../helpers/secrets/scrub';
import type { Control } from './pages/controls';

const MAX_ENTRIES = 300;
const MAX_KEYS = 100;
const MAX_DEPTH = 12;
const HIDDEN = '…';

/** Tells a route's or field's name from a key, id or reference, which has digits or capitals in random places. */
function isWords(name: string): boolean {
  const words = name.match(/3ds|\bv[12]\b|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^_.:-]/g) ?? [];
  const isHex = /^[a-f-]+$/i.test(name);
  return !isHex && words.every((word) => /^(3ds|v[12]|[a-z]{2,}|[A-Z][a-z]{2,}|[A-Z]{2,})$/.test(word));
}
const BEFORE_KEY = ['merchants', 'orders', 'shoppers', 'tokens', 'subscriptions', 'cse'];

/** A type's name, a list of one shape, or a shape for each field. */
type Shape = string | Shape[] | { [field: string]: Shape };

/** Records the structure of the provider's responses and pages for a bug report, with types in place of values. */
export class Shapes {
  private readonly responses = new Map<string, Shape>();
  private readonly pages = new Map<string, { page: string; controls: string[] }>();

  constructor(private readonly scrub: Scrub) {}

  readonly record = ({ method, url, result, responseBody }: Exchange): void => {
    if (typeof result !== 'number') return;
    const key = `${method} ${this.routeOf(url)} ${result}`;
    const known = this.responses.get(key);
    if (known === undefined && this.responses.size >= MAX_ENTRIES) return;
    this.responses.set(key, mergeShapes(known, this.shapeOfText(responseBody ?? '')));
  };

  recordPage(url: string, found: Control[]): void {
    if (!/^https?:/.test(url) || this.pages.size >= MAX_ENTRIES) return;
    const controls = found.map(({ tag, name, label }) => {
      const words = label
        .split(' ')
        .map((word) => (/^(\p{L}{1,20}|\d{1,3})[.,:!?]?$/u.test(word) ? this.unlessSecret(word) : HIDDEN));
      return `${tag}${name ? `[name=${this.nameOf(name)}]` : ''}: ${words.join(' ')}`;
    });
    const page = { page: this.routeOf(url), controls };
    this.pages.set(JSON.stringify(page), page);
  }

  get all(): { responses: Record<string, Shape>; pages: object[] } {
    const sorted = [...this.responses].sort(([a], [b]) => a.localeCompare(b, 'en'));
    return { responses: Object.fromEntries(sorted), pages: [...this.pages.values()] };
  }

  private routeOf(address: string): string {
    const { pathname, searchParams } = new URL(address);
    const segments = pathname.replace(/;.*/, '').split('/');
    const named = segments.map((segment, at) =>
      BEFORE_KEY.includes(segments[at - 1] ?? '') ? HIDDEN : segment && this.nameOf(segment),
    );
    const query = [...new Set([...searchParams.keys()].map((name) => this.nameOf(name)))].join('&');
    return named.join('/') + (query && `?${query}`);
  }

  private nameOf(given: string): string {
    const isName = given.length <= 50 && (/^[a-zA-Z]{1,8}$/.test(given) || isWords(given));
    return isName ? this.unlessSecret(given) : HIDDEN;
  }

  private unlessSecret(word: string): string {
    return this.scrub(word) === word ? word : HIDDEN;
  }

  private shapeOfText(text: string): Shape {
    try {
      return this.shapeOf(JSON.parse(text), 0);
    } catch {
      return text ? 'not JSON' : 'empty';
    }
  }

  private shapeOf(value: unknown, depth: number): Shape {
    if (depth > MAX_DEPTH) return HIDDEN;
    if (Array.isArray(value)) {
      const items = value.slice(0, MAX_KEYS).map((item) => [this.shapeOf(item, depth + 1)]);
      return items.reduce<Shape>(mergeShapes, []);
    }
    if (!isMapping(value)) return value === null ? 'null' : typeof value;
    const fields = Object.entries(value).slice(0, MAX_KEYS);
    return Object.fromEntries(fields.map(([key, field]) => [this.nameOf(key), this.shapeOf(field, depth + 1)]));
  }
}

function mergeShapes(one: Shape | undefined, other: Shape): Shape {
  if (one === undefined) return other;
  if (typeof one === 'string' && typeof other === 'string')
    return [...new Set([...one.split(' or '), ...other.split(' or ')])].join(' or ');
  if (Array.isArray(one) && Array.isArray(other)) return other[0] === undefined ? one : [mergeShapes(one[0], other[0])];
  if (!isMapping(one) || !isMapping(other)) return typeof one === 'string' ? other : one;
  const known = new Map(Object.entries(one));
  const fields = Object.entries(other).map(([key, field]) => [key, mergeShapes(known.get(key), field)]);
  return { ...one, ...Object.fromEntries(fields) };
}
