import {
  brokenGroup,
  group,
  ifBreak,
  indent,
  join,
  type Layout,
  line,
  newline,
  softline,
  statementBreak,
} from './layout';

/** Falsy entries are left out, so `condition && layout` reads well in a list. */
export type Optional = Layout | false | undefined;

export function present(items: readonly Optional[]): Layout[] {
  return items.filter((item): item is Layout => !!item);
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

/** `open a, b close` on one line, or one item per line. */
export function list(
  open: Layout,
  items: readonly Optional[],
  close: Layout,
  style: ListStyle = {},
): Layout {
  const separator = style.separator ?? ',';
  const edge = style.padded ? line : softline;
  const inner: Layout[] = [edge];
  for (const item of items) {
    if (!item) continue;
    if (inner.length > 1) inner.push(separator, line);
    inner.push(item);
  }
  if (inner.length === 1) return [open, close];
  if (style.trailing) inner.push(ifBreak(separator));
  const contents = [open, indent(inner), style.hugEnd ? '' : edge, close];
  return style.broken ? brokenGroup(contents) : group(contents);
}

const blankLine = newline('');
const blockEdge = newline(' ');
const paragraphBreak = [blankLine, statementBreak];

/** One statement per line. Gives `''` for none, which other shapes leave out. */
export function statements(...items: readonly Optional[]): Layout {
  const kept = present(items);
  return kept.length === 0 ? '' : join(statementBreak, kept);
}

/** Statements with a blank line between them. */
export function paragraphs(...items: readonly Optional[]): Layout {
  const kept = present(items);
  return kept.length === 0 ? '' : join(paragraphBreak, kept);
}

/** `open`, the indented body, `close`. Under `oneline`, spaces stand at both edges. */
export function block(open: Layout, body: Layout, close: Layout): Layout {
  return [open, indent([blockEdge, body]), blockEdge, close];
}

/** `head.a().b()` on one line, or each link on its own. Links bring their own dot. */
export function chain(head: Layout, links: readonly Optional[]): Layout {
  return group([head, indent(present(links).map((link) => [softline, link]))]);
}
