// Splits a .http file into its requests, with their variables still in them.

export interface Definition {
  readonly line: number;
  readonly name: string;
  readonly value: string;
}

export interface Block {
  /** That of the request line. */
  readonly line: number;
  readonly name?: string;
  readonly description?: string;
  /** The request line and its continuations, then the headers. Comments are gone. */
  readonly head: readonly string[];
  readonly body: readonly string[];
  /** The file that `>>` sends the response to. */
  readonly output?: string;
  /** It is marked `@no-redirect`. */
  readonly staysOnRedirect: boolean;
}

export interface HttpFile {
  readonly definitions: Definition[];
  readonly blocks: Block[];
  /** The lines where scripts start. */
  readonly scripts: number[];
}

const SEPARATOR = /^\s*#{3,}(.*)/;
const COMMENT = /^\s*(?:#+|\/\/+)(.*)/;
const DEFINITION = /^\s*@([^\s=:]+)\s*:?=(.*)/;
const SCRIPT = /^(?:[<>]\s*\{%|\{\{[+@\w]*\s*$|[<>] +\S+\.js\s*$|\?\? )/;
/** What follows a request: a handler, a file for the response, an earlier response, a test. */
const AFTER_BODY =
  /^(?:>\s*\{%|> +\S+\.js\s*$|>>!? +\S|<> +\S|\?\? (?:status|header|body|js|duration)\b)/;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\' };
const NEXT_REQUEST = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS) +(?:https?:\/\/|\{\{)/;
const FREE_TEXT_TYPE = /^content-type:(?!.*(?:json|urlencoded))/i;

/** The index of the last line of the script or the comment that starts here. */
function lastLineOf(lines: readonly string[], start: number): number {
  const first = lines[start]!;
  const closing = first.includes('{%') ? '%}' : { '{{': '}}', '/*': '*/' }[first.slice(0, 2)];
  let at = start;
  while (closing && at < lines.length - 1 && !lines[at]!.includes(closing)) at++;
  return at;
}

function define(line: string, number: number, file: HttpFile): boolean {
  const [, name, value] = DEFINITION.exec(line) ?? [];
  if (name === undefined) return false;
  const text = value!.trim().replace(/\\([nrt\\])/g, (_, letter: string) => ESCAPES[letter]!);
  file.definitions.push({ line: number, name, value: text });
  return true;
}

function trimBody(lines: string[]): string[] {
  const isComment = (line: string): boolean => /^(?:#|\/\/)(?:\s|$)/.test(line);
  const start = lines.findIndex((line) => line.trim() !== '');
  const end = lines.findLastIndex((line) => line.trim() !== '' && !isComment(line));
  return lines.slice(Math.max(start, 0), end + 1);
}

/** `lines` lie between two separators, and `first` is the number of the first. */
function readSection(lines: string[], first: number, title: string, file: HttpFile): void {
  const comments: string[] = [];
  let name: string | undefined;
  let at = 0;
  for (; at < lines.length; at++) {
    const line = lines[at]!;
    const comment = COMMENT.exec(line)?.[1]!.trim();
    if (comment?.startsWith('@')) name = /^@name[\s=]+(.+)/.exec(comment)?.[1] ?? name;
    else if (comment !== undefined) comments.push(comment);
    else if (SCRIPT.test(line) || line.startsWith('/*')) {
      if (!line.startsWith('/*')) file.scripts.push(first + at);
      at = lastLineOf(lines, at);
    } else if (line.trim() !== '' && !define(line, first + at, file)) break;
  }
  if (at === lines.length) return;
  const line = first + at;
  const head = [lines[at++]!];
  for (; lines[at]?.trim() && !AFTER_BODY.test(lines[at]!); at++) {
    if (!COMMENT.test(lines[at]!)) head.push(lines[at]!);
  }
  const rest = lines.slice(at);
  const end = rest.findIndex((each) => AFTER_BODY.test(each));
  const after = end < 0 ? [] : rest.splice(end);
  const script = after.findIndex((each) => SCRIPT.test(each));
  if (script >= 0) file.scripts.push(first + at + end + script);
  const body = trimBody(rest);
  // Variables for the next request may stand before its separator.
  while (body.length > 0 && define(body.at(-1)!, first + lines.length, file)) {
    body.splice(0, Infinity, ...trimBody(body.slice(0, -1)));
  }
  file.blocks.push({
    line,
    name: title || name,
    description: comments.join('\n').trim() || undefined,
    head,
    body,
    staysOnRedirect: lines.slice(0, line - first).some((each) => /@no-redirect\b/.test(each)),
    output: after.map((each) => /^>>!? +(.+)/.exec(each)?.[1]).find(Boolean),
  });
}

export function splitHttpFile(text: string): HttpFile {
  const lines = text.replace(/^\ufeff+/, '').split(/\r\n?|\n/);
  const file: HttpFile = { definitions: [], blocks: [], scripts: [] };
  let start = 0;
  let title = '';
  let seen: 'nothing' | 'request' | 'text' = 'nothing';
  const endSection = (end: number): void =>
    readSection(lines.slice(start, end), start + 1, title, file);
  lines.forEach((line, at) => {
    const separator = SEPARATOR.exec(line)?.[1];
    if (separator !== undefined) {
      endSection(at);
      [start, title, seen] = [at + 1, separator.replace(/ #+\s*$/, '').trim(), 'nothing'];
    } else if (FREE_TEXT_TYPE.test(line)) seen = 'text';
    else if (NEXT_REQUEST.test(line) && seen === 'nothing') seen = 'request';
    else if (NEXT_REQUEST.test(line) && seen === 'request') {
      // httpyac needs no separator. In a body of free text, such as a batch, the line is text.
      let first = at;
      while (COMMENT.test(lines[first - 1]!)) first--;
      endSection(first);
      [start, title] = [first, ''];
    }
  });
  endSection(lines.length);
  return file;
}
