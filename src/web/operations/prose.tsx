import type { VNode } from 'preact';

/** A description as the text that it is. Only its code spans are set apart. */
export function Prose({ text }: { text: string }): VNode {
  const pieces = text.trim().split(/(?<!`)`([^`\n]+)`(?!`)/);
  return <>{pieces.map((piece, at) => (at % 2 === 1 ? <code key={at}>{piece}</code> : piece))}</>;
}
