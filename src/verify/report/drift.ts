// Where a response breaks the schema that the document gives it.
import { type Json, type JsonObject, stringifyJson } from '../../base/json';
import { childPointer } from '../../base/pointer';
import { asFields, asTexts, type Fields, isFields, isTrue, own } from '../../base/read';
import { essence, isJsonType } from '../../request/media-type';
import { flattenSchema, type SchemaAt, type SchemaContext } from '../../schema';
import { Budget, MAX_DEPTH } from '../../schema/limits';
import { itemRules, propertyRules } from '../../schema/members';
import { listed } from '../../schema/parts';
import { allowsType, declaredTypes, typeOfValue } from '../../schema/type';
import { fitsOwnRules, isListed } from '../../schema/validate';
import type { Step } from '../plan/types';
import { bodyJson, bodyText, headerOf } from '../send/response';
import { documentedResponse } from '../send/documented';
import type { HttpResponse } from '../send/types';
import type { Drift } from '../types';

const MOST_REPORTED = 20;
/** The keywords that hold no other schema, in the groups that are judged together. */
const LIMITS = [
  ['format'],
  ['pattern'],
  ['minLength', 'maxLength'],
  ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  ['minItems', 'maxItems', 'uniqueItems'],
  ['minProperties', 'maxProperties'],
];

/** The same for all items of a list: a position becomes a star. */
export function generalPointer(pointer: string): string {
  return pointer.replace(/\/\d+(?=\/|$)/g, '/*');
}

class DriftFinder {
  private readonly context: SchemaContext;
  private readonly budget = new Budget();
  private depth = 0;

  constructor(context: SchemaContext) {
    this.context = context;
  }

  find(value: Json, { schema: node, pointer }: SchemaAt, place: string): Drift[] {
    if (node === false) return [{ pointer: place, message: 'is not allowed' }];
    if (!isFields(node) || this.depth > MAX_DEPTH * 2 || !this.budget.spend(1)) return [];
    // In 3.0 `nullable` often stands beside an `allOf` or an `enum` that does not repeat it.
    if (value === null && isTrue(node.nullable ?? node['x-nullable'])) return [];
    const message = this.ownProblem(value, node);
    if (message) return [{ pointer: place, message }];
    const target =
      typeof node.$ref === 'string' ? this.context.resolve(node.$ref, pointer) : undefined;
    const holder = { node, pointer };
    const parts = [
      ...(target ? [{ schema: target.target, pointer: target.pointer }] : []),
      ...listed(holder, 'allOf'),
    ];
    this.depth++;
    const found = [
      ...parts.flatMap((part) => this.find(value, part, place)),
      ...['oneOf', 'anyOf'].flatMap((key) => this.inNearest(value, listed(holder, key), place)),
      ...(value instanceof Map ? this.inObject(value, node, pointer, place) : []),
      ...(Array.isArray(value) ? value : []).flatMap((item, index) =>
        itemRules(holder, index).flatMap((rule) => this.find(item, rule, `${place}/${index}`)),
      ),
    ];
    this.depth--;
    return found;
  }

  private ownProblem(value: Json, node: Fields): string | undefined {
    const types = declaredTypes(node);
    const type = typeOfValue(value);
    if (types && !allowsType(types, type)) return `must be ${types.join(' or ')}, but is ${type}`;
    if (!isListed(value, node)) return `is ${stringifyJson(value)}, which the schema does not list`;
    for (const group of LIMITS) {
      const rules = group.flatMap((key) => (node[key] === undefined ? [] : [[key, node[key]]]));
      if (rules.length === 0 || fitsOwnRules(value, Object.fromEntries(rules), this.budget))
        continue;
      return this.budget.isSpent
        ? undefined
        : `does not fit ${rules.map((rule) => rule.join(' ')).join(', ')}`;
    }
    return undefined;
  }

  private inObject(value: JsonObject, node: Fields, pointer: string, place: string): Drift[] {
    const isWriteOnly = (name: string): boolean => {
      const property = own(asFields(node.properties), name);
      return isTrue(flattenSchema(property, pointer, this.context).keywords.writeOnly);
    };
    const missing = (Array.isArray(node.required) ? asTexts(node.required) : [])
      .filter((name) => !value.has(name) && !isWriteOnly(name))
      .map((name) => ({ pointer: childPointer(place, name), message: 'is required, but missing' }));
    const inMembers = [...value].flatMap(([name, member]) =>
      propertyRules({ node, pointer }, name, this.budget).flatMap((rule) =>
        this.find(member, rule, childPointer(place, name)),
      ),
    );
    return [...missing, ...inMembers];
  }

  /** One branch that fits is enough, since those of a `oneOf` seldom exclude each other as written. */
  private inNearest(value: Json, branches: readonly SchemaAt[], place: string): Drift[] {
    const distance = (found: Drift[]): number =>
      found[0]!.pointer === place ? Infinity : found.length;
    let nearest: Drift[] | undefined;
    for (const branch of branches) {
      const found = this.find(value, branch, place);
      if (found.length === 0) return found;
      if (!nearest || distance(found) < distance(nearest)) nearest = found;
    }
    return nearest ?? [];
  }
}

/** A fault that all items of a list share is reported for the first. */
export function driftOf(step: Pick<Step, 'operation' | 'scope'>, response: HttpResponse): Drift[] {
  const { status = 0, isCut, body } = response;
  const type = essence(headerOf(response, 'content-type') ?? '');
  const documented = documentedResponse(step.scope, status, type);
  const hasNoBody = step.operation.method === 'HEAD' || [204, 205, 304].includes(status);
  if (!documented?.json || isCut || hasNoBody) return [];
  if (!isJsonType(type) && documented.mediaTypes.some((each) => essence(each) === type)) return [];
  const { resolver } = step.scope;
  const schema = {
    schema: documented.json.node.schema,
    pointer: `${documented.json.pointer}/schema`,
  };
  const value = bodyJson(response);
  if (value === undefined) {
    const isData = /object|array/.test(
      flattenSchema(schema.schema, schema.pointer, resolver).type ?? '',
    );
    // Our reader also refuses JSON that repeats a key.
    if (!isData || /^\s*[[{]/.test(bodyText(response))) return [];
    return [{ pointer: '', message: body.length === 0 ? 'is empty' : 'is not JSON' }];
  }
  const distinct = new Map<string, Drift>();
  for (const drift of new DriftFinder(resolver).find(value, schema, '')) {
    const key = generalPointer(drift.pointer);
    if (!distinct.has(key) && distinct.size < MOST_REPORTED) distinct.set(key, drift);
  }
  return [...distinct.values()];
}
