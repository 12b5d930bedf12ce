import { SpecsnipError } from '../../base/diagnostics';
import { toJson } from '../../base/json';
import { joinPointer, memberOf, splitPointer, valueAt } from '../../base/pointer';
import { asFields, type Fields } from '../../base/read';
import type { Editor } from '../../source/splice/editor';
import type { Revision } from '../../source/splice/revision';
import { isBorrowed, isShared, mayHaveAliases, unshare } from '../../source/splice/sharing';
import type { Collection } from '../../source/outline';
import { fingerprint } from '../../schema/validate';
import { editedValue, generatedLists, isGenerated, type ListEdit } from './lists';
import type { PlannedEdit } from './plan';
import { listKeysOf } from './sites';

/** The generated samples that each list of a file should hold, by its pointer there. */
type Wanted = ReadonlyMap<string, readonly Fields[]>;

export function refusal(problem: string, pointer?: string): SpecsnipError {
  const advice = 'Write an overlay instead (--format overlay, or getOverlay).';
  return new SpecsnipError('cannot-annotate', `${problem} ${advice}`, pointer);
}

export function isSameData(a: unknown, b: unknown): boolean {
  return fingerprint(toJson(a)) === fingerprint(toJson(b));
}

export function checkAnchors(editor: Editor, name: string): void {
  const anchor = editor.lostAnchor();
  if (anchor === undefined) return;
  throw refusal(`${name}: The alias *${anchor} refers to samples that have to be replaced.`);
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

function unshareAll(revision: Revision, data: unknown, pointers: readonly string[]): void {
  const places = pointers.map(splitPointer);
  const borrowed = pointers.filter((_, index) => isBorrowed(revision.editor, places[index]!));
  while (revision.edit((editor) => unshare(editor, places)));
  // An anchor's name may have been given to something else in between.
  const changed = borrowed.find((at) => !isSameData(valueAt(revision.data, at), valueAt(data, at)));
  if (changed === undefined) return;
  throw refusal(`${revision.name}: ${changed} cannot be set apart from its anchor.`, changed);
}

/** Gives a list of its own to whatever would inherit generated samples that are not for it. */
export function endInheritance(revision: Revision, wanted: Wanted): void {
  const separate = (editor: Editor): void => {
    const inheriting = generatedLists(revision.data).flatMap(({ keys, items }) => {
      const own = wanted.get(joinPointer(keys)) ?? [];
      if (!isBorrowed(editor, keys) || isSameData(items.filter(isGenerated), own)) return [];
      const list = [...items.filter((item) => !isGenerated(item)), ...own];
      const holder = keys.slice(0, -1);
      const key = keys.at(-1)!;
      if (!isBorrowed(editor, holder) || listKeysOf(keys)?.length !== 2)
        return { holder, key, value: list };
      // An extension may come and go with its samples, so nothing must depend on it by an alias.
      const value = { ...asFields(valueAt(revision.data, joinPointer(holder))), [key]: list };
      return { holder: holder.slice(0, -1), key: holder.at(-1)!, value };
    });
    unshare(
      editor,
      inheriting.map(({ holder }) => holder),
    );
    for (const { holder, key, value } of inheriting) {
      const node = editor.outline.find(holder);
      if (node && !node.isList && !isBorrowed(editor, holder)) editor.set(node, key, value);
    }
  };
  while (revision.edit(separate));
}

/** `data` is what the text says, with its `$ref`s as they were written. */
export function spliceSamples(
  revision: Revision,
  data: unknown,
  planned: readonly PlannedEdit[],
): void {
  const { name } = revision;
  const edits = planned.filter(({ isNeeded }) => isNeeded);
  const wanted = new Map(
    planned.map(({ pointer, keys, add }) => [pointer + joinPointer(keys), add]),
  );
  const hasSharing =
    mayHaveAliases(revision.text) &&
    [...wanted.keys()].some((pointer) => isShared(revision.editor, splitPointer(pointer)));
  if (hasSharing)
    unshareAll(
      revision,
      data,
      edits.map(({ pointer }) => pointer),
    );
  const spliceAll = (editor: Editor, some: readonly ListEdit[]): void => {
    for (const edit of some) {
      const { pointer } = edit;
      const node = editor.outline.find(splitPointer(pointer));
      if (!node) throw refusal(`${name} has no place for the samples at ${pointer}.`, pointer);
      spliceEdit(editor, node, valueAt(data, pointer), edit);
    }
    checkAnchors(editor, name);
  };
  // A key that is added stands before the last one, which must not go in the same step.
  const empties = ({ keep, add }: ListEdit): boolean => keep.length + add.length === 0;
  for (const some of [edits.filter((edit) => !empties(edit)), edits.filter(empties)]) {
    if (some.length > 0) revision.edit((editor) => spliceAll(editor, some));
  }
  if (hasSharing) endInheritance(revision, wanted);
}
