import type { VNode } from 'preact';
import type { ExportFormat } from './job';

interface Props {
  chosen: ExportFormat;
  onChange: (format: ExportFormat) => void;
}

const FORMATS = [
  ['zip', 'Snippets', 'A ZIP with a folder per client'],
  ['har', 'HAR', 'A log of only these entries'],
  ['farx', 'Fiddler rules', 'AutoResponder replies (.farx)'],
] as const;

export function FormatChoice({ chosen, onChange }: Props): VNode {
  return (
    <div class="formats" role="radiogroup" aria-label="Format">
      {FORMATS.map(([format, name, about]) => (
        <label key={format} class="choice">
          <input
            type="radio"
            name="format"
            checked={format === chosen}
            onChange={() => onChange(format)}
          />
          <span>
            <strong>{name}</strong> <small>{about}</small>
          </span>
        </label>
      ))}
    </div>
  );
}
