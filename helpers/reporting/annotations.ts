/** The annotation types by which a flow tells the reporters about itself. */
export const ANNOTATION = {
  payment: 'payment',
  /** The flow cannot run on this target or account, so a sign-off does not miss it. */
  notApplicable: 'not applicable',
  /** The shopper got as far as a payment, so a failure is evidence about it. */
  reachedPayment: 'reached a payment',
  /** Rules that could not be checked, and why. */
  notChecked: 'not checked',
  /** Where a story was not played quite as told, or says less than it seems to. */
  note: 'note',
  browserLost: 'browser lost',
  /** Names a step that asserts what the provider documents. It decides the failure class, and is in no report. */
  contractStep: '_contract step',
} as const;
