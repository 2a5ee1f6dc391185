import { Projects } from '../../fixtures/runner/projects';
import { expect, test } from '../support/fixtures';

const useOf = (...projects) => new Projects({ projects }, '.').useForOneShop();
const STAGING = { baseURL: 'https://staging.localhost', ignoreHTTPSErrors: true };

test.describe('repro, explore and doctor take the options', () => {
  test('of the project that has a shop', () => {
    expect(useOf({ use: { locale: 'nl' } }, { use: { ...STAGING, shop: {} } })).toEqual({ ...STAGING, shop: {} });
  });

  test('of the first project that runs the bundled flows in Chromium, if none has a shop', () => {
    const others = [{ name: 'login' }, { testDir: 'admin' }, { use: { browserName: 'firefox' } }];

    expect(useOf(...others, { use: STAGING, dependencies: ['login'] })).toEqual(STAGING);
  });

  test('with the login that a set-up project has stored', ({ project }) => {
    const use = { storageState: project.write('login.json', '{}') };

    expect(useOf({ name: 'login' }, { use, dependencies: ['login'] })).toEqual(use);
  });

  test('without a login that a set-up project has yet to store', ({ project }) => {
    const use = { ...STAGING, storageState: project.path('login.json') };

    expect(useOf({ name: 'login' }, { use, dependencies: ['login'] })).toEqual(STAGING);
  });
});
