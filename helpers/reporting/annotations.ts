/** The annotation types by which a flow tells the reporters about itself. */
export const ANNOTATION = {
  payment: 'payment',
  /** The flow cannot run on this target or account, so a sign-off does not miss it. */
  notApplicable: 'not applicable',
  leftOut: 'left out',
} as const;
