import type { VNode } from 'preact';

/** `code` is 0 when no response came. */
export function Status({ code, text }: { code: number; text?: string }): VNode {
  return (
    <span class="status" data-class={Math.floor(code / 100)}>
      {code || 'none'}
      {text && ` ${text}`}
    </span>
  );
}
