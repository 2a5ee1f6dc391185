/** What every output shows in place of a secret. */
export const HIDDEN = '[hidden]';
