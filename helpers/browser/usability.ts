import type { Frame } from '@playwright/test';
import { askTab } from './tab-deadline';

/** Well under 3-D Secure's smallest window of 250 × 400, and under the default size of a frame. */
const SMALLEST = { width: 200, height: 120 };

/** Explains why a shopper cannot use a frame or one of its parents. Undefined if they can. */
export async function whyFrameUnusable(frame: Frame): Promise<string | undefined> {
  const parent = frame.parentFrame();
  if (!parent) return undefined;
  const element = await askTab(parent, frame.frameElement());
  return (await askTab(parent, element.evaluate(whyUnusable, SMALLEST))) ?? whyFrameUnusable(parent);
}

/**
 * Runs in the page. Hit-tests an element, scrolling only what a shopper can scroll. It tests nine points if `smallest`
 * is given, and otherwise the centre.
 */
export function whyUnusable(node: Node, smallest?: { width: number; height: number }): string | undefined {
  const element = node as Element;
  if (!element.checkVisibility({ opacityProperty: true, visibilityProperty: true })) return 'is hidden';
  const box = (): DOMRect => element.getClientRects()[0] ?? element.getBoundingClientRect();
  const [width, height] = [Math.round(box().width), Math.round(box().height)];
  if (width < (smallest?.width ?? 1) || height < (smallest?.height ?? 1)) return `is only ${width} × ${height} px`;

  const { documentElement: root, body } = document;
  const around: Element[] = [];
  for (let at: Node | null = element; at && at !== root; ) {
    at = (at as Element).assignedSlot ?? at.parentNode ?? (at as ShadowRoot).host;
    if (at instanceof Element) around.push(at);
  }
  const scrolled = around.map((each) => ({ each, left: each.scrollLeft, top: each.scrollTop }));
  // The window takes its overflow from the body, unless the root has its own.
  const ofWindow = getComputedStyle(root).overflow === 'visible' && body ? body : root;
  const mayScroll = (each: Element, axis: 'overflowX' | 'overflowY'): boolean =>
    each === root
      ? !/hidden|clip/.test(getComputedStyle(ofWindow)[axis])
      : each !== ofWindow && /auto|scroll/.test(getComputedStyle(each)[axis]);

  const touch = (across: number, down: number): Element | null => {
    const point = (): [number, number] => [box().left + across * box().width, box().top + down * box().height];
    for (const each of around) {
      const view = each === root ? new DOMRect(0, 0, innerWidth, innerHeight) : each.getBoundingClientRect();
      const [x, y] = point();
      (each === root ? window : each).scrollBy({
        left: mayScroll(each, 'overflowX') ? x - view.left - view.width / 2 : 0,
        top: mayScroll(each, 'overflowY') ? y - view.top - view.height / 2 : 0,
        behavior: 'instant',
      });
    }
    return (element.getRootNode() as Document | ShadowRoot).elementFromPoint(...point());
  };
  const shares = smallest ? [0.5, 0.1, 0.9] : [0.5];
  const hits = shares.flatMap((across) => shares.map((down) => touch(across, down)));
  for (const { each, left, top } of scrolled) each.scrollTo({ left, top, behavior: 'instant' });

  if (hits.includes(null)) return `reaches past the ${innerWidth} × ${innerHeight} screen, and cannot be scrolled to`;
  // A bar or a close button may lie over an edge.
  const others = hits.filter((hit) => !element.contains(hit));
  const [cover] = others;
  if (!cover || (element.contains(hits[0] ?? null) && others.length <= 3)) return undefined;
  const name = `<${cover.localName}${cover.id ? ` id="${cover.id}"` : ''}${cover.classList.length > 0 ? ` class="${cover.classList}"` : ''}>`;
  return around.includes(cover) ? `is cut off or blocked within ${name}` : `is covered by ${name.slice(0, 200)}`;
}
