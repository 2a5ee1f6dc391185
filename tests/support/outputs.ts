import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';

/** A file inside Allure's page, or the archive inside Playwright's. */
const EMBEDDED = /(?:d\("([^"]+)","|data:application\/zip;base64,)([\w+/=]*)/g;

/** The Allure results of a project's latest run. */
export const allureResultsOf = (project) =>
  readdirSync(project.path('allure-results'))
    .filter((name) => name.endsWith('-result.json'))
    .map((name) => project.json(`allure-results/${name}`));

/** Every file under a folder as [name, bytes], with archives and the files inside the one-page report unpacked. */
export function everyFileIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.flatMap(({ parentPath, name }) => {
    const file = path.join(parentPath, name);
    return unpacked(path.relative(folder, file).replaceAll('\\', '/'), readFileSync(file));
  });
}

function unpacked(name, bytes) {
  const embedded = name.endsWith('index.html') ? [...bytes.toString().matchAll(EMBEDDED)] : [];
  const inside =
    bytes.toString('latin1', 0, 2) === 'PK'
      ? Object.entries(unzipSync(bytes)).map(([part, content]) => [part, Buffer.from(content)])
      : embedded.map(([, part = 'zip', base64]) => [part, Buffer.from(base64, 'base64')]);
  return [[name, bytes], ...inside.flatMap(([part, content]) => unpacked(`${name} > ${part}`, content))];
}
