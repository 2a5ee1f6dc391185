import { ReturnInterceptor } from '../../helpers/browser/chromium/return-interceptor';
import { expect, test } from '../support/fixtures';

test('a dropped return has failed before the next navigation, which would otherwise get its error', async ({
  page,
}) => {
  await page.route('**/bank', (route) => route.fulfill({ contentType: 'text/html', body: 'Bank' }));
  await page.goto('http://127.0.0.1/bank');
  const [dropped, ended] = [[], []];
  page.on('requestfailed', (request) => ended.push(request.url()));
  await page.unrouteAll();

  for (let turn = 1; turn <= 10; turn++) {
    const interceptor = await ReturnInterceptor.before(page.mainFrame(), (url) => url.includes('/shop/'));
    await page.evaluate(`setTimeout(() => location.assign('/shop/${turn}'))`);
    dropped.push((await interceptor.whenCaught).url);

    await interceptor.drop();

    expect(ended).toEqual(dropped);
    await interceptor.open();
  }
});
