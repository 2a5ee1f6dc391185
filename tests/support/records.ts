// Small run records, for testing what judges, merges or prints a run without starting a runner.

/** Builds the record of a flow in the user's `flows/own.spec.js`. */
export const flowRecord = (title, status = 'passed', more = {}) => ({
  id: `own › flows/own › ${title}`,
  project: 'own',
  title,
  journey: 'kbc',
  status,
  rerun: `npx checkout-harness run --grep="${title}"`,
  payments: [],
  durationMs: 1000,
  ...more,
});

/** Builds the record of a run on the sandbox, in which one flow passed unless `more` says otherwise. */
export const runRecord = (more = {}) => ({
  formatVersion: 1,
  target: 'sandbox',
  host: '127.0.0.1:8099',
  shop: 'Staging',
  isReferenceShop: false,
  suite: { flows: 3, digest: 'd1' },
  release: '2.4.0',
  commit: 'c1',
  versions: { node: '20' },
  startedAt: '2030-05-10T01:00:00.000Z',
  finishedAt: '2030-05-10T01:05:00.000Z',
  wasInterrupted: false,
  errors: [],
  flows: [flowRecord('pays')],
  ...more,
});
