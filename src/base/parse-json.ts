import { type Json, type JsonObject, MAX_JSON_DEPTH, numberFromText } from './json';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

class JsonReader {
  private position = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  whole(): Json | undefined {
    const value = this.value(0);
    return this.peek() === undefined ? value : undefined;
  }

  private peek(): string | undefined {
    let next = this.text[this.position];
    while (next === ' ' || next === '\n' || next === '\t' || next === '\r') {
      next = this.text[++this.position];
    }
    return next;
  }

  private take(expected: string): boolean {
    this.peek();
    if (!this.text.startsWith(expected, this.position)) return false;
    this.position += expected.length;
    return true;
  }

  private value(depth: number): Json | undefined {
    if (depth >= MAX_JSON_DEPTH) return undefined;
    switch (this.peek()) {
      case '"':
        return this.string();
      case '{':
        return this.object(depth);
      case '[':
        return this.array(depth);
      case 't':
        return this.take('true') ? true : undefined;
      case 'f':
        return this.take('false') ? false : undefined;
      case 'n':
        return this.take('null') ? null : undefined;
      default:
        return this.number();
    }
  }

  private number(): Json | undefined {
    NUMBER.lastIndex = this.position;
    if (!NUMBER.test(this.text)) return undefined;
    const start = this.position;
    this.position = NUMBER.lastIndex;
    return numberFromText(this.text.slice(start, this.position));
  }

  private string(): string | undefined {
    const start = this.position;
    let escaped = false;
    for (let at = start + 1; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code < 0x20) return undefined;
      if (code === BACKSLASH) {
        escaped = true;
        at++;
      } else if (code === QUOTE) {
        this.position = at + 1;
        return escaped ? unescape(this.text.slice(start, at + 1)) : this.text.slice(start + 1, at);
      }
    }
    return undefined;
  }

  private array(depth: number): Json[] | undefined {
    this.position++;
    const items: Json[] = [];
    if (this.take(']')) return items;
    do {
      const item = this.value(depth + 1);
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.take(','));
    return this.take(']') ? items : undefined;
  }

  private object(depth: number): JsonObject | undefined {
    this.position++;
    const members: JsonObject = new Map();
    if (this.take('}')) return members;
    do {
      const key = this.peek() === '"' ? this.string() : undefined;
      if (key === undefined || members.has(key) || !this.take(':')) return undefined;
      const item = this.value(depth + 1);
      if (item === undefined) return undefined;
      members.set(key, item);
    } while (this.take(','));
    return this.take('}') ? members : undefined;
  }
}

function unescape(literal: string): string | undefined {
  try {
    return JSON.parse(literal) as string;
  } catch {
    return undefined;
  }
}

/**
 * Reads JSON without losing a digit or the order of keys. Gives `undefined` for text that is not
 * JSON, or that the model cannot carry (a repeated key, extreme nesting): send that as text.
 */
export function parseJson(text: string): Json | undefined {
  return new JsonReader(text).whole();
}
