// npm run schema: writes the steps and methods into scenario.schema.json, and keeps its other parts.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { build, install, programOf, ROOT } from './workspace.mjs';

install();
build();
const { generatedDefinitions } = createRequire(ROOT + path.sep)('./dist/fixtures/scenarios/file/json-schema.js');
const file = path.join(ROOT, 'scenario.schema.json');
const schema = JSON.parse(readFileSync(file, 'utf8'));
Object.assign(schema.definitions, generatedDefinitions());
writeFileSync(file, JSON.stringify(schema, null, 2));
execFileSync(process.execPath, [programOf('@biomejs/biome', 'biome'), 'format', '--write', file], { cwd: ROOT });
