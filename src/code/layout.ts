/** A description of code, which `print` fits to a width. Strings hold no line breaks. */
export type Layout = string | LayoutNode | readonly Layout[];

export const enum Kind {
  Line,
  ForcedLine,
  Group,
  Indent,
  IfBreak,
  Verbatim,
  /** Brackets with items: a group that is common enough to have a printer of its own. */
  Bracketed,
  /** An indented body between two lines, which is as common. */
  Block,
  /** Items with the same forced break between each two. */
  Sequence,
}

export interface ListStyle {
  /** Follows each item but the last. A comma by default. */
  readonly separator?: string;
  /** The separator also follows the last item when the list is broken. */
  readonly trailing?: boolean;
  /** Spaces inside the brackets when flat: `{ a: 1 }`. */
  readonly padded?: boolean;
  /** The closing bracket stays on the last item's line, as in Java and Lisp. */
  readonly hugEnd?: boolean;
  /** One item per line even when they would fit on one. */
  readonly broken?: boolean;
}

/** All nodes have one shape, which keeps the printer's loop monomorphic. */
export interface LayoutNode {
  readonly kind: Kind;
  /** Columns taken when printed flat; `Infinity` when it cannot be. */
  readonly width: number;
  readonly contents: Layout;
  /** What stands in its place when flat, or on one line. A block or a sequence has its break here. */
  readonly flat: Layout;
  readonly open: Layout;
  readonly close: Layout;
  readonly style: ListStyle | undefined;
}

// Wider than any line, yet finite, so that a width of 0 still prints it flat.
export const TOO_WIDE = 1e9;

function node(kind: Kind, width: number, contents: Layout, flat: Layout): LayoutNode {
  return { kind, width, contents, flat, open: '', close: '', style: undefined };
}

export const isList = Array.isArray as (layout: Layout) => layout is readonly Layout[];

export function flatWidth(layout: Layout): number {
  if (typeof layout === 'string') return layout.length;
  if (!isList(layout)) return layout.width;
  let width = 0;
  for (let index = 0; index < layout.length && width !== Infinity; index++) {
    const item = layout[index]!;
    width += typeof item === 'string' ? item.length : flatWidth(item);
  }
  return width;
}

/** A space, or a line break when its group does not fit. */
export const line = node(Kind.Line, 1, '', ' ');
/** Nothing, or a line break when its group does not fit. */
export const softline = node(Kind.Line, 0, '', '');
/** A line break that the language needs, so `oneline` keeps it. */
export const hardline = node(Kind.ForcedLine, Infinity, '', '\n');

/** A line break that `oneline` replaces with the given text. */
export function newline(onOneLine: string): LayoutNode {
  return node(Kind.ForcedLine, Infinity, '', onOneLine);
}

/** Between statements. `oneline` replaces it with the language's separator. */
export const statementBreak = node(Kind.ForcedLine, Infinity, '', '');

/** The same, with a blank line. */
export const paragraphBreak = node(Kind.ForcedLine, Infinity, '', '');

/** Under `oneline`, ends the line in place of a separator: after `#include`. Else nothing. */
export const keepLineEnd = node(Kind.ForcedLine, 0, '', '\n');

/** Flat if it fits, else with each of its own lines broken. */
export function group(contents: Layout): LayoutNode {
  return node(Kind.Group, flatWidth(contents), contents, '');
}

/** A group that breaks at any width, except under `oneline` or a width of 0. */
export function brokenGroup(contents: Layout): LayoutNode {
  return node(Kind.Group, flatWidth(contents) + TOO_WIDE, contents, '');
}

/** `items` is not empty. */
export function bracketed(
  open: Layout,
  items: readonly Layout[],
  close: Layout,
  style: ListStyle,
): LayoutNode {
  const gaps = (items.length - 1) * ((style.separator ?? ',').length + 1);
  const padding = style.padded ? (style.hugEnd ? 1 : 2) : 0;
  const text = flatWidth(open) + flatWidth(items) + flatWidth(close);
  const width = text + gaps + padding + (style.broken ? TOO_WIDE : 0);
  return { kind: Kind.Bracketed, width, contents: items, flat: '', open, close, style };
}

const blockEdge = newline(' ');

/** `open`, the indented body, `close`. Under `oneline`, spaces stand at both edges. */
export function block(open: Layout, body: Layout, close: Layout): LayoutNode {
  return {
    kind: Kind.Block,
    width: Infinity,
    contents: body,
    flat: blockEdge,
    open,
    close,
    style: undefined,
  };
}

/** There are two items or more. */
export function sequence(separator: LayoutNode, items: readonly Layout[]): LayoutNode {
  return node(Kind.Sequence, Infinity, items, separator);
}

export function indent(contents: Layout): LayoutNode {
  return node(Kind.Indent, flatWidth(contents), contents, '');
}

export function ifBreak(broken: Layout, flat: Layout = ''): LayoutNode {
  return node(Kind.IfBreak, flatWidth(flat), broken, flat);
}

/** Text whose own line breaks are part of a value: never indented, never joined. */
export function verbatim(text: string): Layout {
  return text.includes('\n') ? node(Kind.Verbatim, Infinity, text, '') : text;
}

export function join(separator: Layout, items: readonly Layout[]): Layout[] {
  const joined: Layout[] = [];
  for (let index = 0; index < items.length; index++) {
    if (index > 0) joined.push(separator);
    joined.push(items[index]!);
  }
  return joined;
}
