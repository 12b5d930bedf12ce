import type { ComponentChildren, VNode } from 'preact';
import { useErrorBoundary, useLayoutEffect } from 'preact/hooks';
import { errorMessage } from '../../base/diagnostics';

interface Props {
  /** When this changes, the children get another try. */
  subject: unknown;
  children: ComponentChildren;
}

/** Shows a failure in place of its children, so that one bad item never costs the page. */
export function Guard({ subject, children }: Props): VNode {
  const [error, reset] = useErrorBoundary() as [unknown, () => void];
  useLayoutEffect(reset, [subject]);
  if (!error) return <>{children}</>;
  return (
    <p class="nothing" role="alert">
      This cannot be shown: {errorMessage(error)}
    </p>
  );
}
