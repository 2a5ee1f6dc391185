import { InputError } from '../../helpers/basics/errors';
import type { RunRecord } from '../../helpers/reporting/run-record';

/** Refuses shards that ran on another commit, release, shop, host or suite than this sign-off is about. */
export function checkSameSubject(shards: RunRecord, now: RunRecord, hasAccount: boolean): void {
  const isSameSelection = shards.suite?.flows === now.suite?.flows;
  const facts = {
    commit: [shards.commit, now.commit],
    release: [shards.release, now.release],
    shop: [shards.shop, now.shop],
    // A job that only merges has no credentials, and so no target of its own.
    host: [shards.host, hasAccount ? now.host : undefined],
    // With another selection, the flows that are missing make the verdict inconclusive.
    'suite digest': [shards.suite?.digest, isSameSelection ? now.suite?.digest : undefined],
  };
  for (const [name, [then, here]] of Object.entries(facts)) {
    if (then === undefined || here === undefined || then === here) continue;
    throw new InputError(
      `The shards cannot be signed off here: their ${name} is ${JSON.stringify(then)}, and this sign-off's is ` +
        `${JSON.stringify(here)}. Run the shards again, or sign off with the value that they ran with.`,
    );
  }
}
