import type { ComponentChildren, VNode } from 'preact';
import { useId } from 'preact/hooks';

interface Props<Name extends string> {
  label: string;
  names: readonly Name[];
  chosen: Name;
  onChoose: (name: Name) => void;
  /** Drawn as a small switch, for tabs within a tab. */
  small?: boolean;
  /** Stands beside the tabs. */
  aside?: ComponentChildren;
  children: ComponentChildren;
}

export function Tabs<Name extends string>(props: Props<Name>): VNode {
  const { label, names, chosen, onChoose } = props;
  const id = useId();
  const at = names.indexOf(chosen);

  const onKeyDown = (event: KeyboardEvent): void => {
    const moves: Record<string, number> = {
      ArrowRight: at + 1,
      ArrowLeft: at - 1,
      Home: 0,
      End: -1,
    };
    const name = event.key in moves ? names.at((moves[event.key] ?? 0) % names.length) : undefined;
    if (name === undefined) return;
    event.preventDefault();
    onChoose(name);
    document.getElementById(`${id}-${names.indexOf(name)}`)?.focus();
  };

  return (
    <div class={props.small ? 'tabs small' : 'tabs'}>
      <div class="tabs-bar">
        <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {names.map((name, index) => (
            <button
              key={name}
              id={`${id}-${index}`}
              type="button"
              role="tab"
              aria-selected={index === at}
              aria-controls={id}
              tabIndex={index === at ? 0 : -1}
              onClick={() => onChoose(name)}
            >
              {name}
            </button>
          ))}
        </div>
        {props.aside}
      </div>
      <div id={id} role="tabpanel" aria-labelledby={`${id}-${at}`}>
        {props.children}
      </div>
    </div>
  );
}
