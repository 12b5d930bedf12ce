import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { SnippetOptions } from '../../api/types';
import { expandTargets, findTarget } from '../../clients/registry';
import { pack } from '../../outputs/html-data';
import type { Session } from '../input/session';
import { Button } from '../ui/button';
import { Checkbox } from '../ui/checkbox';
import { Dialog } from '../ui/dialog';
import { countOf, OPERATIONS, REQUESTS } from '../ui/format';
import { useRemembered } from '../ui/use-remembered';
import { ClientGrid } from './client-grid';
import { ExportStatus } from './export-status';
import { FormatChoice } from './format-choice';
import type { ExportFormat } from './job';
import { useExport } from './use-export';

interface Props {
  session: Session;
  ids: readonly number[];
  options: SnippetOptions;
  /** How many of the operations are marked as internal. */
  internalCount?: number;
  showsCredentials?: boolean;
  onClose: () => void;
}

const SUFFIXES = { zip: '-snippets.zip', har: '-selection.har', farx: '.farx' };

function useExportClients(
  published: readonly string[],
): [string[], (ids: readonly string[]) => void] {
  const [remembered, remember] = useRemembered('export-clients');
  const ids = remembered?.split(',') ?? expandTargets(published.length > 0 ? published : 'popular');
  return [ids.flatMap((id) => findTarget(id)?.id ?? []), (next) => remember(next.join(','))];
}

export function ExportDialog({ session, ids, internalCount = 0, ...props }: Props): VNode {
  const { source, name, input, masked } = session.opened;
  const isTraffic = input.kind === 'traffic';
  const [format, setFormat] = useState<ExportFormat>('zip');
  const [targets, setTargets] = useExportClients(session.opened.targets);
  const [keepsCredentials, setKeepsCredentials] = useState(props.showsCredentials ?? false);
  const [includeInternal, setIncludeInternal] = useState(false);
  const { report, start, cancel } = useExport();

  const fileName = name.replace(/\.[^.]*$/, '') + SUFFIXES[format];
  const count = ids.length - (includeInternal ? 0 : internalCount);
  const isRunning = report?.state === 'running';
  const isEmpty = count === 0 || (format === 'zip' && targets.length === 0);
  const submit = (): void => {
    if (isRunning) return cancel();
    const packedOptions = pack(props.options);
    const flags = { includeInternal, maskCredentials: !keepsCredentials };
    start({
      format,
      fileName,
      source,
      files: session.files,
      ids,
      targets,
      packedOptions,
      ...flags,
    });
  };

  const actions = (
    <>
      <ExportStatus report={report} />
      <Button
        autofocus
        primary={!isRunning}
        icon={isRunning ? 'close' : 'download'}
        disabled={isEmpty}
      >
        {isRunning ? 'Cancel' : 'Export'}
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Export ${countOf(count, isTraffic ? REQUESTS : OPERATIONS)}`}
      onClose={props.onClose}
      onSubmit={submit}
      actions={actions}
    >
      <fieldset class="export" disabled={isRunning}>
        {isTraffic && <FormatChoice chosen={format} onChange={setFormat} />}
        {format === 'zip' && <ClientGrid chosen={targets} onChange={setTargets} />}
        {isTraffic && !masked && (
          <Checkbox checked={keepsCredentials} onChange={setKeepsCredentials}>
            Keep the recorded credentials{' '}
            <small>
              Otherwise they are masked in headers, cookies and URLs. Bodies stay as they are.
            </small>
          </Checkbox>
        )}
        {internalCount > 0 && (
          <Checkbox checked={includeInternal} onChange={setIncludeInternal}>
            Include {countOf(internalCount, OPERATIONS)} marked as internal
          </Checkbox>
        )}
      </fieldset>
    </Dialog>
  );
}
