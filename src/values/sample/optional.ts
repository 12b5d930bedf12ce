// Which optional properties say most about an object, and which it must not have.
import { asFields, asList, asTexts, isTrue } from '../../base/read';
import { snakeCase } from '../../vocabulary/words';
import { isFile } from '../../schema/file';
import { buildView } from '../../schema/flatten';
import { keyword, listed } from '../../schema/parts';
import type { View } from '../../schema/view';
import type { Sampling } from './sampling';

export interface Member {
  readonly name: string;
  readonly view: View;
}

const CENTRAL =
  /^(?:(?:display|first|last|full)_)?name$|^(?:title|email|description|amount|currency|url|text|body|message|content|query|username|password|quantity|phone)$/;
const NOT_FOR_A_SAMPLE =
  /^_|^(?:id|self|links|href|etag|kind|dry_run)$|^(?:(?:date|time)_)?(?:created|updated|modified|deleted|last_modified)(?:_(?:at|on|by|date|time))?$/;
// Only the server can give out a value that these would take.
const NEVER_INVENTED =
  /^(?:expand|marker|cursor|continuation)$|^(?:next|page|pagination|continuation|sync)_.*token$/;

/** Members from this rank on are taken only when an object would stay empty. */
export const POOR_RANK = 4;

/** The lower, the better it fills an otherwise empty object. */
export function rankOf({ name, view }: Member, sampling: Sampling): number {
  const words = snakeCase(name);
  if (NEVER_INVENTED.test(words)) return Infinity;
  if (isFile(view)) return sampling.place.file ? 0 : POOR_RANK;
  if (isTrue(view.keywords.deprecated)) return POOR_RANK + 1;
  const isBlank = /^$|UNSPECIFIED$/.test(String(asList(view.keywords.enum)[0]));
  if (isBlank || NOT_FOR_A_SAMPLE.test(words)) return POOR_RANK;
  if (view.type === 'object' || view.type === undefined) return 3;
  if (view.type === 'array') return 2;
  return CENTRAL.test(words) ? 0 : 1;
}

/** What the branches that were not taken require, and what a `not` names. */
export function shunnedNames(view: View, sampling: Sampling): Set<string> {
  const names = new Set<string>();
  for (const { branches, taken } of view.choices) {
    if (!sampling.budget.spend(branches.length)) break;
    const own = buildView(branches[taken]!, [], sampling.context).parts;
    for (const branch of branches.filter((_, index) => index !== taken)) {
      for (const name of buildView(branch, [], sampling.context).required) {
        if (!own.some(({ node }) => Object.hasOwn(asFields(node.properties), name)))
          names.add(name);
      }
    }
  }
  for (const part of view.parts) {
    if (part.node.not === undefined) continue;
    const node = asFields(part.node.not);
    for (const { schema } of [keyword(part, 'not'), ...listed({ node, pointer: '' }, 'anyOf')]) {
      for (const name of asTexts(asFields(schema).required)) names.add(name);
    }
  }
  return names;
}
