import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  allLanguages,
  allTargets,
  findTarget,
  resolveTarget,
  type Target,
} from '../../clients/registry';
import { useRemembered } from '../ui/use-remembered';

export interface ClientChoice {
  readonly target: Target;
  /** The clients that the page was published with. They are offered first. */
  readonly featured: readonly Target[];
  readonly choose: (id: string) => void;
}

const DEFAULT_CLIENT = 'shell_curl';

/** The reader's last choice, unless the page was published for other clients. */
export function useClient(published: readonly string[]): ClientChoice {
  const [remembered = '', remember] = useRemembered('client');
  const [chosen, setChosen] = useState<string>();
  const featured = published.flatMap((id) => findTarget(id) ?? []);
  const last = findTarget(remembered);
  const first = featured.find(({ id }) => id === remembered) ?? featured[0] ?? last;
  return {
    target: resolveTarget(chosen ?? first?.id ?? DEFAULT_CLIENT),
    featured,
    choose: (id) => {
      remember(id);
      setChosen(id);
    },
  };
}

export function ClientPicker({ target, featured, choose }: ClientChoice): VNode {
  const others = allLanguages().map((language) => ({
    label: language.label,
    targets: language.clients
      .map((client) => resolveTarget(`${language.id}_${client.id}`))
      .filter(({ id }) => !featured.some((each) => each.id === id)),
  }));
  const sdks = allTargets().filter(
    (each) => each.id.startsWith('sdk_') && !featured.includes(each),
  );
  const groups = [
    { label: 'Featured', targets: featured },
    { label: 'SDKs', targets: sdks },
    ...others,
  ];
  return (
    <select
      aria-label="Client"
      value={target.id}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {groups
        .filter(({ targets }) => targets.length > 0)
        .map(({ label, targets }) => (
          <optgroup key={label} label={label}>
            {targets.map(({ id, client }) => (
              <option key={id} value={id}>
                {client.label}
              </option>
            ))}
          </optgroup>
        ))}
    </select>
  );
}
