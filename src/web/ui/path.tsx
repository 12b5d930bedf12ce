import type { VNode } from 'preact';

/** A path template with its parameters set apart. */
export function Path({ path }: { path: string }): VNode {
  const pieces = path.split(/(\{[^{}]*\})/);
  return <>{pieces.map((piece, at) => (at % 2 === 1 ? <var key={at}>{piece}</var> : piece))}</>;
}
