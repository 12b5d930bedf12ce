import { assertDocument, type Document } from '../../openapi';
import {
  documentOrigin,
  isSplit,
  parseText,
  placeOf,
  type Source,
  writtenDocument,
} from '../../openapi/load';
import { SpecsnipError } from '../../base/diagnostics';
import { memberOf } from '../../base/pointer';
import { Revision } from '../../source/splice/revision';
import type { AnnotatedFile, AnnotateOptions, Targets } from '../types';
import { type Annotation, planAnnotation, type PlannedEdit } from './plan';
import { refusal, spliceSamples } from './splice';

/** One file of a loaded document, as it is to be saved. */
export interface RevisedFile {
  readonly source: Source;
  readonly revision: Revision;
}

function checkSelfContained(doc: Document): void {
  const items = Object.values(doc.paths ?? {}) as unknown[];
  const nodes = [doc.paths, ...items, ...items.flatMap((item) => Object.values(item ?? {}))];
  for (const node of nodes) {
    const reference = memberOf(node, '$ref');
    if (typeof reference !== 'string' || reference.startsWith('#')) continue;
    throw refusal(
      `Operations live in ${reference}, outside this text. Read it with loadDocument, and use annotateFiles.`,
    );
  }
}

/** The YAML or JSON text of a one-file document, with samples spliced in. */
export function annotateText(
  text: string,
  targets: Targets,
  options: AnnotateOptions = {},
): string {
  const revision = new Revision('<text>', text);
  const doc = parseText(text, revision.name, options.onWarning);
  assertDocument(doc);
  checkSelfContained(doc);
  spliceSamples(revision, doc, planAnnotation(doc, targets, options).edits);
  return revision.text;
}

export function rootSource(doc: Document): Source {
  const root = documentOrigin(doc)?.root;
  if (root?.text) return root;
  const message = 'This document was not read from a file. Use annotateDocument for an object.';
  throw new SpecsnipError('cannot-annotate', message);
}

export function openRevision({ name, bytes, text, encoding }: Source): Revision {
  return new Revision(name, (bytes ?? text)!(), encoding);
}

/** The root file, then every other that holds a chosen operation. */
export function reviseFiles(loaded: Document, { plans, edits }: Annotation): RevisedFile[] {
  const doc = writtenDocument(loaded);
  const bySource = new Map<Source, PlannedEdit[]>([[rootSource(doc), []]]);
  for (const { pointer } of plans) bySource.set(placeOf(doc, pointer)!.source, []);
  for (const edit of edits) {
    const { source, pointer } = placeOf(doc, edit.pointer)!;
    if (edit.isNeeded && !bySource.has(source)) bySource.set(source, []);
    bySource.get(source)?.push({ ...edit, pointer });
  }
  return [...bySource].map(([source, ownEdits]) => {
    const revision = openRevision(source);
    const needsOwnData = isSplit(doc) && ownEdits.some(({ isNeeded }) => isNeeded);
    spliceSamples(revision, needsOwnData ? revision.data : doc, ownEdits);
    return { source, revision };
  });
}

/** For a document from `loadDocument`: its root file, then every other that holds a chosen operation. */
export function annotateFiles(
  doc: Document,
  targets: Targets,
  options: AnnotateOptions = {},
): AnnotatedFile[] {
  rootSource(doc);
  const files = reviseFiles(doc, planAnnotation(doc, targets, options, { isForSource: true }));
  return files.map(({ source: { name, url }, revision }) => {
    const { text: content, specialBytes: bytes, isChanged: changed } = revision;
    return { name, ...(url !== undefined && { url }), content, ...(bytes && { bytes }), changed };
  });
}
