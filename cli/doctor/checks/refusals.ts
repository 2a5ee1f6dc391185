import { ProviderError } from '../../../helpers/provider/connection';
import { orderBody } from '../../../helpers/provider/sample-data';
import type { Sandbox } from '../../../helpers/settings/sandbox-file';
import { miss, missWithQuestion } from '../finding';
import type { Probe } from '../probe';

/**
 * Makes calls that the provider should refuse, and learns the statuses with which it does.
 * `control` is a call of the same kind that has to work, or a route that refuses everything would be learned too.
 */
export async function checkRefused(
  { doctor, settings }: Probe,
  key: keyof Sandbox['refusals'],
  what: string,
  calls: (() => Promise<unknown>)[],
  control?: () => Promise<unknown>,
): Promise<void> {
  const seen = new Set<number>();
  for (const call of calls) {
    const refusal = await call().then(
      () => undefined,
      (error: unknown) => (error instanceof ProviderError ? error : Promise.reject(error)),
    );
    if (refusal) seen.add(refusal.status);
    else {
      const text = `${what} is accepted. Unless that changes, waive its flow in signoff-policy.yaml.`;
      doctor.report(missWithQuestion(text, `${what} is accepted by the sandbox. Is it in production too?`));
    }
  }
  await control?.();
  const statuses = [...seen];
  if (statuses.every((status) => settings.sandbox.refusals[key].includes(status))) return;
  doctor.report(miss(`${what} gets ${statuses.join(' or ')}.`, { refusals: { [key]: statuses } }));
}

export async function checkRepeatedReference(probe: Probe): Promise<void> {
  const body = orderBody({ description: 'Doctor check' });
  const create = (): Promise<unknown> => probe.provider.createOrder(body);
  await create();
  await checkRefused(probe, 'repeatedReference', 'A repeated order reference', [create]);
}
