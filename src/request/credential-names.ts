import { remembered } from '../base/remembered';

/** `sure`: nothing else has such a name. `likely`: other things do, such as a mail's `signature`. */
export type Certainty = 'sure' | 'likely';

// These count wherever they stand in a name: `token_v2`, `password_confirmation`.
const ANYWHERE =
  'token|secret|pass(?:word|wd|phrase|code)|pwd|credential|jwt|[cx]srf|bearer|mnemonic|o?auth(?:orization|entication)?';
const ALWAYS_A_KEY = '(?:api|access|private)_key';
// These only as what the name is about: `session_id`, but not `session_length`.
const AT_THE_END = 'sess(?:ion)?|signature|sig|hmac|pin|cv[vc]|cookie';
const SURE_AT_THE_END = 'assertion|pass|psw|pw|t?otp';
const KINDS_OF_KEY =
  'api|access|app|application|private|priv|client|consumer|licen[cs]e|signing|encryption|master|subscription|account|shared|service|admin|user|security|developer|write|ssh|functions';
const KINDS_OF_CODE = 'device|verification|recovery|backup|security|access|reset|mfa|otp|fa|sms';
const OTHERS = `${SURE_AT_THE_END}|(?:${KINDS_OF_KEY})_keys?|(?:${KINDS_OF_CODE})_codes?|code_verifier|saml_?(?:response|art)`;

// Most names hold none of this, and are done with after one test.
const HINT = new RegExp(`${ANYWHERE}|${AT_THE_END}|${SURE_AT_THE_END}|key|code|saml|sid`, 'i');
const SURE = new RegExp(
  `_(?:(?:${ANYWHERE}|${ALWAYS_A_KEY})s?_|(?:${OTHERS})_(?:value_|hash_|code_|\\d+_)?$)`,
);
const LIKELY = new RegExp(`_(?:${AT_THE_END})_(?:(?:id|key|value|hash|code|data|v?\\d+|v)_)*$`);

/** The name is of a fact about a credential: `token_type`. */
const ABOUT =
  /_(?:types?|names?|ur[il]s?|endpoint|count|length|size|limit|usage|used|remaining|expires?|expiry|expiration|at|in|ttl|lifetime|lifespan|duration|interval|timeout|time|timestamp|date|enabled|required|supported|methods?|mode|version|alg|algorithm|scopes?|provider|domain|status|error|message|hint|label|placeholder|policy|strength|description|format|scheme|symbol|address|param|path|callback|nonce|prefix|(?:token|key|credential)_ids?)_$/;
/** A place in a list, which only looks like a credential. */
const POSITION =
  /(?:page|paging|pagination|next|prev|previous|cursor|continuation|continue|sync|delta|skip|resume|starting|idempotency)_token_/;
const HARMLESS_KEY =
  /(?:_or|sort|partition|row|range|cache|idempotency|socket|public|primary|foreign|object|project|issue|routing|group|search|page|next|start|cursor|continuation)_key_$/;

const WORD_START = /(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z]|\d)|(?<=\d)(?=[A-Za-z])/g;
const RUN_TOGETHER = new RegExp(
  `(?<=[a-z])(?=(?:token|secret|password|passwd|signature|sess(?:ion)?id|(?:api|access|secret)key)_)|(?<=api|access|secret|_(?:${KINDS_OF_KEY}|auth|session|pass))(?=key_)|(?<=sess|session)(?=id_)`,
  'g',
);

/** `X-ApiKey` gives `_x_api_key_`, and `JSESSIONID` gives `_j_session_id_`. */
export function nameWords(name: string): string {
  const spaced = `_${name.replace(WORD_START, '_').toLowerCase()}_`.replace(/[^a-z\d*]+/g, '_');
  return spaced.replace(RUN_TOGETHER, '_');
}

/** By whole words. In a body, a plain `key` or `sid` is mostly the id of something. */
export function credentialCertainty(name: string, isInBody = false): Certainty | undefined {
  if (!HINT.test(name)) return undefined;
  const words = nameWords(name);
  if (ABOUT.test(words) || POSITION.test(words)) return undefined;
  if (SURE.test(words)) return 'sure';
  if (LIKELY.test(words)) return 'likely';
  return !isInBody && /_(?:key|sid|sign)_$/.test(words) && !HARMLESS_KEY.test(words)
    ? 'likely'
    : undefined;
}

/** Whether a header or query parameter of this name usually holds a secret. */
export const isCredentialName = /* @__PURE__ */ remembered(
  (name) => credentialCertainty(name) !== undefined,
);
