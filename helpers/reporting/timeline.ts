import { z } from 'zod';
import type { Exchange } from '../provider/transport';

/** `api` and `browser` mark the HTTP requests behind the other actors' actions. */
const actor = z.enum(['shopper', 'bank', 'merchant', 'staff', 'provider', 'shop', 'api', 'browser']);
export type Actor = z.output<typeof actor>;

export const timelineEventSchema = z.object({
  at: z.number(),
  who: actor,
  text: z.string(),
  /** The recipient, if it is not this actor's usual one. */
  to: actor.optional(),
  /** The path of a screenshot. `text` is then its caption. */
  picture: z.string().optional(),
});
export type TimelineEvent = z.output<typeof timelineEventSchema>;

/** The names of the attachments from which the evidence is collected. */
export const TIMELINE_EVENTS = 'Moments';
export const BROWSER_PROBLEMS = 'Console errors and failed requests';
export const VIOLATION = 'Broken rule';
export const TIMELINE = 'Timeline';
/** The body of the `BROWSER_PROBLEMS` attachment if there were none. */
export const NO_PROBLEMS = 'None.';
const MAX_BODY = 20_000;

export function timelineText(events: TimelineEvent[], startedAt: number): string {
  const lines: { at: number; line: string; times: number }[] = [];
  for (const { at, who, text } of events.filter(({ picture }) => !picture).sort((a, b) => a.at - b.at)) {
    const line = `${who.padEnd(9)}${who === 'api' || who === 'browser' ? '  ' : ''}${text.replace(/\s+/g, ' ')}`;
    const previous = lines.at(-1);
    if (previous?.line === line) previous.times++;
    else lines.push({ at, line, times: 1 });
  }
  const seconds = (at: number): string => ((at - startedAt) / 1000).toFixed(2).padStart(6);
  return lines
    .map(({ at, line, times }) => `${seconds(at)} s  ${line}${times > 1 ? ` (${times} times)` : ''}`)
    .join('\n');
}

/** Drops the HTTP requests from what `timelineText` wrote, by the actor's column. */
export const withoutRequests = (timeline: string): string =>
  timeline
    .split('\n')
    .filter((line) => !/^\s*\S+ s {2}(api|browser) /.test(line))
    .join('\n');

export function exchangeText(exchange: Exchange): string {
  const { purpose, method, url, requestBody, result, responseBody, durationMs } = exchange;
  const sent = requestBody?.replace(/("(?:card_number|security_code)":)"[^"]*"/g, '$1"[hidden]"');
  const lines = [
    `# ${purpose}`,
    `${method} ${url.replace(/\/merchants\/[^/]+/, '/merchants/{merchant_key}')}`,
    sent && shortened(sent),
    `→ ${result} in ${durationMs} ms`,
    responseBody && shortened(responseBody),
  ];
  return lines.filter(Boolean).join('\n');
}

/** Cuts a long body at a comma, since half a secret would no longer be recognised and removed. */
function shortened(body: string): string {
  return body.length > MAX_BODY ? `${body.slice(0, Math.max(0, body.lastIndexOf(',', MAX_BODY)))}…` : body;
}
