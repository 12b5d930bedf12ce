import { utf8Bytes } from '../../base/bytes';
import { SpecsnipError } from '../../base/diagnostics';
import { decode, decodeLoosely, type TextEncoding } from '../encoding';
import { parseText } from '../parse-text';
import { lackingIn, spliceBytes } from './bytes';
import { Editor } from './editor';
import { spliceText } from './lines';

/** A file or a text that is edited in steps, each of which sees the result of the one before. */
export class Revision {
  readonly name: string;
  private readonly original: string;
  private current: string;
  /** Only where the text, saved as UTF-8, would not give the file. */
  private saved?: { bytes: Uint8Array; encoding: TextEncoding };
  private currentEditor?: Editor;
  private parsed?: unknown;
  private escapesAll = false;

  constructor(name: string, content: string | Uint8Array) {
    this.name = name;
    if (typeof content === 'string') {
      this.current = this.original = content;
      return;
    }
    const { text, ...encoding } = decode(content);
    this.current = this.original = text;
    const isPlain = encoding.encoding === 'utf-8' && !encoding.bom && !encoding.isGuess;
    if (!isPlain) this.saved = { bytes: content, encoding };
  }

  get text(): string {
    return this.current;
  }

  get isChanged(): boolean {
    return this.current !== this.original;
  }

  /** The bytes to save, unless they are simply those of the text. */
  get specialBytes(): Uint8Array | undefined {
    return this.saved?.bytes;
  }

  get bytes(): Uint8Array {
    return this.specialBytes ?? utf8Bytes(this.current);
  }

  get data(): unknown {
    return (this.parsed ??= parseText(this.current, this.name));
  }

  get editor(): Editor {
    const lacks = this.saved && lackingIn(this.saved.encoding);
    return (this.currentEditor ??= new Editor(
      this.current,
      lacks && ((each) => this.escapesAll || lacks(each)),
    ));
  }

  /** The data that these changes would give, without making them. */
  preview(change: (editor: Editor) => void): unknown {
    change(this.editor);
    return parseText(spliceText(this.current, this.editor.takeSplices()), this.name);
  }

  /** Gives whether anything changed. */
  edit(change: (editor: Editor) => void): boolean {
    change(this.editor);
    const splices = this.editor.takeSplices();
    const text = spliceText(this.current, splices);
    if (text === this.current) return false;
    if (this.saved) {
      const { encoding } = this.saved;
      const bytes = spliceBytes(this.saved.bytes, encoding, splices);
      // More of its letters could tip the guess, and the next run would read another text.
      if (encoding.isGuess && !this.escapesAll && decode(bytes).encoding !== encoding.encoding) {
        this.escapesAll = true;
        return this.edit(change);
      }
      if (decodeLoosely(bytes, encoding.encoding) !== text) {
        const message = `${this.name}: The change cannot be written in ${encoding.encoding}. Save the file as UTF-8 first.`;
        throw new SpecsnipError('cannot-annotate', message);
      }
      this.saved = { bytes, encoding };
    }
    this.current = text;
    this.currentEditor = this.parsed = undefined;
    return true;
  }
}
