import type { BrowserContext } from '@playwright/test';

const MARK = 'checkout-harness saw an encrypted card: ';

/** Reports each value that a page gets from the provider's `cseEncrypt`, as a shop may send it on under any name. */
export async function watchEncryption(context: BrowserContext, onValue: (value: string) => void): Promise<void> {
  context.on('console', (message) => {
    if (message.text().startsWith(MARK)) onValue(message.text().slice(MARK.length));
  });
  await context.addInitScript(wrapEncrypt, MARK);
}

/** Runs in the page. It wraps again after each script and input, as a setter would miss a function declaration. */
function wrapEncrypt(mark: string): void {
  const page = window as { cseEncrypt?: (...card: unknown[]) => unknown };
  const { debug } = console;
  let wrapper: typeof page.cseEncrypt;
  const wrap = (): void => {
    const original = page.cseEncrypt;
    if (typeof original !== 'function' || original === wrapper) return;
    wrapper = new Proxy(original, {
      apply(encrypt, self, card) {
        const value = Reflect.apply(encrypt, self, card);
        debug(mark + String(value));
        return value;
      },
    });
    page.cseEncrypt = wrapper;
  };
  for (const event of ['load', 'input', 'click', 'submit']) document.addEventListener(event, wrap, true);
}
