import type { VNode } from 'preact';
import type { OperationChoices } from '../../openapi';
import { Select } from '../ui/select';
import type { Edits } from './edits';

interface Props {
  choices: OperationChoices;
  presets: Edits;
  edits: Edits;
  onEdit: (change: Edits) => void;
}

const PICKERS = [
  ['server', 'servers', 'Server'],
  ['security', 'securities', 'Security'],
  ['mediaType', 'mediaTypes', 'Media type'],
  ['example', 'examples', 'Example'],
] as const;

export function Pickers({ choices, presets, edits, onEdit }: Props): VNode {
  return (
    <div class="pickers">
      {PICKERS.map(([option, list, label]) => {
        const preset = presets[option];
        const options = [...new Set([...choices[list], ...(preset === undefined ? [] : [preset])])];
        const value = options.find((each) => each === edits[option]) ?? preset;
        return (
          options.length > 0 && (
            <Select
              key={option}
              label={label}
              options={options}
              value={value}
              onChange={(picked) => onEdit({ [option]: picked })}
            />
          )
        );
      })}
    </div>
  );
}
