import { type SharedFile, secretsFile } from '../run/shared-files';
import { HIDDEN } from './hidden';
import type { Scrub } from './scrub';
import { passwordScrubber } from './typed-passwords';

// Secrets that are created during a run. Workers share them with the runner, whose reporters clean the traces.

/** A shorter value is no encrypted card, and may be part of ordinary text. */
const MIN_LENGTH = 16;
const forms = new Set<string>();
const passwords = new Set<string>();
let withoutPasswords: Scrub | undefined;
let shared: SharedFile | undefined;
let isUpToDate = false;

/** Lists a value's escaped forms. They are strings and not patterns, as a run may learn hundreds of long values. */
function writtenForms(value: string): string[] {
  const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const inHtml = value.replace(/&/g, '&amp;').replace(/</g, '&lt;').replace(/>/g, '&gt;').replace(/"/g, '&quot;');
  const inForm = new URLSearchParams({ '': value }).toString().slice(1);
  return [value, inJson(value), inJson(inJson(value)), inHtml, inForm, encodeURIComponent(value.toWellFormed())];
}

function remember(secret: string): void {
  // PHP writes a slash in JSON with a backslash.
  const asPhpJson = JSON.stringify(secret).slice(1, -1).replaceAll('/', '\\/');
  for (const form of [...writtenForms(secret), ...writtenForms(asPhpJson)]) forms.add(form);
}

export function learnSecret(secret: string): void {
  if (secret.length < MIN_LENGTH || forms.has(secret)) return;
  remember(secret);
  secretsFile()?.append(secret);
}

function rememberPassword(password: string): void {
  if (!passwords.has(password)) withoutPasswords = undefined;
  passwords.add(password);
}

/** Learns a password that was typed into a page, however short it is. */
export function learnPassword(password: string): void {
  if (password.trim() === '' || passwords.has(password)) return;
  rememberPassword(password);
  secretsFile()?.append({ password });
}

export function isLearnedPassword(value: unknown): boolean {
  readSharedSecrets();
  return typeof value === 'string' && passwords.has(value);
}

/** Checks whether a learned password occurs anywhere in a text, even inside a word. */
export function holdsLearnedPassword(text: string): boolean {
  readSharedSecrets();
  return [...passwords].flatMap(writtenForms).some((form) => text.includes(form));
}

export function withoutLearned(text: string): string {
  readSharedSecrets();
  let clean = text;
  if (text.length >= MIN_LENGTH) for (const form of forms) clean = clean.replaceAll(form, HIDDEN);
  if (passwords.size === 0) return clean;
  withoutPasswords ??= passwordScrubber([...passwords]);
  return withoutPasswords(clean);
}

function readSharedSecrets(): void {
  // Read once per tick, which covers all the texts of one file that is being cleaned.
  if (isUpToDate) return;
  isUpToDate = true;
  process.nextTick(() => {
    isUpToDate = false;
  });
  shared ??= secretsFile();
  for (const entry of shared?.readAppended<string | { password: string }>() ?? []) {
    if (typeof entry === 'string') remember(entry);
    else rememberPassword(entry.password);
  }
}
