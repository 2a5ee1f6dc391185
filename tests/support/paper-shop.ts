import { Exploration } from '../../cli/explore/exploration';
import { eventsOf } from '../../cli/explore/generator/events';
import { AMOUNT, methodCalled } from '../../fixtures/scenarios/capabilities';
import { METHODS } from '../../helpers/settings/methods';

// An in-memory model of a shop and the rules, so that generating and shrinking can be tested without a browser.

const method = (word, more = {}) => ({
  word,
  currency: 'EUR',
  asksShopper: true,
  leavesShop: true,
  isInMenu: false,
  ...more,
});

export const REPERTOIRE = {
  methods: [
    method('ideal', { country: 'NL' }),
    method('kbc', { country: 'BE', isInMenu: true }),
    method('cbc', { country: 'BE' }),
    method('card-3ds1'),
    method('card-3ds2', { leavesShop: false }),
    method('bancontact', { country: 'BE' }),
    method('ideal-token', { country: 'NL', leavesShop: false }),
    method('card-frictionless', { asksShopper: false, leavesShop: false }),
  ],
  actions: ['add-to-basket'],
  menuMethod: 'kbc',
  takesAmount: true,
  hasControls: true,
};

class PaperShop {
  state = 'pending';
  amount = 1;
  parcels = 0;
  payments = [];
  isVoid = false;

  known() {
    return this.payments;
  }
  update() {
    for (const payment of this.isVoid ? [] : this.known().filter(({ state }) => state === 'approve')) {
      if (!this.kept) this.book(payment);
      else if (payment !== this.kept) this.refund(payment);
    }
  }
  book(payment) {
    Object.assign(this, { kept: payment, state: 'paid', amount: payment.amount, parcels: this.parcels + 1 });
  }
  refund(payment) {
    payment.isRefunded = true;
  }
  giveUp() {
    if (this.state !== 'paid') Object.assign(this, { isVoid: true, state: 'canceled' });
  }
  onNotification(_payment) {
    this.update();
  }
  onReturn(_payment, _hasCookie = true) {
    this.update();
  }
  onBoth(payment) {
    this.onNotification(payment);
    this.onReturn(payment);
  }
  onRefresh(payment) {
    this.onReturn(payment);
  }
  onBack(_payment) {}
  onRevisit() {}
  onMenuLeft() {}
  onPay() {}
  onAction() {
    if (this.state !== 'paid') this.amount++;
  }
}

const withMembers = (members) => () => Object.assign(new PaperShop(), members);
const sound = PaperShop.prototype;
/** Makes a shop whose `hook` does what a sound shop's does, and then calls `fault`. */
const after = (hook, fault) =>
  withMembers({
    [hook](...given) {
      const wasPaid = this.state === 'paid';
      sound[hook].apply(this, given);
      fault(this, given[0], wasPaid);
    },
  });

export const soundOnPaper = withMembers({});

export const PAPER_FAULTS = {
  'keeps a second payment': withMembers({ refund() {} }),
  'books only on a visit': withMembers({ onNotification() {} }),
  'books only on a notification': withMembers({ onReturn() {} }),
  'books only with its cookie': withMembers({
    onNotification(payment) {
      if (payment.isBackWithoutCookie) this.giveUp();
      else this.update();
    },
  }),
  'knows only the latest attempt': withMembers({
    known() {
      return this.payments.slice(-1);
    },
  }),
  'knows only the first attempt': withMembers({
    known() {
      return this.payments.slice(0, 1);
    },
  }),
  'books the new basket for the old payment': withMembers({
    book(payment) {
      sound.book.call(this, Object.assign(payment, { isOld: true }));
      this.amount = this.basket ?? this.amount;
    },
    onAction() {
      if (this.state !== 'paid') this.basket = ++this.amount;
    },
  }),
  'books the latest amount for the old payment': after('book', (shop) => (shop.amount = shop.payments.at(-1).amount)),
  'adds to a paid order': after('onAction', (shop, _, wasPaid) => wasPaid && shop.amount++),
  'lets a late failure cancel': after('onNotification', (shop, { state }, wasPaid) => {
    if (wasPaid && state === 'decline') shop.state = 'canceled';
  }),
  'lets an older failure cancel': after('onNotification', (shop, payment, wasPaid) => {
    if (wasPaid && payment.state === 'decline' && payment === shop.payments[0]) shop.state = 'canceled';
  }),
  'lets a late expiry cancel': after('onNotification', (shop, { state }, wasPaid) => {
    if (wasPaid && state === 'expire') shop.state = 'canceled';
  }),
  'cancels for good at a failure': after('onNotification', (shop, { state }) => state === 'decline' && shop.giveUp()),
  'mails on a repeated notification': after('onNotification', (shop, payment) => {
    if (payment === shop.kept && payment.notified > 1) shop.parcels++;
  }),
  'mails on a notification after the return': after('onNotification', (shop, payment, wasPaid) => {
    if (payment === shop.kept && wasPaid && payment.notified === 1) shop.parcels++;
  }),
  'mails on a refresh': after(
    'onRefresh',
    (shop, payment, wasPaid) => wasPaid && payment === shop.kept && shop.parcels++,
  ),
  'mails twice when both come at once': after('onBoth', (shop, _, wasPaid) => !wasPaid && shop.kept && shop.parcels++),
  'takes a pending return for paid': after('onReturn', (shop, payment) => !payment.state && shop.book(payment)),
  'takes any return for paid': after('onReturn', (shop, payment) => payment.state === 'decline' && shop.book(payment)),
  'takes an early notification for paid': after('onNotification', (shop, payment) => {
    if (!payment.state && !shop.kept) shop.book(payment);
  }),
  'gives up on a pending return': after('onReturn', (shop, { state }) => !state && shop.giveUp()),
  'cancels on Back': after('onBack', (shop) => shop.giveUp()),
  'cancels on a revisit': after('onRevisit', (shop) => shop.giveUp()),
  'reopens a paid order on a revisit': after('onRevisit', (shop, _, wasPaid) => {
    if (wasPaid) shop.state = 'pending';
  }),
  'cancels when the menu is left': after('onMenuLeft', (shop) => shop.giveUp()),
};

