import { checkAccount, startQuestion } from './account';
import { checkCards } from './card-paths';
import type { Examination } from './examination';
import { miss, missFrom } from './finding';
import { checkMethods } from './offered-methods';
import { checkMenu } from './pages/menu';
import { MethodPages } from './pages/method-pages';
import { forgetSavedPages } from './pages/saved-pages';
import { Probe } from './probe';

/** All the experiments on the provider, in an order in which each can use what those before have learned. */
export async function examine(exam: Examination, heading: (title: string) => void): Promise<void> {
  const probe = new Probe(exam);
  const section = (title: string, check: () => Promise<void>, question?: string): Promise<void> => {
    heading(title);
    return exam.check(check, (error) => missFrom(title, error, question));
  };
  forgetSavedPages();
  await section('Payment methods', () => checkMethods(probe));
  await section('Test cards', () => checkCards(probe));
  const { tabs } = exam;
  const pages = tabs && new MethodPages(probe, tabs);
  if (pages) await section("iDEAL's page", () => pages.checkIdeal(), startQuestion('IDEAL'));
  await section('Responses', () => checkAccount(probe));
  if (!tabs || !pages) return section('Pages', async () => exam.tell(miss('Not tried without a browser.')));
  await section('The hosted menu', () => checkMenu(probe, tabs));
  await section('Further methods', () => pages.checkFurther());
}
