// Says in words why a value that a person wrote does not suit its schema.
import { type Json, stringifyJson } from '../base/json';
import { didYouMean } from '../base/nearest';
import { isTrue } from '../base/read';
import { allViews, firstView } from './flatten';
import { Budget } from './limits';
import { declaredNames, itemAt, propertyAt } from './members';
import { allowsType, typeOfValue } from './type';
import type { SchemaAt, SchemaContext } from './types';
import { fitsOwnRules } from './validate';
import type { View } from './view';

export interface Problem {
  /** The keys that lead to the member that is wrong or missing. */
  readonly path: readonly string[];
  /** The rest of a sentence about that member: `is required, but missing.` */
  readonly message: string;
  readonly pointer: string;
  /** The schema does not declare the member. */
  readonly isUnknown: boolean;
}

const RULES =
  /^(?:const|enum|format|pattern|multipleOf|uniqueItems|(?:exclusiveM|m)(?:in|ax)[a-zA-Z]+)$/;
/** `<id>`, `{{id}}`, `$ID` and `YOUR_ID` are there for the reader to replace. */
const PLACEHOLDER = /^(?:<.+>|\{.+}|\$\{?\w+}?|YOUR[_-].+)$/;

function brokenRule(value: Json, view: View, budget: Budget): string | undefined {
  if (value === null && isTrue(view.keywords.nullable)) return undefined;
  if (view.types && !allowsType(view.types, typeOfValue(value)))
    return `is not of the type ${view.type}.`;
  for (const { node } of view.parts) {
    for (const key of Object.keys(node).filter((each) => RULES.test(each))) {
      if (fitsOwnRules(value, { [key]: node[key] }, budget)) continue;
      return `breaks the rule ${key}: ${JSON.stringify(node[key]).slice(0, 120)}.`;
    }
  }
  return undefined;
}

function problemsIn(value: Json, view: View, context: SchemaContext, budget: Budget): Problem[] {
  const problem = (message: string, path: string[] = [], isUnknown = false): Problem[] => [
    { path, message, pointer: view.pointer, isUnknown },
  ];
  const inside = (key: string, item: Json, at: SchemaAt): Problem[] =>
    problemsOf(item, at, context, budget).map((each) => ({ ...each, path: [key, ...each.path] }));
  const broken = brokenRule(value, view, budget);
  if (broken) return problem(`is ${stringifyJson(value).slice(0, 60)}, which ${broken}`);
  if (Array.isArray(value))
    return value.flatMap((item, index) => inside(String(index), item, itemAt(view, index)));
  if (!(value instanceof Map)) return [];
  const declared = declaredNames(view);
  const { additionalProperties, patternProperties } = view.keywords;
  // JSON Schema allows any other member, but one that is not declared is nearly always a slip.
  const isClosed = declared.length > 0 && !additionalProperties && !patternProperties;
  const missing = [...view.required].filter(
    (name) =>
      !value.has(name) && !isTrue(firstView(propertyAt(view, name), context).keywords.readOnly),
  );
  return [
    ...[...value].flatMap(([name, item]) =>
      isClosed && !declared.includes(name) && !view.required.has(name)
        ? problem(`is not declared in the schema.${didYouMean(name, declared)}`, [name], true)
        : inside(name, item, propertyAt(view, name, budget)),
    ),
    ...missing.flatMap((name) => problem('is required, but missing.', [name])),
  ];
}

/** Of a schema with branches, those of the branch that the value comes nearest to. */
export function problemsOf(
  value: Json,
  at: SchemaAt,
  context: SchemaContext,
  budget = new Budget(),
): Problem[] {
  if (!budget.spend(1) || (typeof value === 'string' && PLACEHOLDER.test(value))) return [];
  let fewest: Problem[] | undefined;
  for (const view of allViews({ ...at, schema: at.schema ?? {} }, context)) {
    const found = problemsIn(value, view, context, budget);
    if (found.length === 0) return found;
    // A branch of another type has just one problem, yet is further off than one of the same type.
    const isNearer = found.length < (fewest?.length ?? 0) || fewest?.[0]!.path.length === 0;
    if (!fewest || (isNearer && found[0]!.path.length > 0)) fewest = found;
  }
  return fewest ?? [];
}
