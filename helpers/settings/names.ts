import { nearest } from '../files/suggest';

export const CREDENTIALS = ['CHECKOUT_MERCHANT_KEY', 'CHECKOUT_USERNAME', 'CHECKOUT_PASSWORD'] as const;

export const SETTING_NAMES = [
  'CHECKOUT_TARGET',
  'CHECKOUT_BASE_URL',
  ...CREDENTIALS,
  'CHECKOUT_SANDBOX_FILE',
  'CHECKOUT_BROWSER',
  'CHECKOUT_UPDATE_PORT',
  'CHECKOUT_CONCURRENCY',
  'CHECKOUT_RELEASE',
  'CHECKOUT_RUN_ID',
  'CHECKOUT_SECRET_NAMES',
  'CHECKOUT_ENV_FILE',
] as const;
export type SettingName = (typeof SETTING_NAMES)[number];

export const isSetting = (name: string): name is SettingName => SETTING_NAMES.includes(name as SettingName);

const COMMON_MISTAKES: Record<string, SettingName> = {
  CHECKOUT_USER: 'CHECKOUT_USERNAME',
  CHECKOUT_PASS: 'CHECKOUT_PASSWORD',
  CHECKOUT_PWD: 'CHECKOUT_PASSWORD',
  CHECKOUT_MERCHANT: 'CHECKOUT_MERCHANT_KEY',
  CHECKOUT_MERCHANT_ID: 'CHECKOUT_MERCHANT_KEY',
  CHECKOUT_SANDBOX: 'CHECKOUT_SANDBOX_FILE',
  CHECKOUT_BROWSER_PATH: 'CHECKOUT_BROWSER',
};

/** Returns the setting that an unknown name is probably a misspelling of. */
export const intendedSetting = (name: string): string | undefined =>
  isSetting(name) ? undefined : (COMMON_MISTAKES[name.toUpperCase()] ?? nearest(name, SETTING_NAMES, 2));
