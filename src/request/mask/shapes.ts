import { CARD, shapeClaim } from './claim';
import { looksRandom } from './looks';
import { isCardNumber } from './random';
import type { Scan } from './scan';

export const SHORTEST_SHAPE = 16;

/** How their issuers start them, so that they can be told when they leak. */
const KEYS = [
  /[sr]k_(?:live|test)_\w{10,}|whsec_[\w+/]{16,}/,
  /sk-(?=[\w-]{0,40}[A-Z\d])[\w-]{20,}/,
  /gh[pousr]_\w{20,}|github_pat_\w{22,}|gl(?:pat|rt|dt|ptt)-[\w-]{20,}/,
  /x(?:ox[abeoprs]|app)-[\w-]{10,}/,
  /A[KS]IA[A-Z\d]{16}\b/,
  /AIza[\w-]{30,}|ya29\.[\w.-]{20,}|GOCSPX-[\w-]{20,}/,
  /SG\.[\w-]{16,}\.[\w-]{16,}|key-[\da-f]{32}\b|xkeysib-[\w-]{20,}/,
  /(?:npm|hf|gsk|r8|ntn|sbp|lin_api|do[opr]_v1|shp(?:at|ca|pa|ss))_[A-Za-z\d]{30,}/,
  /(?:pypi-AgE|sq0(?:atp|csp)-|hv[sb]\.|PMAK-|dckr_pat_|glsa_|sntry[su]_|ATATT)[\w=-]{20,}/,
];

/** The secret is the last group, or else the whole match. */
const SHAPES: readonly [variable: string, pattern: RegExp][] = [
  ['JWT', /(?<![\w-])eyJ[\w-]{5}[\w-]*\.[\w-]*\.[\w-]*(?:\.[\w-]+\.[\w-]+)?/g],
  ['API_KEY', new RegExp(`(?<![A-Za-z\\d])(?:${KEYS.map(({ source }) => source).join('|')})`, 'g')],
  // One that was cut off has no last line.
  [
    'PRIVATE_KEY',
    /-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY[A-Z ]{0,6}-----(?:[\w\s+/=:,.\\]|-(?!--)){0,20000}(?:-----END [A-Z\d ]{0,40}-----)?/g,
  ],
  [
    'WEBHOOK_SECRET',
    /\/(?:services\/T\w{6,20}\/B\w{6,20}|api\/webhooks\/\d{15,22})\/([\w-]{20,})/g,
  ],
  ['BOT_TOKEN', /\/bot(\d{6,12}:[\w-]{30,})/g],
];
const SCHEME = /\b(?:Bearer|Basic) ([\w.~+/-]{8}[\w.~+/-]*=*)/g;
/** In a text, a card's number is in groups, or follows the word. */
const CARD_IN_TEXT =
  /\b(?:\d{4}([ -])\d{4}\1\d{4}\1\d{4}|3\d{3}[ -]\d{6}[ -]\d{5}|\d{14,19}(?<=card[^\d]{1,30}\d+))\b/gi;

const TOKEN = shapeClaim('TOKEN');

/** Finds the secrets that can be told without a name. */
export function findShapes(scan: Scan): void {
  const { text } = scan;
  for (const [variable, pattern] of SHAPES) {
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      const end = pattern.lastIndex;
      scan.mark(end - match.at(-1)!.length, end, shapeClaim(variable));
    }
  }
  CARD_IN_TEXT.lastIndex = 0;
  for (let match; (match = CARD_IN_TEXT.exec(text));) {
    if (isCardNumber(match[0])) scan.mark(match.index, CARD_IN_TEXT.lastIndex, CARD);
  }
  SCHEME.lastIndex = 0;
  for (let match; (match = SCHEME.exec(text));) {
    const token = match[1]!.replace(/\.$/, '');
    const start = SCHEME.lastIndex - match[1]!.length;
    if (looksRandom(token, 8) || token.endsWith('=')) scan.mark(start, start + token.length, TOKEN);
  }
}
