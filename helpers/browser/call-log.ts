import { stripVTControlCharacters } from 'node:util';

/** Playwright's error without its log of every try: what it looked for, and what stood in the way in the end. */
export function withoutCallLog(message: string): string {
  const [headline = '', log] = stripVTControlCharacters(message).split(/\nCall log:\n/);
  if (log === undefined) return message;
  const lines = log.split('\n').map((line) => line.replace(/^\s*(- |\d+ × )/, ''));
  const wanted = lines.find((line) => /^(waiting for|navigating to)/.test(line));
  const obstacle = lines.findLast((line) => /intercepts pointer events$|^element is (not|outside)/.test(line));
  const cover = obstacle && /^(?:.* from )?(<.*?>).* intercepts pointer events$/.exec(obstacle)?.[1];
  const why = cover ? `It is covered by ${cover}. Close that in startCheckout, as a shopper would.` : obstacle;
  return [headline.trim(), wanted && `It was ${wanted}`, why].filter(Boolean).join('\n');
}
