import { groupBy } from '../../helpers/basics/group-by';
import { FULFILLED_ONCE, PAGE_AGREES, RULES } from '../../helpers/purchase/rules';
import { USUAL_METHODS } from '../../helpers/purchase/shop';
import { flowsByShop } from '../../helpers/reporting/run-outcome';
import type { FlowRecord, RunRecord } from '../../helpers/reporting/run-record';
import { listsRule, NOTIFIED_RACES, namesNeededBy, RACES, RETRIES, type Shown } from '../../helpers/reporting/shown';
import { AFTER_SALE, type AfterSaleArea } from '../../helpers/reporting/shown-after-sale';
import { isPaidLater } from '../../helpers/settings/methods';

const AREAS = [
  'methods',
  'declines',
  'retries',
  'races',
  'transfers',
  'captures',
  'cancellations',
  'refunds',
  'chargebacks',
  'rules',
] as const;
type Area = (typeof AREAS)[number];

/** What the passed flows showed on a shop in one area, and what they did not. */
export interface Coverage {
  area: Area;
  /** Set if the projects differ in their shop. */
  project?: string;
  shown: string[];
  gaps: { notShown: string[]; closedBy: string }[];
}

/** A flow after the policy was applied to it. */
type Judged = Omit<FlowRecord, 'status'> & { status: string };

/** The bundled journey that pays with each of the usual methods. The journey `methods` has all others. */
const JOURNEYS: Record<string, string[]> = {
  card: ['3ds1', '3ds2'],
  kbc: ['kbc'],
  cbc: ['kbc'],
  ideal: ['ideal'],
  'ideal-token': ['ideal-token'],
};
/** The operation of `backOffice` that each area needs, if any, and the journeys of its bundled flows. */
const AFTER_SALE_NEEDS: Record<AfterSaleArea, { operation?: string; journeys: string[] }> = {
  transfers: { journeys: ['captures'] },
  captures: { operation: 'ship', journeys: ['captures'] },
  cancellations: { operation: 'cancel', journeys: ['refunds'] },
  refunds: { operation: 'refund', journeys: ['refunds'] },
  chargebacks: { journeys: ['chargebacks'] },
};
const isAfterSale = (area: Area): area is AfterSaleArea => area in AFTER_SALE;
const OWN_SCENARIO = 'Add a scenario to flows/scenarios/ with a method that the shop offers.';
const ADD_UPDATE_URL = "Have the adapter's start() return its updateUrl, or give the stand-in --update-url.";
const RUN_AGAIN = 'Run the shards again: the version of checkout-harness that ran them did not record their coverage.';
const MAX_REASONS = 2;

/** Lists, for each shop and area, what was shown and what closes each gap. Only a flow that passed first time counts. */
export function coverageOf(run: Pick<RunRecord, 'hasSeveralShops' | 'target'>, flows: Judged[]): Coverage[] {
  const isUnrecorded = flows.some(({ subject, status }) => !subject && status === 'passed');
  const shops = [...flowsByShop(flows, run.hasSeveralShops)];
  return (shops.length > 0 ? shops : [[undefined, []] as [undefined, Judged[]]]).flatMap(([project, own]) => {
    const shop = new ShopEvidence(own, run.target);
    return AREAS.map((area): Coverage => {
      const shown = shop.shown(area);
      const missing = shop.expected(area).filter((item) => !shown.includes(item));
      const gaps = [...groupBy(missing, (item) => (isUnrecorded ? RUN_AGAIN : shop.closerOf(area, item)))].map(
        ([closedBy, notShown]) => ({
          notShown,
          closedBy,
        }),
      );
      return { area, project, shown, gaps };
    });
  });
}

/** What the flows on one shop add up to. */
class ShopEvidence {
  private readonly passed: Shown[];
  private readonly adapter?: Shown['adapter'];

  constructor(
    private readonly flows: Judged[],
    private readonly target: RunRecord['target'],
  ) {
    this.passed = flows.flatMap(({ status, shown }) => (status === 'passed' && shown) || []);
    this.adapter = this.passed[0]?.adapter;
  }

  expected(area: Area): string[] {
    if (area === 'retries') return Object.values(RETRIES);
    if (area === 'races') return Object.values(RACES);
    if (isAfterSale(area)) return Object.values(AFTER_SALE[area]);
    if (area === 'rules') return RULES.map(({ name }) => name);
    const methods = [...new Set([...USUAL_METHODS, ...(this.adapter?.methods ?? [])])];
    // A transfer or debit is authorized as it starts, so no flow can have it declined.
    return area === 'declines' ? methods.filter((method) => !isPaidLater(method)) : methods;
  }

  /** A rule counts only if no passed flow had to leave it unchecked. */
  shown(area: Area): string[] {
    const seen = new Set(this.passed.flatMap((shown) => shown[area] ?? []));
    const inOrder = [...new Set([...this.expected(area), ...seen])].filter((item) => seen.has(item));
    return area === 'rules' ? inOrder.filter((rule) => !this.isUnchecked(rule)) : inOrder;
  }

