/** The types of the annotations by which a flow passes facts to the reporters. */
export const ANNOTATION = {
  payment: 'payment',
  /** The flow cannot run on this target or account, so a sign-off does not require it. */
  notApplicable: 'not applicable',
  /** The shopper got as far as a payment, so a failure is evidence about it. */
  reachedPayment: 'reached a payment',
  /** Rules that could not be checked, and why. */
  notChecked: 'not checked',
  /** What the reader should know of how the flow was played. */
  note: 'note',
  /** The flow was skipped without a result that it owed, so the run cannot pass. */
  inconclusive: 'inconclusive',
  /** The flow was skipped because an earlier failure stopped the run early. */
  stoppedEarly: 'stopped early',
  browserLost: 'browser lost',
  /** Whether the flow's browser went to the shop. A type that starts with `_` is in no report as it is. */
  subject: '_subject',
  /** The scenario waited, and the adapter has no `passTime`. */
  clockStoodStill: '_clock stood still',
  /** What a flow that passed has shown on the shop, as JSON. */
  shown: '_shown',
  /** Names a step that asserts what the provider documents. It decides the failure class, and is in no report. */
  contractStep: '_contract step',
} as const;
