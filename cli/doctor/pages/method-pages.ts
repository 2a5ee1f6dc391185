import { isDeepStrictEqual } from 'node:util';
import type { Decision } from '../../../helpers/browser/bank-pages';
import { bankStepAfter } from '../../../helpers/browser/bank-steps';
import { idealPage, methodsOf, pageAt } from '../../../helpers/provider/account-methods';
import type { Navigation } from '../../../helpers/provider/links';
import { isSwitchedOff } from '../../../helpers/settings/method-entries';
import type { Sandbox } from '../../../helpers/settings/sandbox-file';
import { startQuestion } from '../account';
import { type Finding, hostQuestion, miss, missFrom, note, ok, unsolved } from '../finding';
import { type Lines, merged } from '../lines';
import { OUTCOME_OF, type Probe, type Started } from '../probe';
import { persist, remedied } from '../remedies';
import { stablePart } from './address';
import { BankPage, DECISIONS, linkOf, type Recipe } from './bank-page';
import { MAX_STEPS } from './course-tree';
import { saveIdealPage } from './saved-pages';
import type { Tab, Tabs } from './tabs';

/** One step is written without brackets. */
export const asLine = (steps: string[]): string | string[] => (steps.length === 1 ? (steps[0] ?? '') : steps);
export const stepsText = (steps: string[]): string => steps.join(', then ');

/** Clicks through the page of iDEAL and of each further method both ways, and learns what works where our guess does not. */
export class MethodPages {
  /** Simulators of one provider tend to be alike. */
  private readonly recipes: Recipe[] = [];

  constructor(
    private readonly probe: Probe,
    private readonly tabs: Tabs,
  ) {}

  async checkIdeal(): Promise<void> {
    const { probe } = this;
    const { exam } = probe;
    if (!probe.has('IDEAL')) return exam.tell(note('Not tried, as the account lacks IDEAL.'));
    const first = await persist(probe, 'IDEAL', async (each) => {
      const started = await each.start('IDEAL');
      // Unless a card has shown it already, this shows what it takes to wait for a payment.
      if (exam.slowestMs === 0) await started.payment.waitUntilFinal(each.settings.timeouts.pendingMs);
      return started;
    });
    if (first.payment.bankStep.kind !== 'ideal') {
      const url = await this.addressOf(probe, 'IDEAL', linkOf(first));
      const text = "iDEAL's page is not at pages.ideal.url.";
      exam.tell(
        url ? miss(`${text} It is at ${url}`, { pages: { ideal: { url } } }) : unknownAddress(text, 'pages.ideal'),
      );
    }
    const guess = idealPage(probe.settings.sandbox);
    const saved: Partial<Record<Decision, string>> = {};
    const recipe = await this.learn(probe, 'IDEAL', guess, async ({ page }, decision) => {
      saved[decision] = await saveIdealPage(page, decision, probe.settings.scrub);
    });
    exam.canPayIdeal = recipe.approve !== undefined;
    for (const decision of DECISIONS) {
      const [key, steps] = [`pages.ideal.${decision}`, recipe[decision]];
      const text = `${key} does not lead to ${OUTCOME_OF[decision]}.${saved[decision] ?? ''}`;
      const fix = steps && { pages: { ideal: { [decision]: asLine(steps) } } };
      if (!steps) exam.tell(this.unlearned(text, 'iDEAL', 'pages.ideal', [decision]));
      else if (isDeepStrictEqual(steps, guess[decision])) exam.tell(ok(`${key} leads to ${OUTCOME_OF[decision]}`));
      else exam.tell(miss(`${text}\nThis does: ${stepsText(steps)}`, fix));
    }
  }

  /** Until the sandbox file describes one, its flows are not run, so what cannot be learned of it is only a note. */
  async checkFurther(): Promise<void> {
    const { probe } = this;
    const { exam } = probe;
    const { sandbox } = probe.settings;
    const known = methodsOf(sandbox).filter(({ isOptIn, name }) => isOptIn && probe.has(name));
    const names = [...known.map(({ name }) => name), ...exam.unknown.keys()];
    if (names.length === 0) exam.tell(ok('The account has none'));
    for (const name of names) {
      if (isSwitchedOff(exam.draft.givenAt('methods', name))) continue;
      const weighed = (finding: Finding): Finding =>
        finding.status === 'miss' && !sandbox.methods[name] ? { ...finding, status: 'note' } : finding;
      await exam.check(
        async () => exam.tell(weighed(await this.further(name))),
        (error) => weighed(missFrom(name, error, startQuestion(name))),
      );
    }
  }

