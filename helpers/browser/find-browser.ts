import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { InputError } from '../basics/errors';
import { bundledBrowser } from './bundled-browser';

/** Leaves the choice of binary to Playwright, which has downloaded its own. */
export const PLAYWRIGHT_CHROMIUM = "Playwright's own Chromium";

const FULL_BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const WINDOWS_BROWSERS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

/** Picks a Chromium. Headless shells come first, as they are faster than a full browser. */
export function findBrowser(chosen: string | undefined, headed: boolean): string {
  // Chromium sets this variable while its other threads read the environment, which sometimes crashes its start.
  // Replacing an existing variable is safe, so every browser that is started from here inherits one.
  process.env.FC_FONTATIONS ??= '1';
  if (chosen) {
    const found = isProgram(chosen) ? path.resolve(chosen) : onPath(chosen);
    if (found) return found;
    throw new InputError(
      `CHECKOUT_BROWSER is ${chosen}, which is not a program. Give the path of a Chromium binary, or unset it.`,
    );
  }
  const own = (): string | undefined => (existsSync(chromium.executablePath()) ? PLAYWRIGHT_CHROMIUM : undefined);
  const shell = (): string | undefined =>
    bundledBrowser() ?? onPath('chromium-headless-shell') ?? onPath('chrome-headless-shell');
  const found = own() ?? (headed ? undefined : shell()) ?? fullBrowser() ?? download();
  if (found) return found;
  throw new InputError(
    `No ${headed ? 'browser with a window' : 'browser'} was found, and Playwright could not download one. ` +
      'Install Chrome or Chromium, or set CHECKOUT_BROWSER to its path.',
  );
}

export function fullBrowser(): string | undefined {
  const windowsRoots = [process.env.PROGRAMFILES, process.env['PROGRAMFILES(X86)'], process.env.LOCALAPPDATA];
  const installed = [
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
    ...windowsRoots.flatMap((root) => (root ? WINDOWS_BROWSERS.map((program) => path.join(root, program)) : [])),
  ];
  return FULL_BROWSERS.map(onPath).find(Boolean) ?? installed.find(isProgram);
}

function download(): string | undefined {
  console.error('No browser found. Asking Playwright to download Chromium.');
  const command = [require.resolve('@playwright/test/cli'), 'install', 'chromium'];
  const install = spawnSync(process.execPath, command, { stdio: 'ignore' });
  return install.status === 0 ? PLAYWRIGHT_CHROMIUM : undefined;
}

function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.map((folder) => path.resolve(folder, name)).find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
