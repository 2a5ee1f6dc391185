import type { CDPSession, Frame } from '@playwright/test';
import { requestKey } from '../request-recorder';
import { askTab } from '../tab-deadline';
import { browserDevtoolsFor, devtoolsOf, letThrough, stopIntercepting } from './devtools';

interface FrameTree {
  frame: { id: string };
  childFrames?: FrameTree[];
}

const idsIn = ({ frame, childFrames = [] }: FrameTree): string[] => [frame.id, ...childFrames.flatMap(idsIn)];

/** Pauses one request of some frames just before it is sent, so that it can be sent at a chosen moment. */
export class RequestGate {
  private paused?: string;
  private isOpen = false;

  private constructor(private readonly devtools: CDPSession) {}

  /** Waits for the first request with this `requestKey`. Ask the frames nothing while it is paused: they may not answer. */
  static async before(frames: [Frame, ...Frame[]], key: string): Promise<RequestGate> {
    const treeOf = async (frame: Frame): Promise<string[]> =>
      idsIn((await askTab(frame, (await devtoolsOf(frame)).send('Page.getFrameTree'))).frameTree);
    const frameIds = (await Promise.all(frames.map(treeOf))).flat();
    const devtools = await browserDevtoolsFor(frames[0].page().context());
    const gate = new RequestGate(devtools);
    devtools.on('Fetch.requestPaused', async ({ requestId, request, frameId }) => {
      const isIt = frameIds.includes(frameId) && requestKey(request.method, request.url) === key;
      if (isIt && !gate.isOpen && !gate.paused) gate.paused = requestId;
      else await letThrough(devtools, [requestId]);
    });
    const kinds = ['Document', 'XHR', 'Fetch'] as const;
    await devtools.send('Fetch.enable', { patterns: kinds.map((resourceType) => ({ resourceType })) });
    return gate;
  }

  get hasPaused(): boolean {
    return this.paused !== undefined;
  }

  /** Sends the paused request, and pauses no other. */
  async open(): Promise<void> {
    if (this.isOpen) return;
    this.isOpen = true;
    await letThrough(this.devtools, this.paused ? [this.paused] : []);
  }

  async close(): Promise<void> {
    await this.open();
    await stopIntercepting(this.devtools);
  }
}
