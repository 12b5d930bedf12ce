import type { VNode } from 'preact';

interface Props {
  /** 0 when no response came. */
  code: number;
  text?: string;
  /** The log gives a reason. A request can also fail after its status has come. */
  hasFailed: boolean;
}

export function Status({ code, text, hasFailed }: Props): VNode {
  return (
    <span class="status" data-class={hasFailed ? 0 : Math.floor(code / 100) || undefined}>
      {code || (hasFailed ? 'failed' : 'none')}
      {text && ` ${text}`}
    </span>
  );
}
