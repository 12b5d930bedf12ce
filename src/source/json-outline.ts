import { MAX_DEPTH, TOO_DEEP } from './limits';
import { TextFault } from './position';

/** Where each value of a text was written. Members are keyed as in a JSON pointer. */
export interface JsonOutline {
  /** The offset of a member's key, or of an item's value. */
  readonly offset: number;
  members?: Map<string, JsonOutline>;
}

const SPACE = /[ \t\r\n]*/y;
const WORD = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_RUN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The slow reader: it knows where things are, and where and why a text is not JSON. */
class JsonScanner {
  private at = 0;
  private readonly text: string;
  private readonly keepsMembers: boolean;

  constructor(text: string, keepsMembers: boolean) {
    this.text = text;
    this.keepsMembers = keepsMembers;
  }

  whole(): JsonOutline {
    this.skip(SPACE);
    const outline = this.value(this.at, 0);
    if (this.peek() !== undefined) this.expected('the end of the file');
    return outline;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const matches = pattern.test(this.text);
    if (matches) this.at = pattern.lastIndex;
    return matches;
  }

  private peek(): string | undefined {
    this.skip(SPACE);
    return this.text[this.at];
  }

  private take(character: string): boolean {
    const matches = this.peek() === character;
    if (matches) this.at++;
    return matches;
  }

  private fail(cause: string): never {
    throw new TextFault(`Invalid JSON: ${cause}.`, this.text, this.at);
  }

  private expected(what: string): never {
    const found = /^(?:\w+|.)/su.exec(this.text.slice(this.at, this.at + 20))?.[0];
    if (found === undefined) this.fail(`expected ${what}, but the file ends here`);
    this.fail(`expected ${what}, but found ${found === '"' ? 'a string' : `"${found}"`}`);
  }

  private value(offset: number, depth: number): JsonOutline {
    const next = this.peek();
    if (next === '{' || next === '[') {
      if (depth >= MAX_DEPTH) throw new TextFault(TOO_DEEP, this.text, this.at, 'limit-exceeded');
      this.at++;
      return { offset, members: this.members(next === '{' ? '}' : ']', depth + 1) };
    }
    if (next === '"') this.string();
    else if (!this.skip(WORD)) this.expected('a value');
    return { offset };
  }

  private members(closer: '}' | ']', depth: number): Map<string, JsonOutline> {
    const members = new Map<string, JsonOutline>();
    if (this.take(closer)) return members;
    do {
      this.skip(SPACE);
      const offset = this.at;
      const key = closer === '}' ? this.key() : String(members.size);
      const member = this.value(offset, depth);
      if (this.keepsMembers) members.set(key, member);
    } while (this.take(','));
    if (!this.take(closer)) this.expected(`"," or "${closer}"`);
    return members;
  }

  private key(): string {
    const start = this.at;
    if (this.text[start] !== '"') this.expected('a key in double quotes');
    this.string();
    const written = this.text.slice(start + 1, this.at - 1);
    if (!this.take(':')) this.expected('":"');
    return written.includes('\\') ? (JSON.parse(`"${written}"`) as string) : written;
  }

  private string(): void {
    this.at++;
    do this.skip(PLAIN_RUN);
    while (this.skip(ESCAPE));
    const stop = this.text[this.at];
    if (stop === undefined) this.fail('the file ends inside a string');
    if (stop === '\\') this.fail('this escape is unknown. Write a backslash as \\\\');
    if (stop === '\n' || stop === '\r') this.fail('the string is not closed on its line');
    if (stop !== '"') this.fail('a control character in a string must be escaped');
    this.at++;
  }
}

export function outlineJson(text: string): JsonOutline {
  return new JsonScanner(text, true).whole();
}

/** Throws the first fault. `JSON.parse` tells its place only for some, and never its line. */
export function checkJson(text: string): void {
  new JsonScanner(text, false).whole();
}
