// npm run bench and npm run soak. Like npm test, they ignore the user's settings.
import { createRequire } from 'node:module';
import path from 'node:path';
import { build, install, neutralEnvironment, ROOT } from './workspace.mjs';

install();
build();
process.env = neutralEnvironment();
const [name] = process.argv.splice(2, 1);
createRequire(import.meta.url)(path.join(ROOT, 'dist', 'bench', `${name}.js`));
