import { isDeepStrictEqual } from 'node:util';
import type { Decision } from '../../../helpers/browser/bank-pages';
import { bankStepAfter } from '../../../helpers/browser/bank-steps/recognize';
import { idealPage, methodsOf, pageAt } from '../../../helpers/provider/account-methods';
import type { Navigation } from '../../../helpers/provider/links';
import { isSwitchedOff } from '../../../helpers/settings/method-entries';
import type { Sandbox } from '../../../helpers/settings/sandbox-file';
import { type Finding, findingForError, miss, missWithQuestion, notTried, ok } from '../finding';
import { BankPage, type ClickPaths, DECISIONS, linkOf, type OnMiss } from '../pages/bank-page';
import type { ProviderBrowser } from '../pages/provider-browser';
import { MAX_STEPS } from '../pages/search-tree';
import { stableUrlPart } from '../pages/stable-url';
import { mergePatches, type Patch } from '../patch';
import { OUTCOME_OF, type Probe, type Started } from '../probe';
import { hostQuestion } from '../questions';
import { runWithRemedies, tryWithRemedies } from '../remedies';
import type { Check } from '../rounds';

/** Formats selectors for the sandbox file, where a single one needs no list. */
export const asSetting = (steps: string[]): string | string[] => (steps.length === 1 ? (steps[0] ?? '') : steps);
export const stepsText = (steps: string[]): string => steps.join(', then ');

/** Approves and declines on the page of iDEAL and of each further method, and searches where our selectors fail. */
export class MethodPages {
  /** Selectors that worked for other methods. One provider's simulator pages tend to be alike. */
  private readonly knownPaths: ClickPaths[] = [];

  constructor(
    private readonly probe: Probe,
    private readonly browser: ProviderBrowser,
  ) {}

  async checkIdeal(): Promise<void> {
    const { probe } = this;
    const { doctor } = probe;
    if (!probe.isOffered('IDEAL')) return doctor.report(notTried('Not tried, as the account lacks IDEAL.'));
    const first = await runWithRemedies(probe, 'IDEAL', async (each) => {
      const started = await each.start('IDEAL');
      // If no card payment has settled yet, this is the first check of whether wait-for needs credentials.
      if (!doctor.facts.hasSettled) await started.payment.waitUntilFinal(each.settings.timeouts.pendingMs);
      return started;
    });
    if (first.payment.bankStep.kind !== 'ideal') {
      const url = await this.stableUrlOf(probe, 'IDEAL', linkOf(first));
      const text = "iDEAL's page is not at pages.ideal.url.";
      if (url) doctor.report(miss(`${text} It is at ${url}`, { pages: { ideal: { url } } }));
      else doctor.report(unknownAddress(text, 'pages.ideal'));
    }
    const configured = idealPage(probe.settings.sandbox);
    const saved: Partial<Record<Decision, string>> = {};
    const paths = await this.learn(probe, 'IDEAL', configured, async ({ page }, decision) => {
      saved[decision] = await doctor.savedPages.add(page, decision, probe.settings.scrub);
    });
    doctor.facts.canPayIdeal = paths.approve !== undefined;
    for (const decision of DECISIONS) {
      const [key, steps] = [`pages.ideal.${decision}`, paths[decision]];
      const text = `${key} does not lead to ${OUTCOME_OF[decision]}.${saved[decision] ?? ''}`;
      const fix = steps && { pages: { ideal: { [decision]: asSetting(steps) } } };
      if (!steps) doctor.report(this.notFound(text, 'IDEAL', 'pages.ideal', [decision]));
      else if (isDeepStrictEqual(steps, configured[decision]))
        doctor.report(ok(`${key} leads to ${OUTCOME_OF[decision]}`));
      else doctor.report(miss(`${text}\nThis works: ${stepsText(steps)}`, fix));
    }
  }

  /** Lists a check for each opt-in method. Flows skip one that the sandbox file does not describe, so a miss is a note. */
  furtherChecks(): Check[] {
    const { probe } = this;
    const { doctor } = probe;
    const { sandbox } = probe.settings;
    const section = 'Further methods';
    const known = methodsOf(sandbox).filter(({ isOptIn, name }) => isOptIn && probe.isOffered(name));
    const names = [...known.map(({ name }) => name), ...doctor.facts.unknownMethods.keys()];
    if (names.length === 0)
      return [{ section, run: async () => doctor.report(ok('The account has no further methods')) }];
    const wanted = names.filter((name) => !isSwitchedOff(doctor.draft.userValueAt('methods', name)));
    return wanted.map((name) => {
      const softened = (finding: Finding): Finding => {
        if (finding.status !== 'miss' || sandbox.methods[name]) return finding;
        // With neither a fix nor a question, the provider gave no answer.
        return { ...finding, status: finding.fix || finding.question ? 'note' : 'inconclusive' };
      };
      return {
        section,
        name,
        run: async () => doctor.report(softened(await this.checkMethod(name))),
        findingFor: (error) => softened(findingForError(name, error)),
      };
    });
  }

