import { isList, keepLineEnd, Kind, type Layout, type LayoutNode, statementBreak } from './layout';

export interface PrintOptions {
  /** `Infinity` breaks only where a break is forced. */
  readonly width: number;
  readonly indent: string;
  readonly oneline: boolean;
  /** Stands between statements under `oneline`. */
  readonly statementSeparator: string;
}

const TAB_COLUMNS = 4;

class Printer {
  output = '';
  private column = 0;
  private margin = '';
  private marginColumns = 0;
  /** Indentation or a separator, written with the next text so that no line ends in it. */
  private pending = '';
  private atLineStart = true;
  /** The lists being printed and the next index in each: what follows the current node. */
  private readonly lists: (readonly Layout[])[] = [];
  private readonly nextIndexes: number[] = [];
  private lookahead = 0;
  private readonly options: PrintOptions;
  private readonly width: number;
  private readonly indentColumns: number;

  constructor(options: PrintOptions) {
    this.options = options;
    this.width = options.oneline ? Infinity : options.width;
    this.indentColumns = options.indent === '\t' ? TAB_COLUMNS : options.indent.length;
  }

  print(layout: Layout, flat: boolean): void {
    if (typeof layout === 'string') {
      this.write(layout);
    } else if (!isList(layout)) {
      this.printNode(layout, flat);
    } else if (flat) {
      for (let index = 0; index < layout.length; index++) this.print(layout[index]!, true);
    } else {
      const depth = this.lists.push(layout) - 1;
      for (let index = 0; index < layout.length; index++) {
        this.nextIndexes[depth] = index + 1;
        this.print(layout[index]!, false);
      }
      this.lists.pop();
    }
  }

  private write(text: string): void {
    if (text === '') return;
    if (this.pending !== '') {
      this.output += this.pending;
      this.pending = '';
    }
    this.atLineStart = false;
    this.output += text;
    this.column += text.length;
  }

  private breakLine(): void {
    if (!(this.atLineStart && this.options.oneline)) this.output += '\n';
    this.atLineStart = true;
    this.pending = this.margin;
    this.column = this.marginColumns;
  }

  private printNode(node: LayoutNode, flat: boolean): void {
    switch (node.kind) {
      case Kind.Line:
        return flat ? this.write(node.flat as string) : this.breakLine();
      case Kind.ForcedLine:
        return this.printForcedLine(node);
      case Kind.Group:
        return this.print(node.contents, flat ? true : this.fits(node));
      case Kind.Indent:
        return this.printIndented(node.contents, flat);
      case Kind.IfBreak:
        return this.print(flat ? node.flat : node.contents, flat);
      case Kind.Verbatim: {
        const text = node.contents as string;
        this.write(text);
        this.column = text.length - text.lastIndexOf('\n') - 1;
      }
    }
  }

  private printForcedLine(node: LayoutNode): void {
    if (!this.options.oneline) {
      if (node !== keepLineEnd) this.breakLine();
      return;
    }
    const text = node === statementBreak ? this.options.statementSeparator : (node.flat as string);
    if (text === '\n') this.breakLine();
    else if (!this.atLineStart) this.pending += text;
  }

  private printIndented(contents: Layout, flat: boolean): void {
    const { margin, marginColumns } = this;
    this.margin += this.options.indent;
    this.marginColumns += this.indentColumns;
    this.print(contents, flat);
    this.margin = margin;
    this.marginColumns = marginColumns;
  }

  /** Whether the group, and what follows it up to the next possible break, fits on this line. */
  private fits(group: LayoutNode): boolean {
    if (this.width === Infinity) return this.options.oneline || group.width !== Infinity;
    this.lookahead = this.width - this.column - group.width;
    for (let depth = this.lists.length - 1; depth >= 0 && this.lookahead >= 0; depth--) {
      if (this.scanToBreak(this.lists[depth]!, this.nextIndexes[depth]!)) break;
    }
    return this.lookahead >= 0;
  }

  /** Spends `lookahead` on the layout; true when a break, or the end of the line, is reached. */
  private scanToBreak(layout: Layout, start: number): boolean {
    if (typeof layout === 'string') return (this.lookahead -= layout.length) < 0;
    if (isList(layout)) {
      for (let index = start; index < layout.length; index++) {
        if (this.scanToBreak(layout[index]!, 0)) return true;
      }
      return false;
    }
    const ends = layout.kind <= Kind.ForcedLine || layout.kind === Kind.Verbatim;
    return ends || this.scanToBreak(layout.contents, 0);
  }
}

export function print(layout: Layout, options: PrintOptions): string {
  const printer = new Printer(options);
  printer.print(layout, options.oneline);
  return printer.output;
}
