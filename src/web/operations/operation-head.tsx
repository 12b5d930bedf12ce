import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Operation } from '../../openapi';
import { Method } from '../ui/method';
import { Path } from '../ui/path';
import { Prose } from './prose';

const LONG_DESCRIPTION = /^.{280}|(?:\n.*?){3}/s;

export function OperationHead({ operation }: { operation: Operation }): VNode {
  const { method, path, summary, operationId, deprecated, internal } = operation;
  const description = operation.description?.trim() ?? '';
  const [isExpanded, setExpanded] = useState(false);
  // A workflow's description is the list of its steps.
  const isLong = method !== '' && LONG_DESCRIPTION.test(description);
  return (
    <header class="operation-head">
      <h2>
        {summary || operationId || `${method} ${path}`}{' '}
        {deprecated && <span class="badge">deprecated</span>}{' '}
        {internal && <span class="badge">internal</span>}
      </h2>
      {method && (
        <p class="endpoint">
          <Method name={method} />
          <code>
            <Path path={path} />
          </code>
        </p>
      )}
      {description && (
        <div class={`description prose${isLong && !isExpanded ? ' clamped' : ''}`}>
          <Prose text={description} />
        </div>
      )}
      {isLong && (
        <button
          type="button"
          class="link"
          aria-expanded={isExpanded}
          onClick={() => setExpanded(!isExpanded)}
        >
          {isExpanded ? 'Show less' : 'Show more'}
        </button>
      )}
    </header>
  );
}
