import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Warning } from '../../base/diagnostics';
import { Button } from './button';
import { Icon } from './icon';

export function Warnings({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  if (warnings.length === 0) return null;
  // An operation's warnings come again on each of its snippets.
  const distinct = new Map(warnings.map((each) => [`${each.message} ${each.pointer}`, each]));
  return (
    <ul class="warnings" aria-label="Warnings" tabIndex={0}>
      {[...distinct].map(([key, { message, pointer }]) => (
        <li key={key}>
          <Icon name="warning" />
          <span>
            {message} {pointer && !message.includes(pointer) && <code>{pointer}</code>}
          </span>
        </li>
      ))}
    </ul>
  );
}

/** Warnings about a file as a whole, which the reader can close. */
export function Banner({ warnings }: { warnings: readonly Warning[] }): VNode | null {
  const text = warnings.map(({ message }) => message).join('\n');
  const [dismissed, dismiss] = useState('');
  if (text === '' || text === dismissed) return null;
  return (
    <div class="banner">
      <Warnings warnings={warnings} />
      <Button icon="close" label="Dismiss the warnings" onClick={() => dismiss(text)} />
    </div>
  );
}
