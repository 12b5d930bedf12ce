import { variableName } from '../../base/names';
import { DIGITS, HEX_DIGITS } from '../../base/random';
import { IMAGE_WORD } from '../../vocabulary/files';
import { ID_FIELDS } from '../../vocabulary/resources';
import { type Field, firstOf, type Hint, type HintTable, oneOf } from './field';
import { singular, snakeCase } from '../../vocabulary/words';

// No vowels, so that no word comes out by chance.
const TOKEN_CHARACTERS = 'bcdfghjkmnpqrstvwxz0123456789';

export const uuid: Hint = ({ random }) => {
  const text = random.uuid();
  return [text, text.replaceAll('-', '')];
};

export function uuidOfVersion(version: number): Hint {
  return ({ random }) => random.uuid().replace(/(?<=^.{14})4/, String(version));
}

/** `projects/my-project/topics/my-topic`, from `projects/{project}/topics/*`. */
export function filledTemplate(template: string): string {
  return template.replace(/([\w.-]+)\/(?:[{[<][\w-]+[}\]>]|\*)/g, (_, plural: string) => {
    const noun = singular(snakeCase(plural)).replaceAll('_', '-');
    return `${plural}/${/^(?:location|region)$/.test(noun) ? 'us-east1' : `my-${noun}`}`;
  });
}

export function hex(length: number): Hint {
  return ({ random, minLength }) => random.text(HEX_DIGITS, Math.max(length, minLength));
}

export function token({ random, minLength }: Field, length: number): string {
  return random.text(TOKEN_CHARACTERS, Math.max(length, minLength));
}

export const ulid: Hint = ({ random }) =>
  `01JN${random.text('0123456789ABCDEFGHJKMNPQRSTVWXYZ', 22)}`;

/** A CUID, a Nano ID and their like: a fixed start, then letters and digits. */
export function shortId(start: string, length: number): Hint {
  return (field) => start + token(field, length - start.length);
}

function tokens(field: Field): string[] {
  return [token(field, 24), token(field, 8)];
}

/** The reader must put in their own, and a random one would look like a leaked one. */
export const ownSecret: Hint = (field) => [
  `YOUR_${variableName(field.words.replace(/^x_/, ''))}`,
  ...tokens(field),
];

function digits({ random }: Field, length: number): string {
  return random.pick('123456789') + random.text(DIGITS, length - 1);
}

/** Digits suit most APIs, as many that declare a string mean a number. */
export const id: Hint = (field) => {
  const uuidText = field.random.uuid();
  const isUuid = field.minLength === uuidText.length || /\b[ug]uid\b/i.test(field.description);
  return isUuid ? uuidText : [digits(field, Math.max(6, field.minLength)), uuidText];
};

/** One transparent pixel. */
const PNG =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAAC0lEQVR4nGNgAAIAAAUAAXpeqz8AAAAASUVORK5CYII=';

/** Well formed, though nobody holds its private half. */
export const sshKey: Hint = ({ random }) => {
  const bytes = Array.from({ length: 32 }, () => random.integer(0, 255));
  return `ssh-ed25519 ${btoa(`\0\0\0\x0bssh-ed25519\0\0\0 ${String.fromCharCode(...bytes)}`)}`;
};

export const base64: Hint = ({ variant, minLength, words }) => {
  const image = variant === 0 && IMAGE_WORD.test(words) ? [PNG] : [];
  const text = variant > 0 ? `Hello, world ${variant + 1}!` : 'Hello, world!';
  return [...image, btoa(text.padEnd(Math.ceil(minLength / 4) * 3, '!')), btoa('Hi!')];
};

export const arn: Hint = ({ subject, words }) => {
  const role = 'arn:aws:iam::123456789012:role/example';
  if (/^(?:role|)$/.test(subject) || words === 'role') return role;
  return [`arn:aws:example:us-east-1:123456789012:${subject}/example`, role];
};

export function identifierHints(): HintTable {
  return {
    [`${ID_FIELDS.join(' ')} oid number no num`]: id,
    ulid,
    'uuid guid idempotency_key idempotency_token client_token request_token request_id correlation_id trace_id':
      uuid,
    'secret nonce cursor marker jwt credential license licence private_key public_key': tokens,
    'api_key apikey api_secret api_token access_key access_token auth_token refresh refresh_token secret_key subscription_key license_key app_key app_secret client_key client_secret':
      ownSecret,
    token: (field) =>
      (/^(?:x_)?token$/.test(field.words) && !field.isSegment ? ownSecret : tokens)(field),
    'sha sha1 commit commit_id fingerprint thumbprint': hex(40),
    'hash sha256 checksum digest signature': hex(64),
    'md5 etag if_match if_none_match': hex(32),
    'base64 base64_encoded': base64,
    arn,
    'code reference reference_number sku serial serial_number coupon voucher': (field) =>
      token(field, 8).toUpperCase(),
    'pin otp verification_code confirmation_code': (field) => digits(field, 6),
    'version semver': firstOf('1.0.0', '1.0', '1', 'v1'),
    api_version: ({ apiVersion }) => [apiVersion || '1.0', '1'],
    'branch branch_name ref': firstOf('main'),
    'cve cve_id': firstOf('CVE-2025-12345'),
    isbn: firstOf('9780306406157'),
    // Numbers that payment networks and banks publish for tests.
    'card_number credit_card pan': firstOf('4242424242424242'),
    'cvc cvv cvv2 security_code': firstOf('123'),
    'last4 last_4 last_four': firstOf('4242'),
    iban: firstOf('GB82WEST12345698765432'),
    'bic swift swift_code': firstOf('TESTGB2L'),
    routing_number: firstOf('110000000'),
    account_number: (field) => digits(field, 10),
    'ssn social_security_number': firstOf('000-00-0000', '000000000'),
    'currency currency_code currencycode iso_currency ccy curr': ({
      description,
      words,
      variant,
    }) => {
      const code = variant > 0 || /^(?:to|target|quote|destination)_/.test(words) ? 'EUR' : 'USD';
      return /lower.?case/i.test(description) ? code.toLowerCase() : code;
    },
    'ticker symbol': oneOf('AAPL', 'MSFT'),
  };
}
