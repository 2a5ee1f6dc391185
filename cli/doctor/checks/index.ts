import type { DoctorRun } from '../doctor-run';
import { findingForError, miss } from '../finding';
import { deleteSavedPages } from '../pages/saved-pages';
import { Probe } from '../probe';
import { checkCards } from './cards';
import { checkMenu } from './menu';
import { MethodPages } from './method-pages';
import { checkMethods } from './methods';
import { checkResponses } from './responses';

/** Runs all checks of the provider, ordered so that each can use what the earlier ones have learned. */
export async function checkProvider(doctor: DoctorRun, heading: (title: string) => void): Promise<void> {
  const probe = new Probe(doctor);
  const section = (title: string, check: () => Promise<void>): Promise<void> => {
    heading(title);
    return doctor.check(check, (error) => findingForError(title, error));
  };
  deleteSavedPages();
  await section('Payment methods', () => checkMethods(probe));
  await section('Test cards', () => checkCards(probe));
  const { browser } = doctor;
  const pages = browser && new MethodPages(probe, browser);
  if (pages) await section("iDEAL's page", () => pages.checkIdeal());
  await section('Responses', () => checkResponses(probe));
  if (!browser || !pages) return section('Pages', async () => doctor.report(miss('Not tried without a browser.')));
  await section('The hosted menu', () => checkMenu(probe, browser));
  await section('Further methods', () => pages.checkFurther());
}