  private async checkMethod(name: string): Promise<Finding> {
    const { doctor, settings } = this.probe;
    const country = doctor.facts.unknownMethods.get(name);
    const named = { methods: { [name]: country && country !== 'NL' ? { country } : 'yes' } };
    const base = country ? this.probe.withOverrides(named) : this.probe;
    const { value: first, remedies } = await tryWithRemedies(base, name, (each) => each.start(name));
    const needs = remedies.reduce((all: Patch, { fix = {} }) => mergePatches(all, fix), base.overrides);
    const probe = base.withOverrides(needs);
    const entry = settings.sandbox.methods[name];
    // On a stand-in, flows also use the methods that the sandbox file does not describe.
    const isInUse = entry !== undefined || (doctor.target !== 'sandbox' && !country);
    const isAsKnown = isInUse && remedies.length === 0;
    if (first.next.step === 'redirect' || probe.method(name)?.step === 'page')
      return this.checkPage(probe, name, first, isAsKnown);

    await probe.answerAndSettle(first.payment);
    const text = `${name} is authorized at once`;
    return isAsKnown ? ok(text) : miss(text, mergePatches(entry ? {} : named, needs));
  }

  private async checkPage(probe: Probe, name: string, first: Started, isAsKnown: boolean): Promise<Finding> {
    const { sandbox } = probe.settings;
    const key = `methods.${name}`;
    const link = linkOf(first);
    const configured = pageOf(link, sandbox);
    const paths = await this.learn(probe, name, configured ?? idealPage(sandbox));
    const { approve, decline } = paths;
    if (!approve || !decline) {
      const missing = DECISIONS.filter((decision) => !paths[decision]);
      return this.notFound(`${name}: no way to ${missing.join(' or ')} was found.`, name, key, missing);
    }
    const isPlayed = (file: Sandbox): boolean =>
      DECISIONS.every((decision) => isDeepStrictEqual(pageOf(link, file)?.[decision], paths[decision]));
    const text = `${name} is approved by ${stepsText(approve)}, and declined by ${stepsText(decline)}`;
    if (isAsKnown && isPlayed(sandbox)) return ok(`${name} is approved and declined on its page`);

    const given = sandbox.methods[name];
    const { host, pathname } = new URL(link.url);
    const url =
      given?.url && (host + pathname).includes(given.url) ? given.url : await this.stableUrlOf(probe, name, link);
    const wanted = Object.entries({ url, approve, decline } as const);
    const changed = wanted.filter(([field, value]) => !isDeepStrictEqual(value, given?.[field as 'url' | Decision]));
    const lines = Object.fromEntries(changed.map(([field, value]) => [field, asSetting([value ?? []].flat())]));
    const fix = mergePatches(probe.overrides, changed.length > 0 ? { methods: { [name]: lines } } : {});
    if (url && isPlayed(probe.withOverrides(fix).settings.sandbox)) return miss(text, fix);
    return unknownAddress(`${name}: the address of its page does not distinguish it from another method's page.`, key);
  }

  private async learn(probe: Probe, name: string, configured: ClickPaths, onMiss?: OnMiss): Promise<ClickPaths> {
    this.browser.blockedHosts.length = 0;
    const candidates = [configured, ...this.knownPaths.slice(0, 2)];
    const paths = await new BankPage(probe, this.browser, name).learn(candidates, onMiss);
    const [host] = this.browser.blockedHosts;
    if (host) probe.doctor.blockedHosts.set(name, host);
    if (paths.approve && paths.decline) this.knownPaths.unshift(paths);
    return paths;
  }

  private async stableUrlOf(probe: Probe, name: string, { url }: Navigation): Promise<string | undefined> {
    return stableUrlPart(url, linkOf(await probe.start(name)).url, probe.connection.baseUrl, probe.settings.scrub);
  }

  private notFound(text: string, name: string, key: string, decisions: Decision[]): Finding {
    const host = this.probe.doctor.blockedHosts.get(name);
    const label = name === 'IDEAL' ? 'iDEAL' : name;
    const tried = `${text}\nSequences of up to ${MAX_STEPS} clicks or choices were tried. None gives that outcome and returns to the shop.`;
    const keys = decisions.map((decision) => `${key}.${decision}`).join(' and ');
    const question = `How does a tester ${decisions.join(' and ')} a payment on ${label}'s page? Give the selectors as ${keys}.`;
    return missWithQuestion(
      tried,
      host ? `${question} The page also tried to reach ${host}. ${hostQuestion(host)}` : question,
    );
  }
}

/** Returns the selectors that a flow would click at this link. */
function pageOf(link: Navigation, sandbox: Sandbox): ClickPaths | undefined {
  const { kind } = bankStepAfter({ step: 'redirect', ...link }, sandbox);
  if (kind === 'ideal') return idealPage(sandbox);
  return kind === 'page' ? pageAt(link.url, sandbox) : undefined;
}

function unknownAddress(text: string, key: string): Finding {
  const question = `Which part of this page's host or path is unique to this method, and never changes? Give it as ${key}.url.`;
  return missWithQuestion(text, question);
}
