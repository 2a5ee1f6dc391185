import { Exploration } from '../../cli/explore/exploration';
import { eventsOf } from '../../cli/explore/generator/events';
import { AMOUNT, methodCalled } from '../../fixtures/scenarios/capabilities';
import { isPaidLater, METHODS } from '../../helpers/settings/methods';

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
    method('bank-transfer', { asksShopper: false, leavesShop: false }),
    method('sepa-debit', { asksShopper: false, leavesShop: false }),
  ],
  actions: ['add-to-basket'],
  menuMethod: 'kbc',
  takesAmount: true,
  hasControls: true,
  operations: ['ship', 'cancel', 'refund'],
  partRefund: 500,
  hasBooks: true,
  paidWhen: 'safe',
  hasPassTime: true,
  capturesByHand: false,
};

/** Refunds are counted in parts, of which an order has this many. */
const PARTS = 3;

class PaperShop {
  state = 'pending';
  amount = 1;
  parcels = 0;
  payments = [];
  isVoid = false;
  refundedParts = 0;

  known() {
    return this.payments;
  }
  update() {
    for (const payment of this.isVoid ? [] : this.known().filter((each) => this.isDue(each))) {
      if (this.isCanceled) this.refundCanceled(payment);
      else if (!this.kept) this.book(payment);
      else if (payment !== this.kept) this.refund(payment);
    }
    if (this.kept?.problem) this.onProblem(this.kept.problem);
  }
  isDue({ state, isUnsafe }) {
    return state === 'approve' && !isUnsafe;
  }
  refundCanceled(payment) {
    payment.isRefunded = true;
  }
  onProblem(_kind) {
    this.state = 'disputed';
    this.refundedParts = this.kept.refundedParts;
  }
  onShip() {}
  onTwoAtOnce(payment) {
    this.onNotification(payment);
  }
  onWait() {}
  onEarlierReturn() {}
  onCancel() {
    Object.assign(this, { isCanceled: true, state: 'canceled' });
    this.update();
  }
  onRefund(parts = PARTS - this.refundedParts) {
    if (this.state !== 'paid') return;
    this.sendRefund(parts);
    this.refundedParts += parts;
    if (this.refundedParts >= PARTS) this.state = 'refunded';
  }
  sendRefund(parts) {
    Object.assign(this.kept, { refundedParts: this.kept.refundedParts + parts, lastRefund: parts });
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
  onPay(_payment) {}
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

const ignoring = (ignored) =>
  withMembers({
    onProblem(kind) {
      if (kind !== ignored) sound.onProblem.call(this, kind);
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
  'keeps the money of a canceled order': withMembers({ refundCanceled() {} }),
  'keeps a payment that follows a cancellation': withMembers({
    refundCanceled(payment) {
      if (payment === this.kept) sound.refundCanceled(payment);
    },
  }),
  'books a refund without sending it': withMembers({ sendRefund() {} }),
  'sends only the first refund': withMembers({
    sendRefund(parts) {
      if (this.refundedParts === 0) sound.sendRefund.call(this, parts);
    },
  }),
  'puts a refunded order back to paid': after('onNotification', (shop) => {
    if (shop.state === 'refunded') shop.state = 'paid';
  }),
  'mails again when it ships': after('onShip', (shop) => shop.parcels++),
  'mails twice when two notifications come at once': after(
    'onTwoAtOnce',
    (shop, _, wasPaid) => !wasPaid && shop.kept && shop.parcels++,
  ),
  'gives up for good when its job runs': after('onWait', (shop) => !shop.kept && shop.giveUp()),
  'sends a refund again after a failure': withMembers({
    sendRefund(parts) {
      sound.sendRefund.call(this, this.failure === 'refund lost-answer' && parts < PARTS ? 2 * parts : parts);
    },
  }),
  'lets an old return URL pay the new order': after(
    'onEarlierReturn',
    (shop) => !shop.kept && shop.book(shop.payments[0]),
  ),
  'ignores a chargeback': ignoring('chargeback'),
  'ignores a failed capture': ignoring('capture-fails'),
  'ignores a failed refund': ignoring('refund-fails'),
  'does not wait until safe': withMembers({ isDue: ({ state }) => state === 'approve' }),
  'takes a pending transfer for paid': after('onPay', (shop, payment) => {
    if (isPaidLater(payment.method) && !shop.kept) shop.book(payment);
  }),
};

const answered = (_shop, payment, { kind }) => Object.assign(payment, { answer: kind });
const notified = (payment) => Object.assign(payment, { notified: payment.notified + (payment.state ? 1 : 0) });
const back = (payment) =>
  Object.assign(payment, { isBack: true, sawOutcome: payment.sawOutcome || Boolean(payment.state) });

/** Changes a payment at the provider, which notifies the shop. */
const changed = (changesOf) => (shop, payment, event) =>
  shop.onNotification(Object.assign(payment, changesOf(payment, event)));
const moneyGone = changed((_, { kind }) => ({ problem: kind, isGone: true }));

const STAFF = {
  ship: (shop) => shop.onShip(),
  cancel: (shop) => shop.onCancel(),
  refund: (shop) => shop.onRefund(),
  'refund part': (shop) => shop.onRefund(1),
};

const HAPPENS = {
  approve: answered,
  decline: answered,
  expire: answered,
  'bank-error': (shop, payment) => answered(shop, payment, { kind: 'decline' }),
  settle: (_shop, payment) => Object.assign(payment, { state: payment.answer }),
  notify: (shop, payment) => shop.onNotification(notified(payment)),
  'notify-with-return': (shop, payment) => shop.onBoth(back(notified(payment))),
  return: (shop, payment) => shop.onReturn(back(payment)),
  'return-in-other-browser': (shop, payment) =>
    shop.onReturn(Object.assign(back(payment), { isBackWithoutCookie: true })),
  refresh: (shop, payment) => payment.isBack && shop.onRefresh(back(payment)),
  back: (shop, payment) => (payment.isBack ? shop.onReturn(back(payment)) : shop.onBack(payment)),
  'notify-twice': (shop, payment) => shop.onTwoAtOnce(notified(notified(payment))),
  'reopen-return': (shop, payment) => shop.onReturn(back(payment)),
  'leave-menu': (shop) => shop.onMenuLeft(),
  'money-arrives': changed(() => ({ state: 'approve', notified: 1 })),
  safe: changed(() => ({ isUnsafe: false })),
  chargeback: moneyGone,
  'capture-fails': moneyGone,
  'refund-fails': changed(({ refundedParts, lastRefund = 0 }, { kind }) => ({
    problem: kind,
    refundedParts: refundedParts - lastRefund,
  })),
};

const WITHOUT_ATTEMPT = {
  shop: (shop) => shop.onAction(),
  revisit: (shop) => shop.onRevisit(),
  wait: (shop) => shop.onWait(),
  staff: (shop, { detail }) => STAFF[detail]?.(shop),
  'notify-with-staff': (shop, { detail }) => STAFF[detail]?.(shop),
  'provider-fails': (shop, { detail }) => Object.assign(shop, { failure: detail }),
};

/** Returns the name of the first rule that the scenario breaks. Each purchase gets a shop of its own. */
export function ruleBrokenOnPaper(newShop, steps) {
  const shops = [newShop()];
  const attempts = [];
  for (const event of eventsOf(steps)) {
    if (event.kind === 'new-purchase') shops.push(newShop());
    const shop = shops.at(-1);
    const payment = attempts[event.attempt - 1];
    if (event.kind === 'pay' && shop.state !== 'paid') {
      if (event.detail) shop.amount++;
      const { method } = steps.filter((step) => step.do === 'pay')[event.attempt - 1];
      const isUnsafe = steps.some((step) => step.do === 'safe' && step.attempt === event.attempt);
      attempts[event.attempt - 1] = { shop, method, isUnsafe, amount: shop.amount, notified: 0, refundedParts: 0 };
      shop.payments.push(attempts[event.attempt - 1]);
      shop.onPay(attempts[event.attempt - 1]);
    }
    WITHOUT_ATTEMPT[event.kind]?.(shop, event);
    if (payment) HAPPENS[event.kind]?.(payment.shop, payment, event);
    if (payment && payment.shop !== shop && event.kind === 'reopen-return') shop.onEarlierReturn();
    const rule = shops.map(ruleBrokenNow).find(Boolean);
    if (rule) return rule;
  }
  return shops.map(ruleBrokenInTheEnd).find(Boolean);
}

const takenBy = ({ payments }) => payments.filter(({ state }) => state === 'approve');

function ruleBrokenNow(shop) {
  const isPaid = shop.state === 'paid';
  if (isPaid && !takenBy(shop).some(({ amount }) => amount >= shop.amount)) return 'paid only if authorized';
  if (shop.parcels > 1) return 'fulfilled once';
  return isPaid && shop.kept.isUnsafe ? 'paid only when due' : undefined;
}

function ruleBrokenInTheEnd(shop) {
  if (shop.kept && shop.refundedParts !== shop.kept.refundedParts) return 'refunds agree';
  const hasGoneBack = ({ isRefunded, isGone, refundedParts }) => isRefunded || isGone || refundedParts >= PARTS;
  const kept = takenBy(shop).filter((payment) => !hasGoneBack(payment) && (payment.notified > 0 || payment.sawOutcome));
  if (kept.length > 0 && !['paid', 'disputed'].includes(shop.state)) return 'money booked or refunded';
  if (kept.length > 1) return 'charged once';
  return shop.state === 'paid' && takenBy(shop).every(hasGoneBack) ? 'money back is not paid' : undefined;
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
  const methods = ['card', 'ideal', 'ideal-token', 'kbc', 'cbc', 'bank-transfer', 'sepa-debit'];
  await exploration.run({ ...REPERTOIRE, methods, ...shop }, 2);
  return exploration;
}
