import {
  isList,
  keepLineEnd,
  Kind,
  type Layout,
  type LayoutNode,
  paragraphBreak,
  statementBreak,
} from './layout';

export interface PrintOptions {
  /** `Infinity` breaks only where a break is forced. */
  readonly width: number;
  readonly indent: string;
  readonly oneline: boolean;
  /** Stands between statements under `oneline`. */
  readonly statementSeparator: string;
}

const TAB_COLUMNS = 4;
/** In place of the columns that follow a layout on its line: it is printed flat. */
const FLAT = -1;

/**
 * The columns up to the first place where the layout may break. When there is none, it gives the
 * whole width as `~width`, which is negative.
 */
function columnsToBreak(layout: Layout, start: number): number {
  if (typeof layout === 'string') return ~layout.length;
  if (isList(layout)) {
    let columns = 0;
    for (let index = start; index < layout.length; index++) {
      const own = columnsToBreak(layout[index]!, 0);
      if (own >= 0) return columns + own;
      columns += ~own;
    }
    return ~columns;
  }
  if (layout.kind <= Kind.ForcedLine || layout.kind === Kind.Verbatim) return 0;
  const opensLines = layout.kind === Kind.Bracketed || layout.kind === Kind.Block;
  if (!opensLines && layout.kind !== Kind.Sequence) return columnsToBreak(layout.contents, 0);
  const opening = columnsToBreak(opensLines ? layout.open : (layout.contents as Layout[])[0]!, 0);
  return opening < 0 ? ~opening : opening;
}

/** The columns that must share a line with what stands just before `layout[start]`. */
function following(layout: Layout, start: number, rest: number): number {
  const columns = columnsToBreak(layout, start);
  return columns < 0 ? ~columns + rest : columns;
}

/** Reading a string that `+=` has built makes the engine join it, and let go of the pieces. */
function joined(text: string): string {
  text.charCodeAt(0);
  return text;
}

// Each method's `rest` is the columns that follow the layout up to the next possible break.
class Printer {
  text = '';
  /** Where column 0 of the current line would stand in the text. */
  private origin = 0;
  /** A line break and the indentation after it. */
  private lineStart = '\n';
  private marginColumns = 0;
  /** Line breaks or a separator, written with the next text so that no line ends in a space. */
  private pending = '';
  private atLineStart = true;
  private readonly options: PrintOptions;
  private readonly width: number;

  constructor(options: PrintOptions) {
    this.options = options;
    this.width = options.oneline ? Infinity : options.width;
  }

  print(layout: Layout, rest: number): void {
    if (typeof layout === 'string') return this.write(layout);
    if (!isList(layout)) return this.printNode(layout, rest);
    for (let index = 0; index < layout.length; index++) {
      const item = layout[index]!;
      if (typeof item === 'string') this.write(item);
      else if (!isList(item) && item.kind <= Kind.ForcedLine) this.printNode(item, rest);
      else this.print(item, rest === FLAT ? FLAT : following(layout, index + 1, rest));
    }
  }

  private write(text: string): void {
    if (!text) return;
    if (this.pending) {
      this.text += this.pending;
      this.pending = '';
    }
    this.atLineStart = false;
    this.text += text;
  }

  private breakLine(): void {
    if (!this.text) return;
    if (this.atLineStart && !this.options.oneline) this.text += '\n';
    this.atLineStart = true;
    this.pending = this.lineStart;
    this.origin = this.text.length + this.pending.length - this.marginColumns;
  }

  private printNode(node: LayoutNode, rest: number): void {
    switch (node.kind) {
      case Kind.Line:
        return rest === FLAT ? this.write(node.flat as string) : this.breakLine();
      case Kind.ForcedLine:
        return this.printForcedLine(node);
      case Kind.Group:
        return this.print(node.contents, this.fits(node, rest) ? FLAT : rest);
      case Kind.Bracketed:
        return this.fits(node, rest)
          ? this.printFlatItems(node)
          : this.printBrokenItems(node, rest);
      case Kind.Block:
        return this.printBlock(node, rest);
      case Kind.Sequence:
        return this.printSequence(node, rest);
      case Kind.Indent: {
        const outer = this.indent();
        this.print(node.contents, rest);
        return this.outdent(outer);
      }
      case Kind.IfBreak:
        return this.print(rest === FLAT ? node.flat : node.contents, rest);
      case Kind.Verbatim:
        return this.writeLines(node.contents as string);
    }
  }

