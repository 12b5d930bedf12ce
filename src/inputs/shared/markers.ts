import { concatText, displayText, type Encoding, type Secret, type Text } from '../../request/text';
import type { WrittenPair } from './written';

type Marked = Secret | { readonly path: string };

/**
 * While a request is read, each variable and each included file is a word of letters and digits,
 * which passes unchanged through URLs, forms and JSON. `toText` gives the variables back.
 */
export class Markers {
  private readonly marked: Marked[] = [];
  private readonly indexes = new Map<string, number>();
  private readonly filled: WrittenPair[] = [];
  private readonly prefix: string;
  private readonly pattern: RegExp;

  /** No marker looks like anything in `source`. */
  constructor(source: string) {
    const taken = new Set(Array.from(source.matchAll(/zq(\d+)v/g), (match) => match[1]));
    let salt = 0;
    while (taken.has(String(salt))) salt++;
    this.prefix = `zq${salt}v`;
    this.pattern = new RegExp(`${this.prefix}(\\d+)z`);
  }

  private mark(key: string, what: Marked): string {
    if (!this.indexes.has(key)) this.indexes.set(key, this.marked.push(what) - 1);
    return `${this.prefix}${this.indexes.get(key)}z`;
  }

  private split(text: string): (string | Marked)[] {
    return text
      .split(this.pattern)
      .map((piece, index) =>
        index % 2 === 0 ? piece : (this.marked[Number(piece)] ?? `${this.prefix}${piece}z`),
      )
      .filter((piece) => piece !== '');
  }

  variable(env: string, encoding?: Encoding): string {
    return this.mark(`${encoding} ${env}`, encoding ? { env, encoding } : { env });
  }

  /** A variable with a value needs no marker, but its name tells the masker what the value is. */
  fill(name: string, value: string): string {
    if (!this.isIn(value)) this.filled.push({ name, value });
    return value;
  }

  takeFilled(): WrittenPair[] {
    return this.filled.splice(0);
  }

  /** Stands for the file's content. */
  file(path: string): string {
    return this.mark(`file ${path}`, { path: this.display(path) });
  }

  isIn(text: string): boolean {
    return this.pattern.test(text);
  }

  starts(text: string): boolean {
    return text.startsWith(this.prefix);
  }

  /** The text is one marker and nothing else. */
  isWhole(text: string): boolean {
    return this.pattern.exec(text)?.[0] === text;
  }

  filesIn(text: string): string[] {
    return this.split(text).flatMap((piece) =>
      typeof piece !== 'string' && 'path' in piece ? piece.path : [],
    );
  }

  /** The file whose content is all of the text. */
  wholeFile(text: string): string | undefined {
    return this.isWhole(text.trim()) ? this.filesIn(text)[0] : undefined;
  }

  /** The text's variables must be encoded when the snippet runs. */
  encoded(text: string, encoding: Encoding): string {
    return text.replace(new RegExp(this.pattern, 'g'), (marker, index: string) => {
      const marked = this.marked[Number(index)];
      return marked && 'env' in marked ? this.variable(marked.env, encoding) : marker;
    });
  }

  /** A file that is still in the text shows as `<path>`. */
  toText(text: string): Text {
    if (!this.isIn(text)) return text;
    const parts = this.split(text).map((piece) =>
      typeof piece !== 'string' && 'path' in piece ? `<${piece.path}>` : piece,
    );
    return concatText(parts);
  }

  /** For a value that is held decoded, which each client encodes in its own way. */
  toValue(text: string): Text {
    const found = this.toText(text);
    if (typeof found === 'string') return found;
    return found.map((part) => (typeof part === 'string' ? part : { env: part.env }));
  }

  display(text: string): string {
    return displayText(this.toText(text));
  }
}
