import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Icon } from '../ui/icon';
import { useShortcut } from '../ui/use-event';

interface Props {
  label: string;
  /** Examples of what can be typed. */
  hint: string;
  value: string;
  onChange: (value: string) => void;
  /** Enter or the down arrow: on to the results. */
  onLeave: () => void;
}

export function SearchBox({ label, hint, value, onChange, onLeave }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  useShortcut('/', () => input.current?.select());
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    onLeave();
  };
  return (
    <div class="search" role="search">
      <Icon name="search" />
      <input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        title={hint}
        spellcheck={false}
        autocapitalize="off"
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <kbd aria-hidden>/</kbd>
    </div>
  );
}
