// `verify --save`: the overlay that is applied before the run, and edited after it.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { documentOrigin } from '../openapi/load';
import { writeActions } from '../verify/save/file';
import { type Findings, savedActions } from '../verify/save/findings';
import { type EditedFile, saveEdits } from './edit';
import { isSameFile } from './input-files';
import type { Run } from './run';
import type { Settings } from './settings';
import { counted } from './terminal';

/** Those of the settings, and the saved one unless it is among them. */
export function overlaysWithSaved({ overlays = [], save }: Settings): Settings['overlays'] {
  if (save === undefined) return overlays;
  const isSaved = (each: unknown): boolean => typeof each === 'string' && isSameFile(each, save);
  const at = overlays.findIndex(isSaved);
  const others = overlays.filter((each) => !isSaved(each));
  return existsSync(save) ? others.toSpliced(at < 0 ? others.length : at, 0, save) : others;
}

export async function saveFindings(findings: Findings, file: EditedFile, run: Run): Promise<void> {
  const applied = documentOrigin(findings.doc)?.overlays?.find(
    ({ source: { url } }) => url?.startsWith('file:') && isSameFile(fileURLToPath(url), file.path),
  );
  const { actions, notes } = savedActions(findings, applied);
  if (run.reporter.failsStrictly) return run.reporter.note(`${file.path} was not saved.`);
  writeActions(file.revision, actions, findings.doc);
  await saveEdits(run, [file]);
  for (const note of notes) run.reporter.note(note);
  const count = (kind: string): number =>
    new Set(actions.map(({ id }) => id).filter((id) => id.startsWith(kind))).size;
  const held = `${counted(count('request'), 'request example')}, ${counted(count('response'), 'response example')}, and links from ${counted(count('links'), 'operation')}`;
  run.reporter.note(
    `${file.path} ${file.revision.isChanged ? 'now holds' : 'is unchanged, with'} ${held}.`,
  );
  const mended = [...findings.verdicts].some(
    ([{ name }, { fix }]) => fix && actions.some(({ id }) => id.startsWith(`request ${name} `)),
  );
  if (mended && file.revision.isChanged)
    run.reporter.note(
      `Samples that failed have new examples there. To check them, run again with --overlay ${file.path}.`,
    );
}
