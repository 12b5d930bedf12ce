import { assertDocument, type Document } from '../../openapi';
import { documentOrigin, isSplit, parseText, placeOf, type Source } from '../../openapi/load';
import { SpecsnipError } from '../../base/diagnostics';
import { memberOf, splitPointer, valueAt } from '../../base/pointer';
import { createEditor, type Editor } from '../../source/splice/editor';
import type { Collection } from '../../source/yaml-outline';
import type { AnnotatedFile, AnnotateOptions, Targets } from '../types';
import { editedValue, type ListEdit } from './lists';
import { planAnnotation } from './plan';

const USE_OVERLAY = 'Write an overlay instead (--format overlay, or getOverlay).';

function refusal(problem: string, pointer?: string): SpecsnipError {
  return new SpecsnipError('cannot-annotate', `${problem} ${USE_OVERLAY}`, pointer);
}

/** Goes as far as the text has collections of its own, and writes the rest as a whole. */
function spliceEdit(editor: Editor, start: Collection, data: unknown, edit: ListEdit): void {
  let node = start;
  let value = data;
  for (const [depth, key] of edit.keys.entries()) {
    value = memberOf(value, key);
    const edited = editedValue(value, edit.keys.slice(depth + 1), edit);
    const member = editor.ownCollection(node, key);
    const isExtensible = member?.isList === Array.isArray(edited) && member.members.length > 0;
    if (edited === undefined) return editor.remove(node, key);
    if (!member || !isExtensible) return editor.set(node, key, edited);
    node = member;
  }
  editor.setItems(node, edit.keep, edit.add);
}

/** `data` is what the text says, with its `$ref`s as they were written. */
function spliceEdits(
  name: string,
  text: string,
  data: unknown,
  edits: readonly ListEdit[],
): string {
  if (edits.length === 0) return text;
  const editor = createEditor(text);
  for (const edit of edits) {
    const node = editor.find(splitPointer(edit.pointer));
    if (!node) {
      throw refusal(`${name} has no place for the samples at ${edit.pointer}.`, edit.pointer);
    }
    spliceEdit(editor, node, valueAt(data, edit.pointer), edit);
  }
  const anchor = editor.lostAnchor();
  if (anchor !== undefined) {
    throw refusal(`${name}: The alias *${anchor} refers to samples that have to be replaced.`);
  }
  return editor.result();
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
  const name = '<text>';
  const doc = parseText(text, name, options.onWarning);
  assertDocument(doc);
  checkSelfContained(doc);
  return spliceEdits(name, text, doc, planAnnotation(doc, targets, options).edits);
}

/** For a document from `loadDocument`: its root file, then every other that holds a chosen operation. */
export function annotateFiles(
  doc: Document,
  targets: Targets,
  options: AnnotateOptions = {},
): AnnotatedFile[] {
  const root = documentOrigin(doc)?.root;
  if (!root?.text) {
    const message = 'This document was not read from a file. Use annotateDocument for an object.';
    throw new SpecsnipError('cannot-annotate', message);
  }
  const { plans, edits } = planAnnotation(doc, targets, options);
  const bySource = new Map<Source, ListEdit[]>([[root, []]]);
  for (const { pointer } of plans) bySource.set(placeOf(doc, pointer)!.source, []);
  for (const edit of edits) {
    const { source, pointer } = placeOf(doc, edit.pointer)!;
    if (!bySource.has(source)) bySource.set(source, []);
    bySource.get(source)!.push({ ...edit, pointer });
  }
  return [...bySource].map(([source, ownEdits]) => {
    const { name, url } = source;
    const text = source.text!();
    const data = isSplit(doc) && ownEdits.length > 0 ? parseText(text, name) : doc;
    const content = spliceEdits(name, text, data, ownEdits);
    return { name, ...(url !== undefined && { url }), content, changed: content !== text };
  });
}
