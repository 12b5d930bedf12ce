/**
 * What a snippet must do to a value: percent-encode it for a query or a form (`+` may stand for a
 * space) or for a path segment, or escape it for the inside of a JSON string, for XML's text and
 * attributes, or for a quoted cell of CSV.
 */
export type Encoding = 'query' | 'path' | 'json' | Replacing;

const REPLACEMENTS = {
  xml: { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&apos;' },
  csv: { '"': '""' },
};
/** The encodings that replace a few characters, one after the other. */
export type Replacing = keyof typeof REPLACEMENTS;

export function isReplacing(encoding: Encoding | undefined): encoding is Replacing {
  return encoding === 'xml' || encoding === 'csv';
}

/** `replace` gives the code that makes one replacement in the value. */
export function withReplacements<T>(
  value: T,
  encoding: Replacing,
  replace: (value: T, from: string, to: string) => T,
): T {
  const pairs = Object.entries(REPLACEMENTS[encoding]);
  return pairs.reduce((result, [from, to]) => replace(result, from, to), value);
}

export function escaped(plain: string, encoding: Replacing): string {
  return withReplacements(plain, encoding, (text, from, to) => text.replaceAll(from, to));
}

/** Members and list positions, from the outside in. A negative position counts from the end. */
export type JsonPath = readonly (string | number)[];

/** What lets a program be plainer. */
interface ValueHints {
  /** For its variable: `project_id`. By default it is made from the step and the path. */
  readonly name?: string;
  /** The type that the document gives it. A string has no digits to lose. */
  readonly type?: 'string' | 'integer';
}

/** Where a workflow gets a value: from the latest response to one of its steps, or from an input. */
export type ValueSource = ValueHints &
  (
    | { readonly step: string; readonly path: JsonPath }
    | {
        readonly step: string;
        readonly header: string;
        /** Only the last segment of the URL in it, decoded: the id in a `Location`. */
        readonly lastSegment?: boolean;
      }
    | { readonly input: string; readonly path: JsonPath }
  );

/**
 * A value that is known only when the snippet runs. It is read from the environment, and is then
 * mostly a credential, unless `from` names its source in a workflow.
 */
export interface Secret {
  /** A portable variable name: `[A-Za-z_][A-Za-z0-9_]*`. With `from`, it is only for display. */
  readonly env: string;
  /** Without one, the value goes in as it is. */
  readonly encoding?: Encoding;
  readonly from?: ValueSource;
  /**
   * It is a whole member of a JSON body and keeps its own type, so no quotes go around it. An
   * environment variable must then hold JSON text.
   */
  readonly typed?: boolean;
}

export type TextPart = string | Secret;

/** Plain text, or text mixed with secrets. A list always holds a secret and no empty string. */
export type Text = string | readonly TextPart[];

export function textParts(text: Text): readonly TextPart[] {
  return typeof text === 'string' ? [text] : text;
}

/** The parts that are known only at run time: environment variables and a workflow's values. */
export function secretsIn(text: Text): Secret[] {
  return typeof text === 'string' ? [] : text.filter((part) => typeof part !== 'string');
}

/** A workflow's value as a part of text. */
export function valueFrom(from: ValueSource): Secret {
  const keys = 'header' in from ? [from.header] : from.path;
  const name = ['input' in from ? from.input : from.step, ...keys].join('_');
  return { env: name.replace(/\W+|^(?=\d)/g, '_'), from };
}

/** The part that the text consists of, if that keeps its JSON type. */
export function typedPart(text: Text | undefined): Secret | undefined {
  const only = typeof text === 'object' && text.length === 1 ? text[0] : undefined;
  return typeof only === 'object' && only.typed ? only : undefined;
}

/** The same value for another place. */
export function withEncoding(part: Secret, encoding: Encoding | undefined): Secret {
  const { env, from, typed } = part;
  return { env, ...(encoding && { encoding }), ...(from && { from }), ...(typed && { typed }) };
}

/** Each line with its own line end. A variable stays on the line where it stands. */
export function textLines(text: Text, lineEnd = /(?<=\n)/): Text[] {
  if (typeof text === 'string') return text.split(lineEnd);
  const lines: Text[] = [];
  let open: Text = '';
  for (const part of text) {
    for (const piece of typeof part === 'string' ? part.split(lineEnd) : [[part]]) {
      open = concatText(open, piece);
      if (typeof piece !== 'string' || !piece.endsWith('\n')) continue;
      lines.push(open);
      open = '';
    }
  }
  return open === '' ? lines : [...lines, open];
}

export function concatText(...texts: readonly Text[]): Text {
  return joinText(texts, '');
}

export function joinText(texts: readonly Text[], separator: string): Text {
  let parts: TextPart[] | undefined;
  let pending = '';
  for (let index = 0; index < texts.length; index++) {
    const text = texts[index]!;
    if (index > 0) pending += separator;
    if (typeof text === 'string') {
      pending += text;
      continue;
    }
    for (const part of text) {
      if (typeof part === 'string') {
        pending += part;
        continue;
      }
      parts ??= [];
      if (pending) parts.push(pending);
      parts.push(part);
      pending = '';
    }
  }
  if (parts && pending) parts.push(pending);
  return parts ?? pending;
}

/** Changes the plain parts and keeps the secrets. */
export function mapText(text: Text, change: (plain: string) => string): Text {
  if (typeof text === 'string') return change(text);
  return text.map((part) => (typeof part === 'string' ? change(part) : part));
}

/** For places that cannot read the environment: each secret shows as `$NAME`. */
export function displayText(text: Text): string {
  if (typeof text === 'string') return text;
  return text.map((part) => (typeof part === 'string' ? part : `$${part.env}`)).join('');
}

/** Whether any plain part matches. The pattern must not be global or sticky. */
export function textMatches(text: Text, pattern: RegExp): boolean {
  if (typeof text === 'string') return pattern.test(text);
  return text.some((part) => typeof part === 'string' && pattern.test(part));
}

const SURROGATE = /[\ud800-\udfff]/;
const LONE_SURROGATES = /[\ud800-\udfff]/gu;

/** Half a surrogate pair has no UTF-8 form, so no source file could hold it. */
export function wellFormed(plain: string): string {
  return SURROGATE.test(plain) ? plain.replace(LONE_SURROGATES, '\ufffd') : plain;
}
