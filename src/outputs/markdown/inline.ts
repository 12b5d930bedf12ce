// One spelling that CommonMark, MDX, Python-Markdown and VitePress all read as the same text.

const ADDRESS = String.raw`(?:[^\s()<>\x60\\|"]|\([^\s()<>\x60\\|"]*\))+`;
const TITLE = String.raw`(?: "[^"<>\x60\\|{}]*")?`;

export const LINK_END = String.raw`\]\((?<address>${ADDRESS})(?<title>${TITLE})\)`;

const TOKEN = new RegExp(
  [
    String.raw`\\(?<escaped>[!-/:-@[-\x60{-~])`,
    String.raw`(?<!\x60)(?<ticks>\x60+)(?!\x60)(?<span>.+?)(?<!\x60)\k<ticks>(?!\x60)`,
    String.raw`<(?<autolink>https?://[^\s()<>\x60\\|"]+)>`,
    LINK_END,
    // Any other link is left as text: a parser might end it inside a code span.
    String.raw`(?<=\])[(:]|(?<=\]) ?\[(?=[^\]]*\x60)`,
    // Markup, expressions, and the marks of fences, admonitions and formulas.
    String.raw`[<{}\x60]|~(?=~~)|:(?=::)|\$(?=\$)`,
  ].join('|'),
  'g',
);

export const DEFINITION = new RegExp(String.raw`^( {0,3}\[[\w .-]+\]: +)(${ADDRESS})(${TITLE})$`);
const SCRIPT_ADDRESS = /^(?!https?:|mailto:|tel:)[^/?#]*[:&]/i;
const LONGEST_WORD = 200;

/**
 * What site generators obey even inside a fence: the includes of VitePress, MkDocs and Jekyll,
 * Hugo's shortcodes, and the marks that VitePress takes out of the code.
 */
const DIRECTIVE = /<!--\s*@include|-8<-|\{%-?\s*include|\{\{[<%]|\[!code\b/;

export function hasDirective(text: string): boolean {
  return DIRECTIVE.test(text);
}

export function entity(character: string): string {
  return character === '<' ? '&lt;' : `&#${character.codePointAt(0)};`;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\0-\x1f\x7f-\x9f]+/g, ' ').trim();
}

/** Text that means nothing to Markdown, to HTML, or inside a quoted attribute. */
export function plainText(text: string): string {
  return oneLine(text).replace(/[&<>"`*_~[\]{}|\\$]|:(?=::)/g, entity);
}

function codeElement(text: string): string {
  return `<code>${plainText(text)}</code>`;
}

/** A table would split a code span at its `|`, and a line of backticks could open a fence. */
export function codeSpan(text: string): string {
  const needsElement = /[`|]|\\$/.test(text) || hasDirective(text) || !oneLine(text);
  return needsElement ? codeElement(text) : `\`${oneLine(text)}\``;
}

function linkAddress(address: string): string {
  return address.replace(/[{}]/g, encodeURIComponent);
}

/** A bare URL would take in the backtick that follows it. An endless word is taken for one. */
function followsUrl(line: string, offset: number): boolean {
  const before = line.slice(Math.max(offset - LONGEST_WORD, 0), offset);
  const word = before.slice(before.lastIndexOf(' ') + 1);
  return word.length === LONGEST_WORD || /:\/\/|www\./i.test(word);
}

function rewrite(match: RegExpExecArray): string {
  const { escaped, span, autolink, address, title } = match.groups!;
  const [token] = match;
  if (escaped) return '\\*_[]()#+-.!>'.includes(escaped) ? token : entity(escaped);
  if (span) return followsUrl(match.input, match.index) ? codeElement(span) : codeSpan(span);
  if (autolink) return `[${plainText(autolink)}](${linkAddress(autolink)})`;
  if (address) {
    if (!SCRIPT_ADDRESS.test(address)) return `](${linkAddress(address)}${title})`;
    return `]${entity('(')}${plainText(token.slice(2))}`;
  }
  return token.slice(0, -1) + entity(token.at(-1)!);
}

/** One line of Markdown with its emphasis, links and code kept, and all other markup made text. */
export function safeInline(line: string): string {
  const [, name, address = '', title] = DEFINITION.exec(line) ?? [];
  if (name && !SCRIPT_ADDRESS.test(address)) return name + linkAddress(address) + title;
  let result = '';
  let copied = 0;
  for (const match of line.matchAll(TOKEN)) {
    result += line.slice(copied, match.index) + rewrite(match);
    copied = match.index + match[0].length;
  }
  return result + line.slice(copied);
}
