import { testFaultMatrix } from '../support/fault-matrix';
import { RACY_SHOPS } from '../support/race-shops';

// A sound shop plays every schedule, so `npm run soak -- --races` has the other variants.
const SOUND_SHOPS = {
  'paid-as-notified': ['checks the order, reads the provider and completes it, with a lock', 'the tea shop'],
  'invoiced-twice': ['makes the invoice when it is notified, with an idempotent write', 'the reference shop'],
  'shipment-undone': ['saves the whole order when it is notified, with a lock', 'the reference shop'],
};

testFaultMatrix(Object.keys(RACY_SHOPS), SOUND_SHOPS, /^Schedule: +\S/m);