  private async further(name: string): Promise<Finding> {
    const { exam, settings } = this.probe;
    const country = exam.unknown.get(name);
    const named = { methods: { [name]: country && country !== 'NL' ? { country } : 'yes' } };
    const base = country ? this.probe.trying(named) : this.probe;
    const { value: first, cures } = await remedied(base, name, (each) => each.start(name));
    const needs = cures.reduce((all: Lines, { fix = {} }) => merged(all, fix), base.onTrial);
    const probe = base.trying(needs);
    const entry = settings.sandbox.methods[name];
    // A stand-in plays the methods that it has without their being described.
    const isInUse = entry !== undefined || (exam.target !== 'sandbox' && !country);
    const isAsKnown = isInUse && cures.length === 0;
    if (first.next.step === 'redirect' || probe.method(name)?.step === 'page')
      return this.paged(probe, name, first, isAsKnown);

    await probe.settle(first.payment);
    const text = `${name} is authorized at once`;
    return isAsKnown ? ok(text) : miss(text, merged(entry ? {} : named, needs));
  }

  private async paged(probe: Probe, name: string, first: Started, isAsKnown: boolean): Promise<Finding> {
    const { sandbox } = probe.settings;
    const key = `methods.${name}`;
    const link = linkOf(first);
    const guess = pageOf(link, sandbox);
    const recipe = await this.learn(probe, name, guess ?? idealPage(sandbox));
    const { approve, decline } = recipe;
    if (!approve || !decline) {
      const missing = DECISIONS.filter((decision) => !recipe[decision]);
      return this.unlearned(`${name}: no way to ${missing.join(' or ')} was found.`, name, key, missing);
    }
    const isPlayed = (file: Sandbox): boolean =>
      DECISIONS.every((decision) => isDeepStrictEqual(pageOf(link, file)?.[decision], recipe[decision]));
    const text = `${name} is approved by ${stepsText(approve)}, and declined by ${stepsText(decline)}`;
    if (isAsKnown && isPlayed(sandbox)) return ok(`${name} is approved and declined on its page`);

    const given = sandbox.methods[name];
    const { host, pathname } = new URL(link.url);
    const url =
      given?.url && (host + pathname).includes(given.url) ? given.url : await this.addressOf(probe, name, link);
    const wanted = Object.entries({ url, approve, decline } as const);
    const changed = wanted.filter(([field, value]) => !isDeepStrictEqual(value, given?.[field as 'url' | Decision]));
    const lines = Object.fromEntries(changed.map(([field, value]) => [field, asLine([value ?? []].flat())]));
    const fix = merged(probe.onTrial, changed.length > 0 ? { methods: { [name]: lines } } : {});
    if (url && isPlayed(probe.trying(fix).settings.sandbox)) return miss(text, fix);
    return unknownAddress(`${name}: its page cannot be told from another by its address.`, key);
  }

  private async learn(
    probe: Probe,
    name: string,
    guess: Recipe,
    onMiss = async (_tab: Tab, _decision: Decision): Promise<void> => {},
  ): Promise<Recipe> {
    this.tabs.refusedHosts.length = 0;
    const recipe = await new BankPage(probe, this.tabs, name).learn([guess, ...this.recipes.slice(0, 2)], onMiss);
    if (recipe.approve && recipe.decline) this.recipes.unshift(recipe);
    return recipe;
  }

  private async addressOf(probe: Probe, name: string, { url }: Navigation): Promise<string | undefined> {
    return stablePart(url, linkOf(await probe.start(name)).url, probe.connection.baseUrl, probe.settings.scrub);
  }

  private unlearned(text: string, label: string, key: string, decisions: Decision[]): Finding {
    const [host] = this.tabs.refusedHosts;
    const tried = `${text}\nWays of up to ${MAX_STEPS} clicks or choices were tried. None does that and leads back to the shop.`;
    const keys = decisions.map((decision) => `${key}.${decision}`).join(' and ');
    const question = `How does a tester ${decisions.join(' and ')} a payment on ${label}'s page? Give the selectors as ${keys}.`;
    return unsolved(tried, host ? `${question} The page also wanted ${host}. ${hostQuestion(host)}` : question);
  }
}

/** What a flow would click at this address. */
function pageOf(link: Navigation, sandbox: Sandbox): Recipe | undefined {
  const { kind } = bankStepAfter({ step: 'redirect', ...link }, sandbox);
  if (kind === 'ideal') return idealPage(sandbox);
  return kind === 'page' ? pageAt(link.url, sandbox) : undefined;
}

const unknownAddress = (text: string, key: string): Finding =>
  unsolved(text, `Which part of this page's host or path is its own, and always the same? Give it as ${key}.url.`);