const answered = (_shop, payment, { kind }) => Object.assign(payment, { answer: kind });
const notified = (payment) => Object.assign(payment, { notified: payment.notified + (payment.state ? 1 : 0) });
const back = (payment) =>
  Object.assign(payment, { isBack: true, sawOutcome: payment.sawOutcome || Boolean(payment.state) });

const HAPPENS = {
  approve: answered,
  decline: answered,
  expire: answered,
  settle: (_shop, payment) => Object.assign(payment, { state: payment.answer }),
  notify: (shop, payment) => shop.onNotification(notified(payment)),
  'notify-with-return': (shop, payment) => shop.onBoth(back(notified(payment))),
  return: (shop, payment) => shop.onReturn(back(payment)),
  'return-in-other-browser': (shop, payment) =>
    shop.onReturn(Object.assign(back(payment), { isBackWithoutCookie: true })),
  refresh: (shop, payment) => payment.isBack && shop.onRefresh(back(payment)),
  back: (shop, payment) => (payment.isBack ? shop.onReturn(back(payment)) : shop.onBack(payment)),
  'leave-menu': (shop) => shop.onMenuLeft(),
};

/** Returns the name of the first rule that the scenario breaks. */
export function ruleBrokenOnPaper(newShop, steps) {
  const shop = newShop();
  const attempts = [];
  const taken = () => shop.payments.filter(({ state }) => state === 'approve');
  for (const event of eventsOf(steps)) {
    const payment = attempts[event.attempt - 1];
    if (event.kind === 'pay' && shop.state !== 'paid') {
      if (event.detail) shop.amount++;
      attempts[event.attempt - 1] = { amount: shop.amount, notified: 0 };
      shop.payments.push(attempts[event.attempt - 1]);
    }
    if (event.kind === 'shop') shop.onAction();
    if (event.kind === 'revisit') shop.onRevisit();
    if (payment) HAPPENS[event.kind]?.(shop, payment, event);
    if (shop.state === 'paid' && !taken().some(({ amount }) => amount >= shop.amount)) return 'paid only if authorized';
    if (shop.parcels > 1) return 'fulfilled once';
  }
  const kept = taken().filter(({ isRefunded, notified, sawOutcome }) => !isRefunded && (notified > 0 || sawOutcome));
  if (kept.length > 0 && shop.state !== 'paid') return 'money booked or refunded';
  return kept.length > 1 ? 'charged once' : undefined;
}

/** Returns the result that a worker would send for this job. */
export function playOnPaper(newShop, { steps }) {
  const rule = ruleBrokenOnPaper(newShop, steps);
  const pays = steps.filter((step) => step.do === 'pay');
  return {
    ...(rule ? { status: 'broken', rule, detail: `It breaks ${rule}.` } : { status: 'held' }),
    attempts: pays.map(({ method, amount = AMOUNT }) => ({ ...methodCalled(REPERTOIRE, method), amount })),
    ...{ isComplete: true, notChecked: [], notes: [], lagMs: {}, startedAt: 0, durationMs: 1 },
  };
}

/** Runs a whole exploration, with `play` in place of the workers. */
export async function exploreOnPaper(play, budget = {}, shop = {}) {
  const exploration = new Exploration({ seed: 1, runs: 120, maxFindings: 20, ...budget }, METHODS, async (job) =>
    play(job),
  );
  const methods = ['card', 'ideal', 'ideal-token', 'kbc', 'cbc'];
  await exploration.run({ methods, actions: REPERTOIRE.actions, hasControls: true, ...shop }, 2);
  return exploration;
}
