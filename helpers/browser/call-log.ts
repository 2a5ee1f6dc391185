export { withoutCallLog } from './browser-errors';
