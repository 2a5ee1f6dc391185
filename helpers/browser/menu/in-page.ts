import type { Frame } from '@playwright/test';
import type { Navigation } from '../../provider/links';
import type { BrowserInfo } from '../../provider/simulator';
import { askTab } from '../tab-deadline';
import { FINGERPRINT_LIMIT_MS } from '../three-ds-tracker';

// These do what the menu's own script would do in its page, without depending on the page's markup.

const MARK = 'data-checkout-harness';

export function browserOf(frame: Frame): Promise<{ userAgent: string; info: BrowserInfo }> {
  const browser = frame.evaluate(() => ({
    userAgent: navigator.userAgent,
    info: {
      language: navigator.language,
      color_depth: screen.colorDepth,
      screen_height: screen.height,
      screen_width: screen.width,
      time_zone_offset: new Date().getTimezoneOffset(),
    },
  }));
  return askTab(frame, browser);
}

/** Posts a form into a new frame. For a fingerprint, the frame is hidden and this waits until it has loaded. */
export function postIntoFrame(frame: Frame, navigation: Navigation, kind: 'fingerprint' | 'challenge'): Promise<void> {
  const posted = frame.evaluate(
    async ({ url, fields = {}, isHidden, mark, limit }) => {
      const frameName = `bank-${Math.random()}`;
      const target = Object.assign(document.createElement('iframe'), { name: frameName, title: 'Your bank' });
      target.setAttribute(mark, '');
      target.style.cssText = isHidden
        ? 'display: none'
        : 'position: fixed; inset: 0; width: 100%; height: 100%; border: 0; background: #fff; z-index: 2147483647';
      const form = Object.assign(document.createElement('form'), { method: 'post', action: url, target: frameName });
      for (const [name, value] of Object.entries(fields))
        form.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value }));
      document.documentElement.append(target, form);
      form.submit();
      if (!isHidden) return;
      await new Promise((resolve) => {
        target.addEventListener('load', resolve);
        setTimeout(resolve, limit);
      });
    },
    { ...navigation, isHidden: kind === 'fingerprint', mark: MARK, limit: FINGERPRINT_LIMIT_MS },
  );
  return askTab(frame, posted, kind === 'fingerprint' ? FINGERPRINT_LIMIT_MS : 0);
}

export function removeBankFrames(frame: Frame): Promise<void> {
  const removed = frame.evaluate((mark) => {
    for (const added of document.querySelectorAll(`[${mark}]`)) added.remove();
  }, MARK);
  return askTab(frame, removed);
}

/** Checks whether a page has a script or a refresh. Without one, it will never change by itself. */
export function canChange(frame: Frame): Promise<boolean> {
  const scriptOrRefresh = 'script, [onload], meta[http-equiv="refresh" i]';
  const hasOne = frame.evaluate((selector) => document.querySelector(selector) !== null, scriptOrRefresh);
  // The call fails if the page has navigated meanwhile, which is a change.
  return askTab(
    frame,
    hasOne.catch(() => true),
  );
}
