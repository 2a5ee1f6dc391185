import { existsSync, readFileSync } from 'node:fs';
import { html } from 'hono/html';
import { printable } from '../console-text';
import type { Actor, TimelineEvent } from '../timeline';

export type Markup = ReturnType<typeof html>;

const LANES: Actor[] = ['shopper', 'staff', 'shop', 'provider', 'bank'];
const USUALLY_TO: Partial<Record<Actor, Actor>> = {
  shopper: 'shop',
  staff: 'shop',
  bank: 'provider',
  merchant: 'provider',
};

/** Finds an actor's lane. The merchant acts on the shop's behalf, and shares its lane. */
const laneOf = (actor: Actor, lanes: Actor[]): number => lanes.indexOf(actor === 'merchant' ? 'shop' : actor);

/** Lets a line break after each underscore, as the provider's states are longer than a column is wide. */
export const breakable = (text: string): Markup[] =>
  printable(text)
    .split(/(?<=_)/)
    .map((part, index) => html`${index > 0 && html`<wbr>`}${part}`);

/** Renders the timeline as a sequence diagram, with each screenshot where it was taken. */
export function diagram(events: TimelineEvent[]): Markup {
  const lanes = LANES.filter((lane) => lane !== 'staff' || events.some(({ who }) => who === lane));
  const screenshotsOf = { staff: [] as string[], shopper: [] as string[] };
  const rows = events.flatMap((event, index) => {
    const previous = events[index - 1];
    // A shop that polls the provider would fill the page.
    const isRepeat = previous?.text === event.text && (!event.to || event.who === 'shop');
    if (!event.picture) return isRepeat ? [] : message(event, lanes);
    const shown = screenshotsOf[event.who === 'staff' ? 'staff' : 'shopper'];
    const screenshot = existsSync(event.picture) && readFileSync(event.picture, 'base64');
    // A failure takes a screenshot of every tab, and most of those are in the diagram already.
    if (!screenshot || (previous?.picture ? shown : shown.slice(-1)).includes(screenshot)) return [];
    shown.push(screenshot);
    return picture(event, screenshot);
  });
  return html`<div class="diagram" style="--lanes: ${lanes.length}">
<div class="lanes">${lanes.map((lane) => html`<b>${lane}</b>`)}</div>
<ol>${rows}</ol>
</div>`;
}

function picture({ who, text }: TimelineEvent, screenshot: string): Markup {
  const place = printable(text);
  return html`<li class="picture ${who}"><figure tabindex="0"><img src="data:image/png;base64,${screenshot}" alt="The ${who}'s tab at ${place}"><figcaption>${who === 'staff' && html`<b>Staff:</b> `}${place}</figcaption></figure></li>`;
}

function message({ at, who, text, to = USUALLY_TO[who] ?? who }: TimelineEvent, lanes: Actor[]): Markup {
  const [from, target] = [laneOf(who, lanes), laneOf(to, lanes)];
  const [left, right] = [Math.min(from, target), Math.max(from, target)];
  // Each lane is two columns, with its line between them.
  const columns = from === target ? `${2 * from + 1} / span 2` : `${2 * left + 2} / ${2 * right + 2}`;
  const kind = ['leftwards', 'own', 'rightwards'][Math.sign(target - from) + 1];
  const words = html`<span class="who">${lanes[from]} </span>${breakable(text)} <time>${(at / 1000).toFixed(1)} s</time>`;
  return html`<li><p class="${kind}" style="grid-column: ${columns}">${words}</p></li>`;
}
