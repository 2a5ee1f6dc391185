/** Returns the text of a scenario file with these comma-separated steps. */
export const scenarioOf = (steps, more = '') =>
  `order: { amount: 29.95, currency: EUR }\nsteps:\n${steps
    .split(', ')
    .map((step) => `  - ${step}\n`)
    .join('')}${more}`;

/** Together these use every step that no scenario in examples/complaints uses. A sound shop passes them all. */
const HARD_SCENARIOS = [
  'pay: ideal, shop: add-to-basket, revisit, pay: kbc, approve: 2, approve: 1, refresh: 2, close: 1',
  'pay: card-3ds2, pay: card-3ds1, refresh: 2, approve: 2, approve: 1, settle: 2, return: 1, notify: 1, notify: 1',
  'pay: card\n    card: refused, decline: 1, pay: card-3ds1, approve: 2, lose-connection: 2, lose-notification: 2, refresh: 2, see: paid, pay: ideal, approve: 3',
];

export function writeHardScenarios(project) {
  for (const [index, steps] of HARD_SCENARIOS.entries())
    project.write(`flows/scenarios/hard-${index}.yaml`, scenarioOf(steps, `title: Hard scenario ${index}`));
}

/** Writes a KBC scenario that returns in another browser. The bundled one pays by iDEAL, which cannot be framed. */
export const writeScenarioForFrames = (project) =>
  project.write(
    'flows/scenarios/framed.yaml',
    scenarioOf(
      'pay: kbc, approve: 1, return-in-other-browser: 1',
      'title: KBC returns elsewhere\nexpect: { shopper: paid }',
    ),
  );
