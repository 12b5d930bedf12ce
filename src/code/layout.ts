/** A description of code, which `print` fits to a width. Strings hold no line breaks. */
export type Layout = string | LayoutNode | readonly Layout[];

export const enum Kind {
  Line,
  ForcedLine,
  Group,
  Indent,
  IfBreak,
  Verbatim,
}

/** All nodes have one shape, which keeps the printer's loop monomorphic. */
export interface LayoutNode {
  readonly kind: Kind;
  /** Columns taken when printed flat; `Infinity` when it cannot be. */
  readonly width: number;
  readonly contents: Layout;
  /** What stands in its place when flat, or on one line. */
  readonly flat: Layout;
}

function node(kind: Kind, width: number, contents: Layout, flat: Layout): LayoutNode {
  return { kind, width, contents, flat };
}

export function isList(layout: Layout): layout is readonly Layout[] {
  return Array.isArray(layout);
}

export function flatWidth(layout: Layout): number {
  if (typeof layout === 'string') return layout.length;
  if (!isList(layout)) return layout.width;
  let width = 0;
  for (let index = 0; index < layout.length; index++) width += flatWidth(layout[index]!);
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

/** Under `oneline`, ends the line in place of a separator: after `#include`. Else nothing. */
export const keepLineEnd = node(Kind.ForcedLine, 0, '', '\n');

/** Flat if it fits, else with each of its own lines broken. */
export function group(contents: Layout): LayoutNode {
  return node(Kind.Group, flatWidth(contents), contents, '');
}

/** A group that breaks at any width, except under `oneline` or a width of 0. */
export function brokenGroup(contents: Layout): LayoutNode {
  return node(Kind.Group, flatWidth(contents) + 1e9, contents, '');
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
  for (const item of items) {
    if (joined.length > 0) joined.push(separator);
    joined.push(item);
  }
  return joined;
}
