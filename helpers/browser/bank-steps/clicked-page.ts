import { FlowError } from '../../basics/errors';
import { idealPage, pageAt } from '../../provider/account-methods';
import { clickThrough } from '../bank-pages';
import type { BankStepKind, StepOf } from './kind';

/** A page that no automation endpoint answers. The sandbox file gives its address and buttons. */
export const clickedPage: BankStepKind<StepOf<'ideal' | 'page'>> = {
  needsReturn: true,

  inNavigation({ url }, sandbox) {
    const { host, pathname } = new URL(url);
    if ((host + pathname).includes(sandbox.pages.ideal.url)) return { kind: 'ideal', url };
    return pageAt(url, sandbox) && { kind: 'page', url };
  },

  async answer({ kind, url }, { browser, decision, settings: { sandbox, timeouts } }) {
    const page = (kind === 'page' && pageAt(url, sandbox)) || idealPage(sandbox);
    if (!browser?.frame) throw needsBrowser(`${page.label}'s page`);
    await clickThrough(browser.frame, page, decision, { timeout: timeouts.pageMs });
    return {};
  },
};

export const needsBrowser = (page: string): FlowError =>
  new FlowError('set-up', `${page} has to be clicked, which needs a browser. Pay through the shopper fixture.`);
