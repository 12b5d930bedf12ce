// What `JSON.parse` cannot tell: where things stand, and why a text is not JSON.
import { createScanner, type JSONScanner, printParseErrorCode, visit } from 'jsonc-parser';
import { joinPointer } from '../base/pointer';
import { MAX_DEPTH, TOO_DEEP } from './limits';
import { type Collection, type Member, Outline } from './outline';
import { stringEnd, TextFault } from './position';
import { type Splice, spliceText } from './splice/lines';

const CAUSES: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":"',
  CommaExpected: 'expected ","',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'expected the end of the file',
  InvalidSymbol: 'this word is no number, true, false or null. A key or a text needs double quotes',
  UnexpectedEndOfComment: 'the comment is not closed',
  UnexpectedEndOfString: 'the string is not closed on its line',
  InvalidUnicode: 'a \\u escape needs four hex digits',
  InvalidEscapeCharacter: 'this string has an unknown escape. Write a backslash as \\\\',
  InvalidCharacter: 'a control character in a string must be escaped',
};

export interface Inspection {
  /** The text with spaces for its comments and trailing commas, so that all else keeps its place. */
  readonly plain: string;
  /** The offset of the first of those. */
  readonly firstExtra?: number;
  readonly repeatedKeys: readonly { key: string; offset: number; pointer: string }[];
}

/** Throws the first fault. */
export function inspectJson(text: string): Inspection {
  const extras: Splice[] = [];
  const repeatedKeys: Inspection['repeatedKeys'][number][] = [];
  const openKeys: Set<string>[] = [];
  let comma: number | undefined;
  const blank = (start: number, length: number): void => {
    const end = start + length;
    extras.push({ start, end, text: text.slice(start, end).replace(/[^\r\n]/g, ' ') });
  };
  const open = (offset: number): void => {
    comma = undefined;
    if (openKeys.push(new Set()) > MAX_DEPTH)
      throw new TextFault(TOO_DEEP, text, offset, 'limit-exceeded');
  };
  const close = (): void => {
    if (comma !== undefined) blank(comma, 1);
    comma = undefined;
    openKeys.pop();
  };
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onComment: blank,
      onLiteralValue: () => (comma = undefined),
      onSeparator: (separator, offset) => (comma = separator === ',' ? offset : undefined),
      onObjectProperty(key, offset, _length, _line, _column, path) {
        const keys = openKeys.at(-1)!;
        if (keys.has(key))
          repeatedKeys.push({ key, offset, pointer: joinPointer([...path(), key]) });
        keys.add(key);
      },
      onError(code, offset) {
        const cause = CAUSES[printParseErrorCode(code)] ?? 'this is not a number';
        const ending = offset < text.length ? '' : ', but the file ends here';
        throw new TextFault(`Invalid JSON: ${cause}${ending}.`, text, offset);
      },
    },
    { allowTrailingComma: true },
  );
  extras.sort((a, b) => a.start - b.start);
  return { plain: spliceText(text, extras), firstExtra: extras[0]?.start, repeatedKeys };
}

/** For each opening bracket, the offset after its closing one. */
function matchBrackets(json: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const token = /["[\]{}]/g; token.test(json);) {
    const at = token.lastIndex - 1;
    if (json[at] === '"') token.lastIndex = stringEnd(json, at);
    else if (json[at] === '{' || json[at] === '[') open.push(at);
    else ends.set(open.pop()!, at + 1);
  }
  return ends;
}

/** Of valid JSON. A node's id is its offset. The scanner jumps over what nobody asks for. */
export class JsonOutline extends Outline {
  private readonly ends: Map<number, number>;
  private readonly scanner: JSONScanner;

  constructor(json: string) {
    super(json);
    this.ends = matchBrackets(json);
    this.scanner = createScanner(json, true);
  }

  root(): Collection | undefined {
    return this.collection(this.tokenFrom(0));
  }

  afterKey({ first }: Member): number {
    return this.tokenFrom(this.nodeEnd(first)) + 1;
  }

  endOf({ value }: Member): number {
    return this.nodeEnd(value);
  }

  endOfCollection({ id }: Collection): number {
    return this.nodeEnd(id);
  }

  aliases(): [] {
    return [];
  }

  anchorOf(): string {
    return '';
  }

  commentLines(): [] {
    return [];
  }

  protected readCollection(start: number): Omit<Collection, 'id' | 'byKey'> | undefined {
    const end = this.ends.get(start);
    if (end === undefined) return undefined;
    const isList = this.source[start] === '[';
    const members: Member[] = [];
    for (let first = this.tokenFrom(start + 1); first < end - 1;) {
      const key = isList ? String(members.length) : this.scanner.getTokenValue();
      const value = isList ? first : this.tokenFrom(this.tokenFrom(this.scanner.getPosition()) + 1);
      members.push({ key, start: first, first, value });
      const separator = this.tokenFrom(this.nodeEnd(value));
      first = this.tokenFrom(separator + 1);
    }
    return { isList, isFlow: true, start, members };
  }

  /** Scans the next token, and gives its offset. */
  private tokenFrom(offset: number): number {
    this.scanner.setPosition(offset);
    this.scanner.scan();
    return this.scanner.getTokenOffset();
  }

  private nodeEnd(start: number): number {
    return this.ends.get(start) ?? this.tokenFrom(start) + this.scanner.getTokenLength();
  }
}
