import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { highlight } from '../../outputs/highlight';

interface Props {
  label: string;
  code: string;
  /** Without one, the code is plain. */
  language?: string;
  wrap?: boolean;
}

export function CodeBlock({ label, code, language = '', wrap }: Props): VNode {
  // The HTML parser drops a carriage return that is written as itself.
  const html = useMemo(
    () => highlight(code, language)?.replaceAll('\r', '&#13;'),
    [code, language],
  );
  return (
    <pre class={wrap ? 'code wrap' : 'code'} role="group" aria-label={label} tabIndex={0}>
      {html === undefined ? (
        <code key="plain">{code}</code>
      ) : (
        <code key="coloured" dangerouslySetInnerHTML={{ __html: html }} />
      )}
    </pre>
  );
}
