import { lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';

const CONFIG = 'checkout.config.ts';
const WORKFLOW = '.github/workflows/checkout-nightly.yml';
const WOOCOMMERCE_CONFIG = 'templates/woocommerce.config.ts';

/** Each file to create, with its template in the package. */
const FILES = {
  [CONFIG]: 'templates/checkout.config.ts',
  '.env.example': '.env.example',
  '.gitignore': 'templates/gitignore',
  'sandbox.yaml': 'templates/sandbox.yaml',
  'flows/example.spec.ts': 'templates/example.spec.ts',
  'flows/scenarios/example.yaml': 'templates/example-scenario.yaml',
  [WORKFLOW]: 'templates/nightly.yml',
};

const read = (template: string): string => readFileSync(path.join(PACKAGE_ROOT, template), 'utf8');

/** Turns a file's usual text into that for a WooCommerce shop. */
const FOR_WOOCOMMERCE: Record<string, (text: string) => string> = {
  [CONFIG]: () => read(WOOCOMMERCE_CONFIG),
  '.env.example': (text) =>
    `${text}\n# An application password of the shop manager in ${CONFIG}. WordPress makes one under Users → Profile.\nWOO_PASSWORD=\n`,
  [WORKFLOW]: (text) =>
    text
      .replace('three credentials', 'three credentials and WOO_PASSWORD')
      .replace(/^.*CHECKOUT_PASSWORD.*\n/gm, (line) => line + line.replaceAll('CHECKOUT_', 'WOO_')),
};

export default function init(_args: string[], { woocommerce }: { woocommerce?: boolean }): number {
  const kept = Object.keys(FILES).filter((file) => lstatSync(file, { throwIfNoEntry: false }));
  for (const [file, template] of Object.entries(FILES)) {
    if (kept.includes(file)) {
      console.log(`kept     ${file}${file === '.gitignore' ? ' (make sure that it lists .env)' : ''}`);
      continue;
    }
    const adapt = (woocommerce && FOR_WOOCOMMERCE[file]) || String;
    // A half-written file would be kept by the next init.
    writeAtomically(file, adapt(read(template)));
    console.log(`created  ${file}`);
  }
  if (!woocommerce) {
    console.log('\nRun the flows with: npx checkout-harness run');
    console.log('For the sandbox, copy .env.example to .env and fill it in.');
    return 0;
  }
  if (kept.includes(CONFIG))
    console.log(`\nYour ${CONFIG} is unchanged. Here is the config for WooCommerce:\n\n${read(WOOCOMMERCE_CONFIG)}`);
  console.log(`\n1. In ${CONFIG}, give the url of your test site and the name of a shop manager.`);
  console.log("2. Copy .env.example to .env. Fill in the account that the shop's gateway uses, and WOO_PASSWORD.");
  console.log('3. Run npx checkout-harness run --grep @smoke, which proposes the product and the gateways.');
  console.log('4. Run npx checkout-harness doctor, which proposes the other options.');
  return 0;
}
