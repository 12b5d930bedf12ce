import type { VNode } from 'preact';
import { allTargets, expandTargets } from '../../clients/registry';
import { Button } from '../ui/button';
import { Checkbox } from '../ui/checkbox';

interface Props {
  chosen: readonly string[];
  onChange: (ids: readonly string[]) => void;
}

const PRESETS = { Popular: ['popular'], All: ['all'], None: [] };

export function ClientGrid({ chosen, onChange }: Props): VNode {
  const toggle = (id: string, isOn: boolean): void =>
    onChange(isOn ? [...chosen, id] : chosen.filter((other) => other !== id));
  return (
    <div role="group" aria-label="Clients">
      <div class="presets">
        <h3>
          Clients <span class="count">{chosen.length}</span>
        </h3>
        {Object.entries(PRESETS).map(([name, ids]) => (
          <Button key={name} onClick={() => onChange(expandTargets(ids))}>
            {name}
          </Button>
        ))}
      </div>
      <div class="client-grid">
        {allTargets().map(({ id, client }) => (
          <Checkbox key={id} checked={chosen.includes(id)} onChange={(isOn) => toggle(id, isOn)}>
            {client.label}
          </Checkbox>
        ))}
      </div>
    </div>
  );
}
