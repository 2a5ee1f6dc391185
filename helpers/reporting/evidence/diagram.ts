import { existsSync, readFileSync } from 'node:fs';
import { html } from 'hono/html';
import { printable } from '../console-text';
import type { Actor, TimelineEvent } from '../timeline';

export type Markup = ReturnType<typeof html>;

const LANES = ['shopper', 'shop', 'provider', 'bank'];
const USUALLY_TO: Partial<Record<Actor, Actor>> = { shopper: 'shop', bank: 'provider', merchant: 'provider' };

/** Finds an actor's lane. The merchant acts on the shop's behalf, and shares its lane. */
const laneOf = (actor: Actor): number => LANES.indexOf(actor === 'merchant' || actor === 'staff' ? 'shop' : actor);

/** Renders the timeline as a sequence diagram, with each screenshot where it was taken. */
export function diagram(events: TimelineEvent[]): Markup {
  const shown: string[] = [];
  const rows = events.flatMap((event, index) => {
    const previous = events[index - 1];
    if (!event.picture) return previous?.text === event.text && !event.to ? [] : message(event);
    const screenshot = existsSync(event.picture) && readFileSync(event.picture, 'base64');
    // A failure takes a screenshot of every tab, and most of those are in the diagram already.
    if (!screenshot || (previous?.picture ? shown : shown.slice(-1)).includes(screenshot)) return [];
    shown.push(screenshot);
    const caption = printable(event.text);
    return html`<li class="picture"><figure tabindex="0"><img src="data:image/png;base64,${screenshot}" alt="The shopper's tab at ${caption}"><figcaption>${caption}</figcaption></figure></li>`;
  });
  return html`<div class="diagram">
<div class="lanes">${LANES.map((lane) => html`<b>${lane}</b>`)}</div>
<ol>${rows}</ol>
</div>`;
}

function message({ at, who, text, to = USUALLY_TO[who] ?? who }: TimelineEvent): Markup {
  const [from, target] = [laneOf(who), laneOf(to)];
  const [left, right] = [Math.min(from, target), Math.max(from, target)];
  // Each lane is two columns, with its line between them.
  const columns = from === target ? `${2 * from + 1} / span 2` : `${2 * left + 2} / ${2 * right + 2}`;
  const kind = ['leftwards', 'own', 'rightwards'][Math.sign(target - from) + 1];
  const words = html`<span class="who">${LANES[from]} </span>${printable(text)
    .split(/(?<=_)/)
    .map((part, index) => html`${index > 0 && html`<wbr>`}${part}`)} <time>${(at / 1000).toFixed(1)} s</time>`;
  return html`<li><p class="${kind}" style="grid-column: ${columns}">${words}</p></li>`;
}
