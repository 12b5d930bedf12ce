import {
  block,
  bracketed,
  group,
  indent,
  type Layout,
  type LayoutNode,
  type ListStyle,
  paragraphBreak,
  sequence,
  softline,
  statementBreak,
} from './layout';

export { block };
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

/** `items` is the caller's to spare: the gaps in it are closed in place. */
function joinPresent(separator: LayoutNode, items: Optional[]): Layout {
  let count = 0;
  for (let index = 0; index < items.length; index++)
    if (items[index]) items[count++] = items[index];
  if (count < 2) return count === 0 ? '' : (items[0] as Layout);
  while (items.length > count) items.pop();
  return sequence(separator, items as Layout[]);
}

/** One statement per line. Gives `''` for none, which other shapes leave out. */
export function statements(...items: Optional[]): Layout {
  return joinPresent(statementBreak, items);
}

/** Statements with a blank line between them. */
export function paragraphs(...items: Optional[]): Layout {
  return joinPresent(paragraphBreak, items);
}

/** `head.a().b()` on one line, or each link on its own. Links bring their own dot. */
export function chain(head: Layout, links: readonly Optional[]): Layout {
  return group([head, indent(present(links).map((link) => [softline, link]))]);
}

/** `header { … }` around statements. */
export function braces(header: Layout, ...body: Optional[]): Layout {
  return block(
    typeof header === 'string' ? `${header} {` : [header, ' {'],
    joinPresent(statementBreak, body),
    '}',
  );
}

/** One string where it can be, which is less work for the printer than a list. */
export function prefixed(prefix: string, layout: Layout): Layout {
  return typeof layout === 'string' ? prefix + layout : [prefix, layout];
}
