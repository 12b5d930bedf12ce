import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { itemSnippets } from '../../api';
import { entryItem } from '../../inputs/har/items';
import type { HarEntry } from '../../inputs/har';
import { looseText } from '../../base/read';
import { maskedItem, type Masker, scrubHar } from '../../inputs/mask.lazy';
import { errorMessage, type Warning } from '../../base/diagnostics';
import type { FindFile } from '../input/folder';
import type { Opened } from '../input/source';
import type { ClientChoice } from '../snippet/client-picker';
import { SnippetPanel } from '../snippet/snippet-panel';
import { Checkbox } from '../ui/checkbox';
import { Method } from '../ui/method';
import { Tabs } from '../ui/tabs';
import { Warnings } from '../ui/warnings';
import { withBodies } from './body-files';
import { BodyPanel } from './body-panel';
import { type Exchange, LONGEST_URL } from './exchange';
import { HeadersPanel } from './headers-panel';
import { bodyOf, failureOf, messageOf } from './message';
import { Status } from './status';

interface Props {
  entries: readonly HarEntry[];
  exchange: Exchange;
  find: FindFile;
  masker: Masker;
  opened: Opened;
  client: ClientChoice;
  showsCredentials: boolean;
  onShowCredentials: (shows: boolean) => void;
}

const LONG_BODY = 50_000;
const TABS = ['Headers', 'Request body', 'Response body'] as const;

/** The entry at once, and again when the files of its bodies have been read. */
function useWholeEntry(bare: HarEntry, find: FindFile): { entry: HarEntry; faults: Warning[] } {
  const [read, setRead] = useState<{ of: HarEntry; entry: HarEntry; faults: Warning[] }>();
  useEffect(() => {
    let isWanted = true;
    const settle = (entry: HarEntry, faults: Warning[] = []): void => {
      if (isWanted) setRead({ of: bare, entry, faults });
    };
    withBodies(bare, find).then(settle, (error: unknown) =>
      settle(bare, [{ code: 'unreadable', message: errorMessage(error) }]),
    );
    return () => (isWanted = false);
  }, [bare, find]);
  return read && read.of === bare ? read : { entry: bare, faults: [] };
}

/** Masking a script of megabytes takes a second, so that waits until it is looked at. */
function withoutLongResponse(entry: HarEntry): HarEntry {
  const content = bodyOf(entry, 'response');
  if (looseText(content.text).length < LONG_BODY) return entry;
  return { ...entry, response: { ...entry.response, content: { ...content, text: '' } } };
}

export function EntryDetails({ exchange, opened, client, ...props }: Props): VNode {
  const { id, method, status, folder } = exchange;
  const isWritten = opened.input.kind === 'traffic' && opened.input.written !== undefined;
  const [tab, setTab] = useState<(typeof TABS)[number]>('Headers');
  const { entry, faults } = useWholeEntry(props.entries[id] as HarEntry, props.find);
  const { masker, showsCredentials } = props;
  const showsResponse = tab === 'Response body';
  const shown = useMemo(() => {
    const needed = showsResponse ? entry : withoutLongResponse(entry);
    scrubHar(needed, masker.learn);
    return showsCredentials ? needed : scrubHar(needed, masker.hide);
  }, [entry, masker, showsCredentials, showsResponse]);
  const { snippets, warnings } = useMemo(() => {
    const { options } = opened;
    const item = entryItem(entry, id, options);
    const isBare = showsCredentials && options.credentials !== 'env';
    return itemSnippets(
      isBare ? item : maskedItem(item, () => masker),
      [client.target.id],
      options,
    );
  }, [shown, id, client.target]);
  const failure = failureOf(shown);
  const url = looseText(messageOf(shown, 'request').url);

  return (
    <div class="entry">
      <header class="entry-head">
        {isWritten && (exchange.name || folder) && (
          <p class="entry-name">
            {folder && <span>{folder} / </span>}
            <strong>{looseText(messageOf(shown, 'request').comment)}</strong>
          </p>
        )}
        <Method name={method} />
        <h2 class="clip">{url.slice(0, LONGEST_URL) || '(no URL)'}</h2>
        {!isWritten && (
          <Status
            code={status}
            text={looseText(messageOf(shown, 'response').statusText)}
            hasFailed={failure !== ''}
          />
        )}
        {!opened.masked && (
          <Checkbox checked={props.showsCredentials} onChange={props.onShowCredentials}>
            Show credentials
          </Checkbox>
        )}
      </header>
      <Tabs
        label="Parts of the exchange"
        names={isWritten ? TABS.slice(0, 2) : TABS}
        chosen={tab}
        onChoose={setTab}
      >
        {tab === 'Headers' ? (
          <HeadersPanel entry={shown} exchange={exchange} />
        ) : (
          <BodyPanel
            key={`${id} ${tab}`}
            entry={shown}
            side={tab === 'Request body' ? 'request' : 'response'}
          />
        )}
      </Tabs>
      <div class="entry-snippet">
        <Warnings
          warnings={[
            ...exchange.warnings,
            ...faults,
            ...warnings,
            ...(snippets[0]?.warnings ?? []),
          ]}
        />
        <SnippetPanel client={client} code={snippets[0]?.content} />
      </div>
    </div>
  );
}
