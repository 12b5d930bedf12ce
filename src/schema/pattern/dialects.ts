// Published patterns are often Java's, Python's or .NET's. This respells them for the parser.

export const LOOK_BEHIND = 'lookBehind';
export const NOT_BEHIND = 'notBehind';

const NAMED_CLASSES = new Map([
  ['alnum', 'a-zA-Z0-9'],
  ['alpha', 'a-zA-Z'],
  ['ascii', '\\x00-\\x7f'],
  ['blank', ' \\t'],
  ['digit', '0-9'],
  ['graph', '!-~'],
  ['lower', 'a-z'],
  ['print', ' -~'],
  ['punct', '!-/:-@\\[-`{-~'],
  ['space', '\\s'],
  ['upper', 'A-Z'],
  ['xdigit', '0-9a-fA-F'],
]);
const ANCHORS = new Map([
  ['\\A', '^'],
  ['\\Z', '$'],
  ['\\z', '$'],
]);
/** Java's `[a-z&&[^aeiou]]`. */
const CLASS_WITHOUT = /\[([^[\]&]+)&&\[\^([^[\]]+)\]\]/g;
const OTHER_SCRIPTS = 'éÉЖжαאع中あア한€\u00a0\u0301';
const SYNTAX =
  /\\[pP](?:\{[^}]{1,40}\}|[A-Z])|\\[ux]\{[\da-fA-F]{1,6}\}|\\.|\[:[a-z]+:\]|\(\?(?:<[=!]|P<|>|[imsuxU]+\))|[*+?}]\+|[[\]]/gs;

function escapeCode(code: number): string {
  return `\\u${Math.min(code, 0xffff).toString(16).padStart(4, '0')}`;
}

function propertyTest(name: string): RegExp | undefined {
  const named = NAMED_CLASSES.get(name.toLowerCase());
  for (const source of named ? [`[${named}]`] : [`\\p{${name}}`, `\\p{Script=${name}}`]) {
    try {
      return new RegExp(source, 'u');
    } catch {
      // Not a property under this spelling.
    }
  }
  return undefined;
}

/** The members of `\p{…}` among ASCII and a few letters of other scripts: enough to sample. */
function propertyMembers(escape: string): string {
  const test = propertyTest(escape.slice(2).replace(/^\{(?:Is)?|\}$/g, '')) ?? /\w/;
  const ascii = String.fromCharCode(...Array(128).keys());
  return [...(ascii + OTHER_SCRIPTS)]
    .filter((character) => test.test(character) === (escape[1] === 'p'))
    .map((character) => escapeCode(character.charCodeAt(0)))
    .join('');
}

function respellOutsideClass(token: string): string {
  if (token === '(?<=') return `(?<${LOOK_BEHIND}>`;
  if (token === '(?<!') return `(?<${NOT_BEHIND}>`;
  if (token === '(?P<') return '(?<';
  if (token === '(?>') return '(?:';
  if (token.startsWith('(?')) return '';
  const isPossessive = /^[*+?}]\+$/.test(token);
  return isPossessive ? token[0]! : (ANCHORS.get(token) ?? token);
}

export function toPlainSyntax(pattern: string): string {
  // `/^a+$/i` is a JavaScript literal pasted whole: nothing could match it as it stands.
  const source = /^\/(\^.*)\/[gimsu]*$/s.exec(pattern)?.[1] ?? pattern;
  let inClass = false;
  return source.replace(CLASS_WITHOUT, '(?:(?![$2])[$1])').replace(SYNTAX, (token) => {
    if (/^\\[ux]\{/.test(token)) return escapeCode(parseInt(token.slice(3), 16));
    const members = /^\\p./i.test(token)
      ? propertyMembers(token)
      : NAMED_CLASSES.get(/^\[:(\w+):\]$/.exec(token)?.[1] ?? '');
    if (members !== undefined) return inClass ? members : `[${members}]`;
    if (token === '[' || token === ']') inClass = token === '[';
    return inClass ? token : respellOutsideClass(token);
  });
}
