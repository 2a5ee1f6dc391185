import type { Page } from '@playwright/test';

const CONTROLS =
  'button, input:is([type=submit], [type=button], [type=image], [type=radio], [type=checkbox]), a[href], [onclick], [role=button], select option, label';
/** Elements that a script may have made clickable. They count if their cursor is a pointer. */
const OTHERS = 'div, span, li, td, img, a';
const MAX_CONTROLS = 100;

/** Something on a page that can be clicked or chosen. */
export interface Control {
  /** Made from the label without long numbers, so that it is the same on each payment's page. */
  id: string;
  label: string;
  kind: 'button' | 'link' | 'choice';
  /** The same for all options of one list or radio group. */
  group?: string;
  /** The label, attributes and link, in which to look for words such as "approve". */
  hints: string;
  href?: string;
  /** Candidate selectors, starting with those that depend least on language and layout. The last goes by position. */
  selectors: string[];
  tag: string;
  name?: string;
}

export async function controlsOn(page: Page): Promise<Control[]> {
  const found = await page
    .locator(`${CONTROLS}, ${OTHERS}`)
    .evaluateAll(describe, { plain: CONTROLS, limit: MAX_CONTROLS });
  const seen = new Map<string, number>();
  return found.map((control) => {
    const likeness = `${control.kind} ${control.label.replace(/\w*\d{5}\w*/g, '')}`;
    seen.set(likeness, (seen.get(likeness) ?? 0) + 1);
    return { ...control, id: `${likeness} ${seen.get(likeness)}` };
  });
}

/** Runs in the page. */
function describe(elements: Element[], { plain, limit }: { plain: string; limit: number }): Omit<Control, 'id'>[] {
  const isVisible = (element: Element): boolean =>
    element.checkVisibility({ visibilityProperty: true }) && element.getBoundingClientRect().height > 1;
  const isBox = (element: Element | null): element is HTMLInputElement =>
    element?.matches('input:is([type=radio], [type=checkbox])') ?? false;
  const invitesClick = (element: Element | null): boolean =>
    element !== null && getComputedStyle(element).cursor === 'pointer';
  const isScripted = (element: Element): boolean =>
    invitesClick(element) &&
    !invitesClick(element.parentElement) &&
    !element.closest(plain) &&
    !element.querySelector(plain);
  const isUsable = (element: Element): boolean => {
    if (!element.matches(plain)) return isScripted(element) && isVisible(element);
    if (element.matches(':disabled')) return false;
    if (element instanceof HTMLOptionElement)
      return !element.selected && isVisible(element.closest('select') ?? element);
    // If a check box or radio button is hidden by its styling, its label is what gets clicked.
    if (element instanceof HTMLLabelElement)
      return isBox(element.control) && !isVisible(element.control) && isVisible(element);
    return isVisible(element) && !element.matches('input[type=radio]:checked, a[href^="mailto:"], a[href^="tel:"]');
  };
  const attribute = (element: Element, name: string): string => {
    const value = element.getAttribute(name) ?? '';
    return value && value.length <= 60 ? `[${name}=${JSON.stringify(value)}]` : '';
  };
  const placeOf = (element: Element): string =>
    `:nth-match(${element.localName}, ${[...document.querySelectorAll(element.localName)].indexOf(element) + 1})`;

  const selectorsOf = (element: Element, text: string): string[] => {
    const tag = element.localName;
    const [name = '', value = ''] = ['name', 'value'].map((each) => attribute(element, each));
    const others = ['id', 'data-testid', 'for', 'alt', 'aria-label'].map((each) => attribute(element, each));
    // Takes the longest part of the text that has no amount, since that differs from order to order.
    const [words = ''] = text.split(/[\d€$£][\d.,\s]*/).sort((a, b) => b.length - a.length);
    const texts = [text, words.trim()].filter((each) => each && each.length <= 60);
    const target = element.getAttribute('href') ?? element.getAttribute('formaction') ?? '';
    const parts = target.split(/[?&/#;]/).filter((part) => /^[\w.=-]{2,40}$/.test(part));
    const within = element.hasAttribute('href') ? 'href' : 'formaction';
    const tests = [
      value,
      name && value && name + value,
      ...others,
      name,
      ...texts.flatMap((each) => [`:text-is(${JSON.stringify(each)})`, `:has-text(${JSON.stringify(each)})`]),
      attribute(element, 'class'),
      ...parts.slice(-4).map((part) => `[${within}*=${JSON.stringify(part)}]`),
    ].filter(Boolean);
    const list = element.closest('select');
    if (!list) return [...tests.map((test) => tag + test), placeOf(element)];
    const lists = [`select${attribute(list, 'name')}`, placeOf(list)];
    const place = `:nth-child(${[...(element.parentElement?.children ?? [])].indexOf(element) + 1})`;
    return [...tests, place].flatMap((test) => lists.map((each) => `${each} option${test}`));
  };

  return elements
    .filter(isUsable)
    .slice(0, limit)
    .map((element) => {
      const squeezed = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();
      const text = squeezed(element.textContent);
      const box = element instanceof HTMLLabelElement ? element.control : element;
      const list = element.closest('select');
      const names = ['value', 'alt', 'aria-label', 'title', 'id', 'name'].map((name) => element.getAttribute(name));
      const wording = text || (isBox(box) && squeezed(box.labels?.[0]?.textContent)) || names.find(Boolean) || '';
      const label = wording.slice(0, 80);
      const href = element instanceof HTMLAnchorElement ? element.href : undefined;
      const pressed = href ? 'link' : 'button';
      const radios = isBox(box) && box.type === 'radio' ? box.name : undefined;
      return {
        label,
        kind: list || isBox(box) ? 'choice' : pressed,
        group: list ? placeOf(list) : radios,
        hints: [label, ...names, href?.split('/').at(-1)].join(' ').replaceAll('_', ' '),
        href,
        selectors: selectorsOf(element, text),
        tag: element.localName,
        name: (list ?? element).getAttribute('name') ?? undefined,
      };
    });
}
