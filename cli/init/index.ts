import { lstatSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../helpers/basics/paths';
import { writeAtomically } from '../../helpers/basics/write-atomically';

/** Each file to create, with its template in the package. */
const FILES = {
  'checkout.config.ts': 'templates/checkout.config.ts',
  '.env.example': '.env.example',
  '.gitignore': 'templates/gitignore',
  'sandbox.yaml': 'templates/sandbox.yaml',
  'flows/example.spec.ts': 'templates/example.spec.ts',
  'flows/scenarios/example.yaml': 'templates/example-scenario.yaml',
  '.github/workflows/checkout-nightly.yml': 'templates/nightly.yml',
};

export default function init(): number {
  for (const [file, template] of Object.entries(FILES)) {
    if (lstatSync(file, { throwIfNoEntry: false })) {
      console.log(`kept     ${file}${file === '.gitignore' ? ' (make sure that it lists .env)' : ''}`);
      continue;
    }
    // A half-written file would be kept by the next init.
    writeAtomically(file, readFileSync(path.join(PACKAGE_ROOT, template), 'utf8'));
    console.log(`created  ${file}`);
  }
  console.log('\nRun the flows with: npx checkout-harness run');
  console.log('For the sandbox, copy .env.example to .env and fill it in.');
  return 0;
}
