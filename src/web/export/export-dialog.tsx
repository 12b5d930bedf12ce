import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { SnippetOptions } from '../../api/types';
import { expandTargets, findTarget } from '../../clients/registry';
import { pack } from '../../outputs/html-data';
import type { Session } from '../input/session';
import { Button } from '../ui/button';
import { Checkbox } from '../ui/checkbox';
import { Dialog } from '../ui/dialog';
import { countOf, OPERATIONS, REQUESTS } from '../ui/format';
import { useRemembered } from '../ui/use-remembered';
import { Warnings } from '../ui/warnings';
import { ClientGrid } from './client-grid';
import { type ChosenItem, Contents } from './contents';
import { ExportStatus } from './export-status';
import { FormatChoice } from './format-choice';
import type { ExportFormat, Job } from './job';
import { MaskingChoice, maskingOf, UNTOUCHED } from './masking-choice';
import { useExport } from './use-export';

export interface ExportProps {
  session: Session;
  items: readonly ChosenItem[];
  options: SnippetOptions;
  /** The secrets that the reader typed, if there are any, and the same options with them. */
  withheld?: { names: readonly string[]; options: SnippetOptions };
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

/** Ignores the second click of a double click, since Export has turned into Cancel by then. */
function ignoreRepeat(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault();
}

export function ExportDialog({ session, items, options, withheld, onClose }: ExportProps): VNode {
  const { source, name, input, masked } = session.opened;
  const isTraffic = input.kind === 'traffic';
  const noun = isTraffic ? REQUESTS : OPERATIONS;
  const [format, setFormat] = useState<ExportFormat>('zip');
  const [targets, setTargets] = useExportClients(session.opened.targets);
  const [maskingForm, setMaskingForm] = useState(UNTOUCHED);
  const [includeInternal, setIncludeInternal] = useState(false);
  const [includesTyped, setIncludesTyped] = useState(false);

  const fileName = name.replace(/\.[^.]*$/, '') + SUFFIXES[format];
  const internalCount = items.filter(({ isInternal }) => isInternal).length;
  const written = useMemo(
    () => items.filter(({ isInternal }) => includeInternal || !isInternal),
    [items, includeInternal],
  );
  const job: Job = {
    format,
    fileName,
    source,
    files: session.files,
    ids: written.map(({ id }) => id),
    targets,
    packedOptions: pack((includesTyped && withheld?.options) || options),
    masking: maskingOf(maskingForm),
    includeInternal,
  };
  const { preview, report, start, cancel } = useExport(job, isTraffic);
  const notices = preview?.state === 'previewed' ? preview.notices : [];
  const isRunning = report?.state === 'running';

  const actions = (
    <>
      <ExportStatus report={report} />
      <span onClick={ignoreRepeat}>
        <Button
          autofocus
          primary={!isRunning}
          icon={isRunning ? 'close' : 'download'}
          disabled={written.length === 0 || (format === 'zip' && targets.length === 0)}
        >
          {isRunning ? 'Cancel' : 'Export'}
        </Button>
      </span>
    </>
  );
  return (
    <Dialog
      title={`Export ${countOf(written.length, noun)}`}
      onClose={onClose}
      onSubmit={() => (isRunning ? cancel() : start())}
      actions={actions}
    >
      <fieldset class="export" disabled={isRunning}>
        {isTraffic && <FormatChoice chosen={format} onChange={setFormat} />}
        <Contents {...{ noun, format, fileName, targets, isTraffic }} items={written} />
        <Warnings warnings={notices.map((message) => ({ code: 'missing-body', message }))} />
        {isTraffic && (
          <MaskingChoice
            form={maskingForm}
            onChange={setMaskingForm}
            isMasked={masked}
            preview={preview}
          />
        )}
        {withheld && (
          <section class="withheld" aria-label="Typed secrets">
            <p>
              {includesTyped ? 'Written as you typed them' : 'Replaced by placeholders'}:{' '}
              {withheld.names.join(', ')}.
            </p>
            <Checkbox checked={includesTyped} onChange={setIncludesTyped}>
              Include the credentials that you typed
            </Checkbox>
          </section>
        )}
        {internalCount > 0 && (
          <Checkbox checked={includeInternal} onChange={setIncludeInternal}>
            Include {countOf(internalCount, OPERATIONS)} marked as internal
          </Checkbox>
        )}
        {format === 'zip' && <ClientGrid chosen={targets} onChange={setTargets} />}
      </fieldset>
    </Dialog>
  );
}
