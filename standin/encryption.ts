import { constants, generateKeyPairSync, type KeyObject, privateDecrypt } from 'node:crypto';
import { ValidationError } from './errors';

const BLOCK_BYTES = 256;
/** The text that fits one RSA block, which is a zero, the text's length, random bytes, and then the text. */
const TEXT_BYTES = 200;
const MAX_BLOCKS = 8;

/** Encrypts cards in our own format, as the provider's is not published. The key lasts until the stand-in stops. */
export class CardEncryption {
  private keys?: { publicKey: KeyObject; privateKey: KeyObject };

  /** Returns the script that defines `window.cseEncrypt`. */
  script(): string {
    const { n = '' } = this.keyPair().publicKey.export({ format: 'jwk' });
    const modulus = Buffer.from(n, 'base64url').toString('hex');
    return `(${defineEncrypt})('${modulus}', ${BLOCK_BYTES}, ${TEXT_BYTES});\n`;
  }

  /** Returns the card in the shape of `plain_card_details`. */
  decrypt(data: string): unknown {
    const bytes = Buffer.from(data, 'base64');
    const key = { key: this.keyPair().privateKey, padding: constants.RSA_NO_PADDING };
    const texts: Buffer[] = [];
    try {
      for (let at = 0; at < Math.min(bytes.length, MAX_BLOCKS * BLOCK_BYTES); at += BLOCK_BYTES) {
        const block = privateDecrypt(key, bytes.subarray(at, at + BLOCK_BYTES));
        texts.push(block.subarray(BLOCK_BYTES - block.readUInt8(1)));
      }
      return JSON.parse(Buffer.concat(texts).toString());
    } catch {
      const problem = 'cannot be decrypted. Load the /cse/ script anew';
      throw new ValidationError([{ property: 'encrypted_card_details', problem }]);
    }
  }

  /** Generates the keys on first use, because that takes longer than starting the stand-in. */
  private keyPair(): NonNullable<CardEncryption['keys']> {
    this.keys ??= generateKeyPairSync('rsa', { modulusLength: BLOCK_BYTES * 8 });
    return this.keys;
  }
}

/** Runs in the page. `cseEncrypt` has to be synchronous, which rules out Web Crypto. */
function defineEncrypt(modulusHex: string, blockBytes: number, textBytes: number): void {
  const modulus = BigInt(`0x${modulusHex}`);
  const encryptBlock = (text: Uint8Array): string => {
    const block = crypto.getRandomValues(new Uint8Array(blockBytes));
    block.set([0, text.length]);
    block.set(text, blockBytes - text.length);
    const message = block.reduce((number, byte) => number * 256n + BigInt(byte), 0n);
    let power = message;
    // The exponent is 2^16 + 1.
    for (let squarings = 0; squarings < 16; squarings++) power = (power * power) % modulus;
    const hex = ((power * message) % modulus).toString(16).padStart(blockBytes * 2, '0');
    return hex.replace(/../g, (byte) => String.fromCharCode(Number.parseInt(byte, 16)));
  };
  const cseEncrypt = (holder: string, number: string, month: string, year: string, code?: string): string => {
    const card = {
      card_holder_name: holder,
      card_number: String(number).replace(/\s/g, ''),
      card_expiry: { month, year },
      security_code: code || undefined,
    };
    const text = new TextEncoder().encode(JSON.stringify(card));
    let blocks = '';
    for (let at = 0; at < text.length; at += textBytes) blocks += encryptBlock(text.subarray(at, at + textBytes));
    return btoa(blocks);
  };
  Object.assign(window, { cseEncrypt });
}
