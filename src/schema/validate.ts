// Sampling must know whether a value meets a `not`, an `if` or a rival `oneOf` branch. Ajv would
// compile code for that, and cannot be bounded; this reads the schema as the sampler does.
import { ExactNumber, type Json, type JsonObject, toJson } from '../base/json';
import { childPointer } from '../base/pointer';
import { asFields, asList, asNumber, asTexts, type Fields, isFields } from '../base/read';
import { exact } from '../base/spellings';
import { type Budget, MAX_DEPTH } from './limits';
import { patterns } from './pattern';
import type { SchemaContext, SchemaAt } from './types';
import { numberFits } from './bounds';
import { fitsFormat } from './formats';
import { itemRules, propertyRules } from './members';
import { AllOf, listed } from './parts';
import { allowsType, declaredTypes, typeOfValue } from './type';

export const DEPENDENCY_KEYWORDS = ['dependentRequired', 'dependentSchemas', 'dependencies'];

/** Equal for equal values, whatever the order of their keys. */
export function fingerprint(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  if (!(value instanceof Map))
    return typeof value === 'string' ? JSON.stringify(value) : `${value}`;
  const members = [...value].map(([key, item]) => `${JSON.stringify(key)}:${fingerprint(item)}`);
  return `{${members.sort().join()}}`;
}

function isSame(value: Json, written: unknown): boolean {
  if (typeof written !== 'object' || written === null) return value === written;
  return fingerprint(value) === fingerprint(toJson(written));
}

export function isListed(value: Json, node: Fields): boolean {
  if (node.const !== undefined && !isSame(value, exact(node).const)) return false;
  const members = node.enum === undefined ? [] : asList(exact(node).enum);
  return members.length === 0 || members.some((member) => isSame(value, member));
}

function countFits(count: number, min: unknown, max: unknown): boolean {
  return count >= (asNumber(min) ?? 0) && count <= (asNumber(max) ?? Infinity);
}

function stringFits(text: string, node: Fields, budget: Budget): boolean {
  const { minLength, maxLength, pattern } = node;
  return (
    ((minLength ?? maxLength) === undefined || countFits([...text].length, minLength, maxLength)) &&
    fitsFormat(text, node.format) &&
    (typeof pattern !== 'string' || patterns().matchesPattern(pattern, text, budget))
  );
}

/** Checks the keywords of one schema object that hold no other schema. */
export function fitsOwnRules(value: Json, node: Fields, budget: Budget): boolean {
  const types = declaredTypes(node);
  if ((types && !allowsType(types, typeOfValue(value))) || !isListed(value, node)) return false;
  if (typeof value === 'string') return stringFits(value, node, budget);
  if (typeof value === 'number' || value instanceof ExactNumber) return numberFits(+value, node);
  if (Array.isArray(value)) {
    const repeats =
      node.uniqueItems === true && new Set(value.map(fingerprint)).size < value.length;
    return !repeats && countFits(value.length, node.minItems, node.maxItems);
  }
  if (!(value instanceof Map)) return true;
  const required = Array.isArray(node.required) ? asTexts(node.required) : [];
  const isReadOnly = (name: string): boolean =>
    asFields(asFields(node.properties)[name]).readOnly === true;
  return (
    countFits(value.size, node.minProperties, node.maxProperties) &&
    required.every((name) => value.has(name) || isReadOnly(name))
  );
}

export class Validator {
  private depth = 0;
  private readonly context: SchemaContext;
  private readonly budget: Budget;

  constructor(context: SchemaContext, budget: Budget) {
    this.context = context;
    this.budget = budget;
  }

  accepts(value: Json, { schema, pointer }: SchemaAt): boolean {
    if (schema instanceof AllOf) return this.acceptsAll(value, schema.members);
    if (!isFields(schema)) return schema !== false;
    if (this.depth > MAX_DEPTH || !this.budget.spend(1)) return false;
    this.depth++;
    const isAccepted =
      fitsOwnRules(value, schema, this.budget) &&
      this.acceptsMembers(value, schema, pointer) &&
      this.acceptsCombined(value, schema, pointer);
    this.depth--;
    return isAccepted;
  }

  /** The schemas that `if`, `dependentRequired` and their kin add for this value. */
  consequences(value: Json, node: Fields, pointer: string): SchemaAt[] {
    const added: SchemaAt[] = [];
    if (node.if !== undefined) {
      const key = this.accepts(value, { schema: node.if, pointer }) ? 'then' : 'else';
      if (node[key] !== undefined) added.push({ schema: node[key], pointer: `${pointer}/${key}` });
    }
    if (!(value instanceof Map)) return added;
    for (const key of DEPENDENCY_KEYWORDS) {
      for (const [name, needs] of Object.entries(asFields(node[key]))) {
        const schema = Array.isArray(needs) ? { required: needs } : needs;
        if (value.has(name))
          added.push({ schema, pointer: childPointer(`${pointer}/${key}`, name) });
      }
    }
    return added;
  }

  private acceptsMembers(value: Json, node: Fields, pointer: string): boolean {
    if (value instanceof Map) return this.acceptsProperties(value, node, pointer);
    if (!Array.isArray(value)) return true;
    const contains = { schema: node.contains, pointer };
    return (
      value.every((item, index) => this.acceptsAll(item, itemRules({ node, pointer }, index))) &&
      (node.contains === undefined || value.some((item) => this.accepts(item, contains)))
    );
  }

  private acceptsProperties(value: JsonObject, node: Fields, pointer: string): boolean {
    return [...value].every(
      ([name, item]) =>
        this.accepts(name, { schema: node.propertyNames, pointer }) &&
        this.acceptsAll(item, propertyRules({ node, pointer }, name, this.budget)),
    );
  }

  private acceptsCombined(value: Json, node: Fields, pointer: string): boolean {
    const accepts = (at: SchemaAt): boolean => this.accepts(value, at);
    const branches = (key: string): SchemaAt[] => listed({ node, pointer }, key);
    const found = typeof node.$ref === 'string' && this.context.resolve(node.$ref, pointer);
    return (
      (!found || accepts({ schema: found.target, pointer: found.pointer })) &&
      branches('allOf').every(accepts) &&
      (node.anyOf === undefined || branches('anyOf').some(accepts)) &&
      (node.oneOf === undefined || branches('oneOf').filter(accepts).length === 1) &&
      (node.not === undefined || !accepts({ schema: node.not, pointer })) &&
      this.consequences(value, node, pointer).every(accepts)
    );
  }

  private acceptsAll(value: Json, rules: readonly SchemaAt[]): boolean {
    return rules.every((at) => this.accepts(value, at));
  }
}
