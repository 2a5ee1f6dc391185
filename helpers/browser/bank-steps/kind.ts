export type { Decision } from '../bank-pages';