  private writeLines(text: string): void {
    this.write(text);
    this.origin = this.text.length - text.length + text.lastIndexOf('\n') + 1;
  }

  private printForcedLine(node: LayoutNode): void {
    if (!this.options.oneline) {
      if (node === paragraphBreak) this.breakLine();
      if (node !== keepLineEnd) this.breakLine();
      return;
    }
    const separates = node === statementBreak || node === paragraphBreak;
    const text = separates ? this.options.statementSeparator : (node.flat as string);
    if (text === '\n') this.breakLine();
    else if (!this.atLineStart) this.pending += text;
  }

  private printBlock({ open, contents, close, flat }: LayoutNode, rest: number): void {
    const atLineEnd = rest === FLAT ? FLAT : 0;
    this.print(open, atLineEnd);
    const outer = this.indent();
    this.printForcedLine(flat as LayoutNode);
    this.print(contents, atLineEnd);
    this.outdent(outer);
    this.printForcedLine(flat as LayoutNode);
    this.print(close, rest);
  }

  private printSequence({ contents, flat }: LayoutNode, rest: number): void {
    const items = contents as readonly Layout[];
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.printForcedLine(flat as LayoutNode);
      this.print(items[index]!, rest === FLAT || index === items.length - 1 ? rest : 0);
    }
  }

  private printFlatItems({ open, contents, close, style }: LayoutNode): void {
    const items = contents as readonly Layout[];
    const { separator, padded, hugEnd } = style!;
    const gap = separator === undefined ? ', ' : `${separator} `;
    // Only `oneline` breaks a line inside flat items, and that line is indented.
    const outer = this.options.oneline && this.indent();
    this.print(open, FLAT);
    if (padded) this.write(' ');
    for (let index = 0; index < items.length; index++) {
      if (index > 0) this.write(gap);
      this.print(items[index]!, FLAT);
    }
    if (outer) this.outdent(outer);
    if (padded && !hugEnd) this.write(' ');
    this.print(close, FLAT);
  }

  private printBrokenItems({ open, contents, close, style }: LayoutNode, rest: number): void {
    const items = contents as readonly Layout[];
    const { separator = ',', trailing, hugEnd } = style!;
    this.print(open, 0);
    const outer = this.indent();
    for (let index = 0; index < items.length; index++) {
      const isLast = index === items.length - 1;
      const end = isLast && !trailing ? '' : separator;
      this.breakLine();
      this.print(items[index]!, end.length + (isLast && hugEnd ? following(close, 0, rest) : 0));
      this.write(end);
    }
    this.outdent(outer);
    if (!hugEnd) this.breakLine();
    this.print(close, rest);
  }

  /** Gives what `outdent` needs. */
  private indent(): string {
    const { lineStart } = this;
    this.lineStart += this.options.indent;
    this.marginColumns += this.indentColumns();
    return lineStart;
  }

  private outdent(lineStart: string): void {
    this.lineStart = lineStart;
    this.marginColumns -= this.indentColumns();
  }

  private indentColumns(): number {
    return this.options.indent === '\t' ? TAB_COLUMNS : this.options.indent.length;
  }

  private fits({ width }: LayoutNode, rest: number): boolean {
    if (rest === FLAT) return true;
    const column = this.text.length + this.pending.length - this.origin;
    return this.width === Infinity ? width !== Infinity : column + width + rest <= this.width;
  }
}

/** The text starts and ends with no line break. */
export function print(layout: Layout, options: PrintOptions): string {
  const printer = new Printer(options);
  printer.print(layout, options.oneline ? FLAT : 0);
  return joined(printer.text);
}
