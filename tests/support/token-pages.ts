/** Plays a provider that counts token pages from 1. It answers page 0 with `pageZero`, or else with page 1. */
export const countingPagesFromOne = (pageZero) => (call, forward) => {
  const page = /tokens\?page=(\d+)/.exec(call.url)?.[1];
  if (page === undefined) return forward();
  if (page === '0' && pageZero) return pageZero;
  return forward({ ...call, url: call.url.replace(/\d+$/, String(Math.max(0, page - 1))) });
};
