import { testFaultMatrix } from '../support/fault-matrix';
import { OUTAGE_FAULT_NAMES } from '../support/outage-shops';

const [REFERENCE, TEA] = ['the reference shop', 'the tea shop'];

testFaultMatrix(OUTAGE_FAULT_NAMES, {
  'refunded-twice': ['books on approval', TEA],
  'refund-during-outage': ['books on approval', REFERENCE],
  'paid-during-outage': ['works from a queue', TEA],
  'cannot-pay-after-outage': ['books on approval', 'the gift shop', TEA],
  'cannot-pay-with-coupon': ['sends its order lines', REFERENCE],
  'paid-after-an-hour': ['books on approval', TEA],
});
