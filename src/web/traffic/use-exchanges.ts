import { useMemo, useState } from 'preact/hooks';
import type { HarEntry } from '../../inputs/har';
import type { Masker } from '../../inputs/mask.lazy';
import type { TrafficInput } from '../../outputs/html-input';
import { fileFinder, type FindFile } from '../input/folder';
import type { Session } from '../input/session';
import { search } from '../list/search';
import { type Browser, useBrowser } from '../list/use-browser';
import { grouped, type Grouping, groupingsOf, sorted, type Sorting } from './arrange';
import { type Exchange, toExchange } from './exchange';
import { useMasker } from './use-masker';

/** What the waterfall and the list of written requests both work with. */
export interface Exchanges extends Browser {
  readonly entries: readonly HarEntry[];
  readonly all: readonly Exchange[];
  readonly current: Exchange | undefined;
  readonly find: FindFile;
  readonly masker: Masker;
  /** Masks a text, unless the credentials are shown. */
  readonly mask: (text: string) => string;
  readonly groupings: readonly Grouping[];
  readonly grouping: Grouping;
  readonly setGrouping: (grouping: Grouping) => void;
  readonly showsCredentials: boolean;
  readonly setShowsCredentials: (shows: boolean) => void;
}

export function useExchanges(session: Session, input: TrafficInput, sorting?: Sorting): Exchanges {
  const { har, written } = input;
  const [showsCredentials, setShowsCredentials] = useState(false);
  const { entries, _bodyFolder } = ((showsCredentials && written?.original?.har) || har).log;
  const find = useMemo(() => fileFinder(session.files, _bodyFolder), [session.files, har]);
  const all = useMemo(
    () => entries.map((entry, id) => toExchange(entry, id, find, written?.requests[id])),
    [entries, find],
  );
  const groupings = useMemo(() => groupingsOf(all), [all]);
  const [grouping, setGrouping] = useState<Grouping>(
    groupings.includes('Folder') ? 'Folder' : 'None',
  );
  const ordered = useMemo(() => sorted(all, sorting), [all, sorting]);
  // An entry is linked by its number, counted from 1 as in the names of its files.
  const anchors = {
    of: (id: number) => String(id + 1),
    find: (name: string) => all[Number(name) - 1]?.id,
  };
  const browser = useBrowser(anchors, (query) => grouped(search(ordered, query), grouping), [
    ordered,
    grouping,
  ]);
  const masker = useMasker(har.log.entries, session.opened.options);
  return {
    ...browser,
    ...{ entries, all, find, masker, groupings, grouping, setGrouping },
    ...{ showsCredentials, setShowsCredentials },
    current: all[browser.list.current ?? -1],
    mask: (text) => (showsCredentials ? text : masker.hide.text(text)),
  };
}
