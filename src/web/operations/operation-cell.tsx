import type { VNode } from 'preact';
import type { Operation } from '../../openapi';
import { Method } from '../ui/method';
import { Path } from './path';

export function OperationCell({ operation }: { operation: Operation }): VNode {
  const { method, path, summary, operationId, deprecated } = operation;
  const title = summary || operationId;
  return (
    <span
      role="gridcell"
      class="cell-operation"
      title={path}
      data-deprecated={deprecated || undefined}
    >
      <Method name={method} />
      <span>
        {title && <span class="clip">{title}</span>}
        <code class="clip">
          <Path path={path} />
        </code>
      </span>
    </span>
  );
}
