// Where a single node of js-yaml's events starts and ends. An empty node has no place, which is -1.
import type * as JsYaml from 'js-yaml';
import { jsYaml } from './yaml-events';

export type NodeEvent = Exclude<JsYaml.Event, JsYaml.DocumentEvent | JsYaml.PopEvent>;

function quoteLength({ style }: JsYaml.ScalarEvent): number {
  const { SINGLE_QUOTED, DOUBLE_QUOTED } = jsYaml().SCALAR_STYLE;
  return Number(style === SINGLE_QUOTED || style === DOUBLE_QUOTED);
}

export function tokenStart(event: NodeEvent): number {
  if ('start' in event) return event.start;
  return 'valueStart' in event ? event.valueStart - quoteLength(event) : event.anchorStart - 1;
}

/** With its anchor and its tag. */
export function startWithProperties(event: NodeEvent): number {
  const tagStart = 'tagStart' in event ? event.tagStart : -1;
  const known = [event.anchorStart - 1, tagStart, tokenStart(event)].filter((at) => at >= 0);
  return known.length > 0 ? Math.min(...known) : -1;
}

/** A block scalar's blank lines count only if it keeps them. */
export function scalarEnd(event: JsYaml.ScalarEvent, source: string): number {
  const { valueStart, valueEnd, style, chomping } = event;
  if (valueEnd < 0) return Math.max(event.anchorEnd, event.tagEnd);
  const { SCALAR_STYLE, CHOMPING_MODE } = jsYaml();
  const isBlock = style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;
  if (!isBlock) return valueEnd + quoteLength(event);
  const from = Math.max(valueStart - 2, 0);
  const tail = chomping === CHOMPING_MODE.KEEP ? /(?:\r\n?|\n)?$/ : /(?<![\r\n])[\r\n]*$/;
  return from + source.slice(from, valueEnd).search(tail);
}