  closerOf(area: Area, item: string): string {
    if (isAfterSale(area)) return this.afterSaleCloser(area);
    if (area === 'rules') return this.ruleCloser(item);
    if (area === 'retries' || area === 'races') return this.scenarioCloser(item);
    if (this.adapter && !this.adapter.methods.includes(item))
      return "Add the method to the adapter's methods, if the shop accepts it.";
    if (isPaidLater(item)) return this.afterSaleCloser('transfers');
    const journeys = (Object.hasOwn(JOURNEYS, item) && JOURNEYS[item]) || ['methods'];
    return (
      this.obstacleIn(journeys) ??
      `Add a flow in which such a payment is ${area === 'methods' ? 'approved' : 'declined'}.`
    );
  }

  private isUnchecked(rule: string): boolean {
    return this.flows.some(({ status, notChecked }) => status === 'passed' && listsRule(notChecked, rule));
  }

  private ruleCloser(rule: string): string {
    const { adapter } = this;
    if (!adapter || !this.isUnchecked(rule)) return this.obstacleIn() ?? 'Add a flow that pays in the shop.';
    const needs = this.unmetNeedsOf(rule);
    if (needs) return `Give the adapter ${needs}.`;
    if (rule === FULFILLED_ONCE.name) return "Have the adapter's orders give fulfilments, for every purchase.";
    if (rule === PAGE_AGREES.name && !adapter.hasOpenOrder) return 'Give the adapter an openOrder.';
    return "See why under Rules not checked. The adapter's orders have to find each purchase, and its start() has to return an updateUrl.";
  }

  /** Returns what a rule needs, if the adapter lacks some of that. A rule that any flow could check lacks nothing. */
  private unmetNeedsOf(name: string): string | undefined {
    const rule = RULES.find((each) => each.name === name);
    if (!rule || this.passed.some(({ rules }) => rules.includes(name))) return undefined;
    const given = this.passed.flatMap(({ adapter }) => adapter.gives ?? []);
    return namesNeededBy(rule).every((needed) => given.includes(needed)) ? undefined : rule.needs;
  }

  private afterSaleCloser(area: AfterSaleArea): string {
    const { operation, journeys } = AFTER_SALE_NEEDS[area];
    const { adapter } = this;
    if (adapter && operation && !adapter.operations?.includes(operation))
      return `Give the adapter backOffice.${operation}.`;
    const isOffered = area !== 'transfers' || adapter?.methods.some(isPaidLater);
    const lacks = [
      !adapter?.operations && 'a backOffice',
      area === 'chargebacks' && !adapter?.hasBooks && 'orders',
      !isOffered && 'bank-transfer among its methods, if the shop accepts bank transfers',
    ].filter(Boolean);
    if (adapter && lacks.length > 0) return `Give the adapter ${lacks.join(', and ')}.`;
    if (area === 'chargebacks' && this.target === 'sandbox')
      return 'Only the stand-in can simulate a chargeback. Run signoff --rehearsal there as well.';
    return (
      this.obstacleIn(journeys) ?? 'In no passed flow did the provider complete this. See the Notes, or add a flow.'
    );
  }

  private scenarioCloser(item: string): string {
    if (NOTIFIED_RACES.includes(item) && this.passed.some(({ adapter }) => adapter.isNotified === false))
      return ADD_UPDATE_URL;
    const needsStandin = [...NOTIFIED_RACES, RACES.never, RACES.whilePending].includes(item);
    if (needsStandin && this.target === 'sandbox')
      return 'Only the stand-in can control the timing of these events. Run signoff --rehearsal there as well.';
    const scenarios = this.flows.filter(({ journey }) => journey === 'scenario');
    // A bundled scenario does not apply to a shop that lacks its method.
    const isByMethod = scenarios.every(({ status }) => status === 'passed' || status === 'not applicable');
    return (!isByMethod && this.obstacleIn(['scenario'])) || OWN_SCENARIO;
  }

  /** Says what kept the flows of these journeys from passing, if anything did. */
  private obstacleIn(journeys?: string[]): string | undefined {
    const missed = this.flows.filter(
      ({ journey, status, subject }) =>
        status !== 'passed' && subject !== 'provider' && (journeys?.includes(journey) ?? true),
    );
    const has = (...statuses: string[]): boolean => missed.some(({ status }) => statuses.includes(status));
    if (has('left out')) return 'Remove these flows from leaveOut in the policy.';
    if (has('waived')) return 'Fix the failures, and remove these flows from waive in the policy.';
    if (has('failed', 'flaky', 'inconclusive')) return 'Fix what is listed under Failures.';
    const reasons = [...new Set(missed.map(({ detail }) => detail))];
    return missed.length > 0 ? `The flows for this did not run. ${reasons.slice(0, MAX_REASONS).join(' ')}` : undefined;
  }
}

export const areaName = ({ area, project }: Coverage): string =>
  `${area[0]?.toUpperCase()}${area.slice(1)}${project ? ` [${project}]` : ''}`;
