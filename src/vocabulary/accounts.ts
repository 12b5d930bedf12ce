// The words of signing up, logging in and sending a credential.

/** The fields of an account, each with its spellings in snake case. */
export const ACCOUNT_FIELDS = {
  email: /^(?:user_)?e_?mail(?:_address)?$/,
  username:
    /^(?:user_?name|user|login|identifier|identity|(?:username|login)_or_email|email_or_username)$/,
  password: /^(?:(?:old|current|user)_)?(?:pass(?:word|wd)?|pwd)(?:_?1)?$/,
};

/** The path of the caller's own account. */
export const OWN_PROFILE = /\/(?:me|self|user|account|profile)\/?$/;
export const REFRESH_FIELD = /^refresh(?:_token)?$/;

/** The fields of each grant of OAuth 2. A token request has those of one grant only. */
export const GRANT_FIELDS: Readonly<Record<string, readonly string[]>> = {
  password: ['username', 'password'],
  client_credentials: [],
  authorization_code: ['code', 'redirect_uri', 'code_verifier'],
  refresh_token: ['refresh_token'],
  'jwt-bearer': ['assertion'],
  'saml2-bearer': ['assertion'],
  device_code: ['device_code'],
  'token-exchange': [
    ...['subject_token', 'subject_token_type', 'actor_token', 'actor_token_type'],
    ...['requested_token_type', 'resource'],
  ],
};
export const CLIENT_FIELDS = ['client_id', 'client_secret'];

/** A header of this name is how a caller gets in, though it is declared as a plain parameter. */
export const CREDENTIAL_HEADER =
  /^(?:authorization|(?:x-)?(?:api-?key|(?:(?:api|auth|access)-?)?token))$/i;
export const SAYS_BEARER = /bearer|oauth|jwt/i;

const WORD = String.raw`["'\x60\u2018\u201c]([A-Za-z][\w-]*) ?["'\x60\u2019\u201d]`;
const PREFIX_SENTENCES = [
  /\b(Bearer|Token) +[<{[$]|["'`](Bearer|Token) ?["'`]|\b(Bearer) scheme/,
  // Keys must be prepended with "token"; the required prefix `Key`
  new RegExp(String.raw`\b(?:prepend|prefix|preced|start|begin)\w*\b[^."'\x60]{0,40}${WORD}`, 'i'),
  // Put the word 'ApiKey' in front; type "Key", then a space and the key
  new RegExp(
    String.raw`${WORD}[^."'\x60]{0,12}\b(?:prefix|in front|before|ahead of|followed by|(?:and|then|plus) (?:a )?space)`,
    'i',
  ),
  // `Authorization: ApiKey <key>`; in the form "ApiKey {key}"
  /(?:\bAuthorization: ?|["'`])([A-Za-z][\w-]*) +(?:[<{[$]|&lt;|YOUR|your[_-])/,
  // The word ApiKey, then the key; prefixed with ApiKey
  /\b(?:[Tt]he (?:key)?word|[Pp]refix(?:ed)? (?:it )?(?:with|by)) ([A-Z][\w-]*)/,
];

/** The word that a description puts before a key. `sk_` is the start of the key itself. */
export function prefixWordIn(text: string): string | undefined {
  const words = PREFIX_SENTENCES.flatMap((pattern) => pattern.exec(text)?.slice(1) ?? []);
  return words.find((word) => word && !/[_-]$|^authorization$/i.test(word));
}
