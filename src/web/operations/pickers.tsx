import type { VNode } from 'preact';
import { Select } from '../ui/select';
import type { OwnEdits, SharedEdits } from './edits';
import type { Shape } from './shaping';

interface Props {
  shape: Shape;
  /** The named example that the engine takes by itself, if it takes one of them. */
  usualExample: string | undefined;
  /** The reader's own address, which stands in for every server. */
  baseUrl: string | undefined;
  onEdit: (change: OwnEdits) => void;
  onShare: (change: SharedEdits) => void;
}

const UNNAMED = '(default)';

export function Pickers({ shape, usualExample = UNNAMED, baseUrl, onEdit, onShare }: Props): VNode {
  const { choices, picked } = shape;
  const picker = (
    label: string,
    offered: readonly string[],
    value: string | undefined,
    onChange: (option: string) => void,
  ): VNode | false => {
    const options = [...new Set([...offered, ...(value === undefined ? [] : [value])])];
    return offered.length > 0 && <Select {...{ label, options, value, onChange }} />;
  };
  const examples =
    choices.examples.length > 0 && usualExample === UNNAMED
      ? [UNNAMED, ...choices.examples]
      : choices.examples;
  return (
    <div class="pickers">
      {picker('Server', choices.servers, baseUrl ?? picked.server, (server) =>
        onShare({ server, baseUrl: undefined }),
      )}
      {picker('Security', choices.securities, picked.security, (security) => onShare({ security }))}
      {picker('Media type', choices.mediaTypes, picked.mediaType, (mediaType) =>
        onEdit({ mediaType }),
      )}
      {picker('Example', examples, picked.example ?? usualExample, (name) =>
        onEdit({ example: name === usualExample ? undefined : name }),
      )}
    </div>
  );
}
