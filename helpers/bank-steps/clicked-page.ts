import { clickOnIdealPage } from '../browser/bank-pages';
import { FlowError } from '../errors';
import type { BankStepKind, StepOf } from './kind';

/** A page that no automation endpoint answers. The sandbox file gives its address and buttons. */
export const clickedPage: BankStepKind<StepOf<'ideal'>> = {
  hasWayBack: true,

  inNavigation({ url }, { pages }) {
    const { host, pathname } = new URL(url);
    return (host + pathname).includes(pages.ideal.url) ? { kind: 'ideal', url } : undefined;
  },

  async answer(_step, { browser, decision, settings }) {
    if (!browser?.frame) throw needsBrowser("iDEAL's page");
    await clickOnIdealPage(browser.frame, decision, settings);
    return {};
  },
};

export const needsBrowser = (page: string): FlowError =>
  new FlowError('set-up', `${page} has to be clicked, which needs a browser. Pay through the shopper fixture.`);
