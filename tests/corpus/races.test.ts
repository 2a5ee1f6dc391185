import { testFaultMatrix } from '../support/fault-matrix';
import { RACY_SHOPS } from '../support/race-shops';

// The bundled flows play these races on the reference shop and the tea shop. `npm run soak -- --races` has the other variants.
const SOUND_SHOPS = {
  'paid-as-notified': ['checks the order, reads the provider and completes it, with a lock'],
  'invoiced-twice': ['makes the invoice when it is notified, with an idempotent write'],
  'shipment-undone': ['saves the whole order when it is notified, with a lock'],
};

testFaultMatrix(Object.keys(RACY_SHOPS), SOUND_SHOPS, /^Schedule: +\S/m);
