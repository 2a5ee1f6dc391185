import { testFaultMatrix } from '../support/fault-matrix';
import { PURCHASE_FAULT_NAMES } from '../support/outage-shops';

testFaultMatrix(PURCHASE_FAULT_NAMES, {
  'old-return-url': ['keeps the basket in a session', 'the tea shop'],
  'receipt-of-another': ['books on approval', 'the tea shop'],
});
