import {
  bracketed,
  group,
  indent,
  type Layout,
  type ListStyle,
  newline,
  paragraphBreak,
  softline,
  statementBreak,
} from './layout';

export type { ListStyle };

/** Falsy entries are left out, so `condition && layout` reads well in a list. */
export type Optional = Layout | false | undefined;

export function present(items: readonly Optional[]): Layout[] {
  const kept: Layout[] = [];
  for (let index = 0; index < items.length; index++)
    if (items[index]) kept.push(items[index] as Layout);
  return kept;
}

const PLAIN: ListStyle = {};

/** `open a, b close` on one line, or one item per line. */
export function list(
  open: Layout,
  items: readonly Optional[],
  close: Layout,
  style = PLAIN,
): Layout {
  const kept = present(items);
  return kept.length === 0 ? [open, close] : bracketed(open, kept, close, style);
}

const blockEdge = newline(' ');

function joinPresent(separator: Layout, items: readonly Optional[]): Layout {
  let first: Layout = '';
  let joined: Layout[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!item) continue;
    if (joined) joined.push(separator, item);
    else if (first) joined = [first, separator, item];
    else first = item;
  }
  return joined ?? first;
}

/** One statement per line. Gives `''` for none, which other shapes leave out. */
export function statements(...items: readonly Optional[]): Layout {
  return joinPresent(statementBreak, items);
}

/** Statements with a blank line between them. */
export function paragraphs(...items: readonly Optional[]): Layout {
  return joinPresent(paragraphBreak, items);
}

/** `open`, the indented body, `close`. Under `oneline`, spaces stand at both edges. */
export function block(open: Layout, body: Layout, close: Layout): Layout {
  return [open, indent([blockEdge, body]), blockEdge, close];
}

/** `head.a().b()` on one line, or each link on its own. Links bring their own dot. */
export function chain(head: Layout, links: readonly Optional[]): Layout {
  return group([head, indent(present(links).map((link) => [softline, link]))]);
}

/** `header { … }` around statements. */
export function braces(header: Layout, ...body: readonly Optional[]): Layout {
  return block([header, ' {'], statements(...body), '}');
}
