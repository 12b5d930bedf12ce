import { utf8Bytes } from '../../base/bytes';
import { decodeText } from '../encoding';
import { parseText } from '../parse-text';
import { Editor } from './editor';
import { FileEncoding } from './file-encoding';
import { spliceText } from './lines';

/** A file or a text that is edited in steps, each of which sees the result of the one before. */
export class Revision {
  readonly name: string;
  private readonly original: string;
  private current: string;
  /** Only where the text, saved as UTF-8, would not give the file. */
  private readonly encoding?: FileEncoding;
  private currentEditor?: Editor;
  private parsed?: unknown;

  /** `encoding` is for bytes without a BOM. */
  constructor(name: string, content: string | Uint8Array, encoding?: string) {
    this.name = name;
    if (typeof content === 'string') {
      this.current = this.original = content;
      return;
    }
    this.current = this.original = decodeText(content, name, { encoding });
    const saved = new FileEncoding(name, content, encoding);
    if (!saved.isPlainUtf8) this.encoding = saved;
  }

  get text(): string {
    return this.current;
  }

  get isChanged(): boolean {
    return this.current !== this.original;
  }

  /** The bytes to save, unless they are simply those of the text. */
  get specialBytes(): Uint8Array | undefined {
    return this.encoding?.encode(this.current, this.original);
  }

  get bytes(): Uint8Array {
    return this.specialBytes ?? utf8Bytes(this.current);
  }

  get data(): unknown {
    return (this.parsed ??= parseText(this.current, this.name));
  }

  get editor(): Editor {
    return (this.currentEditor ??= new Editor(this.current, this.encoding?.lacks));
  }

  /** The data that these changes would give, without making them. */
  preview(change: (editor: Editor) => void): unknown {
    change(this.editor);
    return parseText(spliceText(this.current, this.editor.takeSplices()), this.name);
  }

  /** Gives whether anything changed. */
  edit(change: (editor: Editor) => void): boolean {
    change(this.editor);
    return this.setText(spliceText(this.current, this.editor.takeSplices()));
  }

  /** For a change that is no edit of JSON or YAML. Gives whether anything changed. */
  setText(text: string): boolean {
    if (text === this.current) return false;
    this.current = text;
    this.currentEditor = this.parsed = undefined;
    return true;
  }
}
