import type { VNode } from 'preact';
import { Icon } from '../ui/icon';
import { Method } from '../ui/method';
import { Path } from '../ui/path';

export const TITLED_ROW_HEIGHT = 46;

interface Props {
  method: string;
  title: string | undefined;
  path: string;
  isDeprecated?: boolean;
  hasWarning?: boolean;
}

/** A row of two lines: what a request is called, and where it goes. */
export function TitledCell({ method, title, path, isDeprecated, hasWarning }: Props): VNode {
  return (
    <span
      role="gridcell"
      class="cell-operation"
      title={path}
      data-deprecated={isDeprecated || undefined}
    >
      {method ? <Method name={method} /> : <Icon name="logo" />}
      <span>
        {title && <span class="clip">{title}</span>}
        <code class="clip">
          <Path path={path} />
        </code>
      </span>
      {hasWarning && (
        <span class="has-warning" role="img" aria-label="Has warnings">
          <Icon name="warning" />
        </span>
      )}
    </span>
  );
}
