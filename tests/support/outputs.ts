import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';

/** Matches a base64 file inside Allure's HTML report, or the archive inside Playwright's. */
const EMBEDDED = /(?:d\("([^"]+)","|data:application\/zip;base64,)([\w+/=]*)/g;

/** Reads the Allure results of a project's latest run. */
export const allureResultsOf = (project) =>
  readdirSync(project.path('allure-results'))
    .filter((name) => name.endsWith('-result.json'))
    .map((name) => project.json(`allure-results/${name}`));

/** Reads every file under a folder as [name, bytes], and also the files inside archives and HTML reports. */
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
