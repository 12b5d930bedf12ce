import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { findTarget } from '../../clients/registry';
import { folderOf } from '../../outputs/files/snippet-file';
import { countOf, formatCount, type Noun } from '../ui/format';
import { Method } from '../ui/method';
import type { ExportFormat } from './job';

/** An operation or a request that was chosen for the export. */
export interface ChosenItem {
  /** Its position in the input. */
  readonly id: number;
  readonly method: string;
  /** Asked only of the items that are listed. */
  readonly address: () => string;
  readonly isInternal?: boolean;
  /** It is ticked, but the filter hides its row. */
  readonly isHidden: boolean;
}

interface Props {
  items: readonly ChosenItem[];
  noun: Noun;
  format: ExportFormat;
  fileName: string;
  targets: readonly string[];
  isTraffic: boolean;
}

const MOST_LISTED = 200;
const MOST_FOLDERS = 4;

function filesOf({ format, fileName, targets, isTraffic }: Props): [name: string, about: string][] {
  if (format === 'har') return [[fileName, 'these requests and their responses']];
  if (format === 'farx') return [[fileName, 'a rule for each request, with its response']];
  const folders = targets.flatMap((id) => findTarget(id) ?? []).map((each) => `${folderOf(each)}/`);
  const more = folders.length - MOST_FOLDERS;
  const har: [string, string] = ['requests.har', 'these requests and their responses'];
  return [
    [
      folders.slice(0, MOST_FOLDERS).join(' '),
      more > 0 ? `and ${more} more folders of snippets` : 'the snippets',
    ],
    ...(isTraffic ? [har] : []),
    ['_metadata.json', 'the list of the files; _errors.json names what gave none'],
  ];
}

/** All that the export will write. */
export function Contents(props: Props): VNode {
  const { items, noun } = props;
  // Items that the list's filter hides come first, since the user may not expect them in the
  // export.
  const rows = useMemo(
    () =>
      items
        .toSorted((one, other) => +other.isHidden - +one.isHidden)
        .slice(0, MOST_LISTED)
        .map(({ id, method, address, isHidden }) => (
          <li key={id}>
            <Method name={method} /> <span class="clip">{address()}</span>{' '}
            {isHidden && <em>ticked, but hidden by the filter</em>}
          </li>
        )),
    [items],
  );
  return (
    <section class="contents" aria-label="Contents">
      <h3>Contents</h3>
      <ul aria-label="Files">
        {filesOf(props).map(([name, about]) => (
          <li key={name}>
            <code>{name}</code> <small>{about}</small>
          </li>
        ))}
      </ul>
      <ul class="boxed" aria-label={countOf(items.length, noun)} tabIndex={0}>
        {rows}
        {items.length > MOST_LISTED && <li>and {formatCount(items.length - MOST_LISTED)} more</li>}
      </ul>
    </section>
  );
}
