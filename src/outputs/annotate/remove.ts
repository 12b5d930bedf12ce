import { chooseItems } from '../../api';
import { joinPointer, splitPointer, valueAt } from '../../base/pointer';
import { asFields, asText, isFields } from '../../base/read';
import { type Document, Resolver } from '../../openapi';
import { documentItems } from '../../builder';
import { placeOf, type Source, writtenDocument } from '../../openapi/load';
import type { Editor } from '../../source/splice/editor';
import { NOTE_START, noteOn } from '../../source/splice/notes';
import type { Revision } from '../../source/splice/revision';
import { dropOwnAnchors, mayHaveAliases } from '../../source/splice/sharing';
import type { OutputOptions } from '../types';
import { generatedLists, isGenerated, readList } from './lists';
import { LIST_KEYS, listKeysOf } from './sites';
import { checkAnchors, endInheritance, isSameData } from './splice';
import { openRevision, type RevisedFile, rootSource } from './text';

/** Whether the samples at a pointer of one file are to stay. */
type Stays = (pointer: string) => boolean;

/** The `$ref` of a shared list, when these are the items that annotation wrote in its place. */
function sharedReference(items: readonly unknown[]): string | undefined {
  const references = items.map((item) => asText(asFields(item).$ref));
  const base = references[0]?.replace(/\/0$/, '');
  const isWhole = base && references.every((each, index) => each === `${base}/${index}`);
  return isWhole ? base.replace(/#$/, '') : undefined;
}

/** What the author's own text says: no generated sample, and nothing that is there only for one. */
function ownPart(value: unknown): unknown {
  if (Array.isArray(value)) {
    const items = value.filter((item) => !isGenerated(item));
    const $ref = sharedReference(items);
    return $ref === undefined ? (items.length > 0 ? items.map(ownPart) : undefined) : { $ref };
  }
  if (!isFields(value)) return value ?? undefined;
  const entries = Object.entries(value).map(([key, member]) => [key, ownPart(member)]);
  const filled = entries.filter(([, member]) => member !== undefined);
  return filled.length > 0 ? Object.fromEntries(filled) : undefined;
}

/** Gives back what our notes remember, unless the author has since added something there. */
function undoNotes(revision: Revision, stays: Stays): void {
  if (!revision.text.includes(NOTE_START)) return;
  const { outline } = revision.editor;
  let noted = [...outline.walk()]
    .filter(({ node, member }) => !node.isList && noteOn(outline, member))
    .map((each) => ({ ...each, pointer: joinPointer(each.keys) }));
  const isInside = (inner: { pointer: string }): boolean =>
    noted.some(({ pointer }) => inner.pointer.startsWith(`${pointer}/`));
  const undo = (editor: Editor): void => {
    for (const each of noted) if (!isInside(each)) editor.remove(each.node, each.member.key);
  };
  noted = noted.filter(({ pointer }) => !stays(pointer));
  for (let before = Infinity; noted.length > 0 && noted.length < before;) {
    before = noted.length;
    const undone = revision.preview(undo);
    const isKept = (pointer: string): boolean =>
      isSameData(ownPart(valueAt(undone, pointer)), ownPart(valueAt(revision.data, pointer)));
    noted = noted.filter((each) => isInside(each) || isKept(each.pointer));
  }
  revision.edit(undo);
}

/** An emptied list goes with its key, and so does an extension that held nothing else. */
function removeList(editor: Editor, keys: readonly string[]): void {
  const { outline } = editor;
  const ours = listKeysOf(keys);
  const list = outline.find(keys)!;
  const holder = outline.find(keys.slice(0, -1))!;
  if (!ours || editor.ownCollection(holder, keys.at(-1)!) !== list) {
    return editor.setItems(list, [], []);
  }
  const takesHolder = ours.length > 1 && holder.members.length === 1 && !editor.wasEmpty(list);
  const gone = takesHolder ? keys.slice(0, -1) : keys;
  editor.remove(outline.find(gone.slice(0, -1))!, gone.at(-1)!);
}

function removeItems(editor: Editor, revision: Revision, stays: Stays): void {
  const done = new Set<unknown>();
  for (const { keys, items } of generatedLists(revision.data)) {
    // Through an alias the same list comes again, after the place where it is written.
    const list = editor.outline.find(keys);
    if (!list || done.has(list)) continue;
    done.add(list);
    if (stays(joinPointer(keys))) continue;
    const keep = [...items.keys()].filter((index) => !isGenerated(items[index]));
    const $ref = sharedReference(keep.map((index) => items[index]));
    const holder = editor.outline.find(keys.slice(0, -1))!;
    if (keep.length === 0) removeList(editor, keys);
    else if ($ref && editor.style.isJson) editor.set(holder, keys.at(-1)!, { $ref });
    else editor.setItems(list, keep, []);
  }
  checkAnchors(editor, revision.name);
}

/** Where the lists of the operations that a filter leaves out stand, in the loaded document. */
function sparedPointers(doc: Document, options: OutputOptions): string[] {
  const list = documentItems(doc, { webhooks: true });
  const chosen = new Set(chooseItems(list, options, 'listing'));
  const resolver = new Resolver(doc);
  return list.items
    .filter((item) => !chosen.has(item))
    .flatMap(({ definition, pointer }) =>
      LIST_KEYS.map(
        (keys) =>
          readList(definition, pointer, keys, resolver)?.referenced ?? pointer + joinPointer(keys),
      ),
    );
}

/** The root file and each that holds generated samples, as they were before annotation. */
export function removeSamples(loaded: Document, options: OutputOptions = {}): RevisedFile[] {
  const doc = writtenDocument(loaded);
  const sources = new Set<Source>([rootSource(doc)]);
  for (const { keys } of generatedLists(doc)) sources.add(placeOf(doc, joinPointer(keys))!.source);
  const spared = sparedPointers(doc, options).map((pointer) => placeOf(doc, pointer)!);
  return [...sources].map((source) => {
    const revision = openRevision(source);
    const kept = new Set<string>();
    for (const place of spared.filter((each) => each.source === source)) {
      const keys = splitPointer(place.pointer);
      for (let depth = 0; depth <= keys.length; depth++)
        kept.add(joinPointer(keys.slice(0, depth)));
    }
    const stays: Stays = (pointer) => kept.has(pointer);
    undoNotes(revision, stays);
    revision.edit((editor) => removeItems(editor, revision, stays));
    if (kept.size > 0 && mayHaveAliases(revision.text)) endInheritance(revision, new Map());
    if (revision.text.includes('&specsnip-')) revision.edit(dropOwnAnchors);
    return { source, revision };
  });
}
