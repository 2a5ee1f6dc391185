import { miss } from '../finding';
import type { Probe } from '../probe';

/** Learns `timeouts.pending`, if a payment since the last round took longer than our guess. */
export async function checkSettlingTime(probe: Probe): Promise<void> {
  const { doctor } = probe;
  if (doctor.target !== 'sandbox' || doctor.draft.userValueAt('timeouts', 'pending') !== undefined) return;
  // A later round may have made no payment so far.
  const ways = doctor.slowestOfRoundMs > 0 ? [] : [probe.card('threeDs2'), probe.isOffered('KBC') && 'KBC'];
  for (const how of ways) if (how && doctor.facts.hasSettled) await probe.collect(how);
  const slowestMs = doctor.slowestOfRoundMs;
  doctor.slowestOfRoundMs = 0;
  if (slowestMs < probe.settings.timeouts.pendingMs) return;
  const seconds = slowestMs / 1000;
  const fix = { timeouts: { pending: Math.ceil(1.5 * seconds) } };
  doctor.report({ ...miss(`A payment took ${seconds.toFixed(1)} s to settle.`, fix), claim: 'settles slowly' });
}
