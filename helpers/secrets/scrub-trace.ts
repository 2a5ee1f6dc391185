import path from 'node:path';
import { HIDDEN } from './hidden';
import { holdsLearnedPassword, isLearnedPassword } from './learned';

type Json = Record<string, unknown>;
type Pair = { name: string; value: string };
/** A trace names a stored file in one of these fields, depending on Playwright's version. */
type Stored = Partial<Record<'file' | 'sha1' | '_file' | '_sha1', string>>;

/** The fields of a trace's events that are read here. */
interface TraceEvent extends Stored {
  type?: string;
  class?: string;
  callId?: string;
  message?: string;
  params?: Json;
  result?: { response?: Json };
  snapshot?: {
    _apiRequest?: boolean;
    _apiRequestRef?: string;
    request: { headers: Pair[]; queryString: Pair[]; postData?: Stored };
    response: { headers: Pair[]; content: Stored };
  };
}

/** The headers that say nothing of who is asking. A staging shop or a back office may take any other as a login. */
const HARMLESS_HEADER =
  /^:|^(accept|access-control|content|cross-origin|if|sec-ch|sec-fetch)\b|^(age|cache-control|connection|date|etag|expires|host|keep-alive|last-modified|location|origin|pragma|referer|referrer-policy|refresh|server|transfer-encoding|upgrade-insecure-requests|user-agent|vary|x-content-type-options|x-frame-options)$/i;
const LOGIN_FIELDS = ['httpCredentials', 'proxy', 'clientCertificates', 'storageState', 'indexedDB'];
/** The keys under which a call has the text that it types, or that it gives to a script. */
const TYPED_FIELDS = ['value', 'text', 's'];
const FIELD_IN_SNAPSHOT = /(?<="__playwright_value_":)"[^"\\]*(?:\\.[^"\\]*)*"/g;

/**
 * Removes from a trace what no search for known secrets would find: header and cookie values, the content of calls
 * through Playwright's `request`, screenshots, which show card fields, and typed passwords that could be any word.
 */
export class TraceScrubber {
  private readonly apiCalls = new Set<string | undefined>();
  private readonly droppedFiles = new Set<string>();
  private readonly pageFiles = new Set<string>();
  private readonly postedFiles = new Set<string>();

  /** Cleans a `.trace` or `.network` file, which has an event per line. */
  scrubEvents(content: Buffer): Buffer {
    const lines = content.toString().split('\n');
    return Buffer.from(lines.flatMap((line) => this.scrubLine(line) ?? []).join('\n'));
  }

  /** Whether a file of the archive belongs only to what `scrubEvents` has removed, or is a login form's data. */
  isDropped(name: string, content: Buffer): boolean {
    const base = path.posix.basename(name);
    if (this.postedFiles.has(base) && holdsLearnedPassword(content.toString())) return true;
    return this.droppedFiles.has(base) && !this.pageFiles.has(base);
  }

  private scrubLine(line: string): string | undefined {
    if (!line.startsWith('{')) return line;
    // A page's snapshots are most of a trace, and have no headers.
    if (line.startsWith('{"type":"frame-snapshot"'))
      return line.replace(FIELD_IN_SNAPSHOT, (value) => (isLearnedPassword(JSON.parse(value)) ? `"${HIDDEN}"` : value));
    const event: TraceEvent = JSON.parse(line);
    if (event.type === 'screencast-frame' || event.type === 'screenshot') {
      this.droppedFiles.add(fileOf(event));
      return undefined;
    }
    if (event.class === 'APIRequestContext') this.apiCalls.add(event.callId);
    if (event.callId && this.apiCalls.has(event.callId)) {
      if (event.type === 'log') return undefined;
      const { url, status, statusText } = event.result?.response ?? {};
      event.params &&= { url: event.params.url, method: event.params.method };
      event.result &&= { response: { url, status, statusText } };
    }
    if (event.type === 'resource-snapshot' && event.snapshot) this.scrubExchange(event.snapshot);
    return JSON.stringify(event, hideValues);
  }

  private scrubExchange(exchange: NonNullable<TraceEvent['snapshot']>): void {
    const { request, response } = exchange;
    const isApiCall = exchange._apiRequest || exchange._apiRequestRef;
    for (const stored of [request.postData ?? {}, response.content])
      (isApiCall ? this.droppedFiles : this.pageFiles).add(fileOf(stored));
    this.postedFiles.add(fileOf(request.postData ?? {}));
    if (!isApiCall) return;
    Object.assign(request, { headers: [], queryString: [], postData: undefined });
    Object.assign(response, { headers: [], content: { size: 0, mimeType: 'x-unknown' } });
  }
}

const fileOf = ({ file, sha1, _file, _sha1 }: Stored): string =>
  path.posix.basename(file ?? sha1 ?? _file ?? _sha1 ?? '');

/** A replacer for `JSON.stringify`. Names stay, as they show which cookies and headers a request had. */
function hideValues(key: string, value: unknown): unknown {
  if (LOGIN_FIELDS.includes(key)) return undefined;
  if (TYPED_FIELDS.includes(key) && isLearnedPassword(value)) return HIDDEN;
  const isHeaders = key === 'headers' || key === 'extraHTTPHeaders';
  if (!isHeaders && key !== 'cookies' && key !== 'localStorage') return value;
  if (!Array.isArray(value)) return HIDDEN;
  return value.map((pair: Pair) => (isHeaders && HARMLESS_HEADER.test(pair.name) ? pair : { ...pair, value: HIDDEN }));
}
