import type { VNode } from 'preact';
import { Button } from '../ui/button';
import { countOf, formatCount, type Noun } from '../ui/format';
import { useShortcut } from '../ui/use-event';
import { coverage } from './selection';
import type { List } from './use-list';

interface Props {
  list: List;
  total: number;
  noun: Noun;
  onExport: () => void;
}

function summary({ selected, hidden, shown }: List, total: number, noun: Noun): string {
  const all = countOf(total, noun);
  const unseen = hidden.size > 0 ? `, ${formatCount(hidden.size)} hidden by the filter` : '';
  if (selected.size > 0)
    return `${formatCount(selected.size)} of ${formatCount(total)} selected${unseen}`;
  return shown.length < total ? `${formatCount(shown.length)} of ${all}` : all;
}

/** Under a list: how much is selected, and what can be done with it. */
export function ListBar({ list, total, noun, onExport }: Props): VNode {
  const covered = coverage(list.selected, list.shown);
  const groups = list.rows.filter((row) => row.kind === 'group');
  const isFolded = groups.every((group) => group.collapsed);
  const labels = groups.map((group) => group.label);
  const canExport = list.selected.size + list.shown.length > 0;
  useShortcut('e', () => canExport && onExport());
  return (
    <div class="list-bar">
      <label class="cell-tick">
        <input
          type="checkbox"
          aria-label="Select all"
          checked={covered === 'all'}
          indeterminate={covered === 'some'}
          onChange={list.toggleShown}
        />
      </label>
      <span role="status" class="clip">
        {summary(list, total, noun)}
      </span>
      {groups.length > 1 && (
        <Button
          icon={isFolded ? 'unfold' : 'fold'}
          label={isFolded ? 'Expand all' : 'Collapse all'}
          onClick={() => list.collapse(labels, !isFolded)}
        />
      )}
      <Button primary icon="download" disabled={!canExport} onClick={onExport}>
        Export…
      </Button>
    </div>
  );
}
