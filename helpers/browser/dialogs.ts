import type { EventEmitter } from 'node:events';
import type { BrowserContext, Dialog, Page } from '@playwright/test';

const MAX_MESSAGE_LENGTH = 200;

/** Playwright's objects are event emitters, though their types leave this method out. */
const handlersOn = (target: BrowserContext | Page | null): number =>
  (target as unknown as EventEmitter | null)?.listenerCount('dialog') ?? 0;

/**
 * Presses OK in each alert, confirm, prompt and beforeunload dialog, as a shopper who wants to go on would. Playwright
 * would press Cancel. A dialog is left to the adapter's or the flow's own handler, if there is one.
 */
export function acceptDialogs(context: BrowserContext, onAccepted: (dialog: Dialog) => void): void {
  context.on('dialog', (dialog) => {
    if (handlersOn(context) > 1 || handlersOn(dialog.page()) > 0) return;
    onAccepted(dialog);
    // The dialog goes away with its tab, which may have been closed meanwhile.
    dialog.accept(dialog.defaultValue()).catch(() => {});
  });
}

/** Words an accepted dialog for the result. Secrets are removed before the text is cut, which could split one. */
export function dialogNote(dialog: Dialog, scrub: (text: string) => string): string {
  const message = scrub(dialog.message()).replace(/\s+/g, ' ').trim();
  const start = message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;
  return `The shopper accepted the page's ${dialog.type()} dialog${start ? `: ${JSON.stringify(start)}` : '.'}`;
}
