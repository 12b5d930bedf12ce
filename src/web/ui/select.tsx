import type { VNode } from 'preact';
import { useId } from 'preact/hooks';

interface Props<Option extends string> {
  label: string;
  options: readonly Option[];
  value: Option | undefined;
  onChange: (option: Option) => void;
}

export function Select<Option extends string>(props: Props<Option>): VNode {
  const { label, options, value, onChange } = props;
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value ?? options[0]}
        onChange={(event) => onChange(event.currentTarget.value as Option)}
      >
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </div>
  );
}
