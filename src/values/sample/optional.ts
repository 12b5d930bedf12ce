// Which optional properties say most about an object, and which it must not have.
import { asFields, asList, asTexts, isTrue } from '../../base/read';
import { CURSOR_FIELD, SERVER_FIELD } from '../../vocabulary/fields';
import { snakeCase } from '../../vocabulary/words';
import { isFile } from '../../schema/file';
import { buildView } from '../../schema/flatten';
import { keyword, listed } from '../../schema/parts';
import type { View } from '../../schema/view';
import { isBlank } from '../sources/inferred';
import { namedMeaning } from './meaning';
import type { Sampling } from './sampling';

export interface Member {
  readonly name: string;
  readonly view: View;
}

/** Members from this rank on are taken only when an object would stay empty. */
export const POOR_RANK = 4;

/** The lower, the better it fills an otherwise empty object. */
export function rankOf({ name, view }: Member, takesFiles = false): number {
  const words = snakeCase(name);
  if (CURSOR_FIELD.test(words)) return Infinity;
  if (isFile(view)) return takesFiles ? 0 : POOR_RANK;
  if (isTrue(view.keywords.deprecated)) return POOR_RANK + 1;
  const isServers = name[0] === '_' || SERVER_FIELD.test(words) || words === 'dry_run';
  if (isServers || (view.keywords.enum && isBlank(asList(view.keywords.enum)[0]))) return POOR_RANK;
  if (view.type === 'object' || view.type === undefined) return 3;
  if (view.type === 'array') return 2;
  return namedMeaning(words) ? 0 : 1;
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
