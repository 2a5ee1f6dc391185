/** The provider calls that code has to recognize in an error's `operation`. The values are shown in reports. */
export const OPERATIONS = {
  startPayment: 'Start a payment',
  authenticate: 'Authenticate with 3DS v2',
  completeAuthentication: 'Complete 3DS v2',
  generatePaRes: 'Generate the PaRes',
  answerKbc: 'Answer for KBC or CBC',
  waitFor: 'Wait for the payment',
} as const;
