/** Defines `window.nca3DSWebSDK`. It sets no time limit on the fingerprint: no source says that the provider's does. */
export const THREE_DS_SCRIPT = `(${defineSdk})();\n`;

type OnLoad = (() => void) | undefined;

/** Runs in the page. */
function defineSdk(): void {
  const sizes: Record<string, string[]> = {
    '01': ['250', '400'],
    '02': ['390', '400'],
    '03': ['500', '600'],
    '04': ['600', '400'],
    '05': ['100%', '100%'],
  };
  const open = (
    traits: Partial<HTMLIFrameElement>,
    action: string,
    field: { name: string; value: string },
    container: Element | undefined,
    onLoad: OnLoad,
  ): HTMLIFrameElement => {
    const frame = Object.assign(document.createElement('iframe'), traits);
    const form = Object.assign(document.createElement('form'), { method: 'post', action, target: frame.name });
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', ...field }));
    (container ?? document.body).append(frame);
    // Only now, as an empty frame reports a load too.
    if (onLoad) frame.addEventListener('load', onLoad);
    document.body.append(form);
    form.submit();
    form.remove();
    return frame;
  };
  const nca3DSWebSDK = {
    createIframeAndInit3DSMethod(url: string, value: string, name = 'method', container?: Element, onLoad?: OnLoad) {
      const traits = { name, id: 'threeDSMethodIframe', hidden: true };
      return open(traits, url, { name: 'threeDSMethodData', value }, container, onLoad);
    },
    createIFrameAndInit3DSChallengeRequest(
      url: string,
      value: string,
      size = '05',
      name = 'challenge',
      container?: Element,
      onLoad?: OnLoad,
    ) {
      const [width, height] = sizes[size] ?? [];
      if (!width) throw new Error(`The challenge window size must be 01 to 05, not ${size}`);
      const traits = { name, id: 'threeDSCReqIframe', title: 'Your bank', width, height };
      return open(traits, url, { name: 'creq', value }, container, onLoad);
    },
  };
  Object.assign(window, { nca3DSWebSDK });
}
