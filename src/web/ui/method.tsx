import type { VNode } from 'preact';

export function Method({ name }: { name: string }): VNode {
  return (
    <span class="method" data-method={name}>
      {name}
    </span>
  );
}
