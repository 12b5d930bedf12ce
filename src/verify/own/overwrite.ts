// Whether a create could overwrite an existing record by a value that cannot be made unique.
import { type Json, valueText } from '../../base/json';
import { asFields, asNumber, asText, asTexts } from '../../base/read';
import { documents } from '../../resources/verbs';
import { CODE_FIELD } from '../../vocabulary/fields';
import { COMMON_CODES, CONDITION_NAME, QUANTITY_NAME, SAYS_UPSERT } from '../../vocabulary/records';
import { snakeCase } from '../../vocabulary/words';
import { jsonAt, toPath } from '../../workflow/values';
import type { Field, Step } from '../plan/types';
import { isInteger } from '../records/key-fields';
import { fieldsIn } from '../records/shapes';
import { valueKind } from './identifying';

/** Some generators list both 200 and 201 for every POST, so only the description tells. */
export function meansUpdate(step: Step, status: number | undefined): boolean {
  const { description } = asFields(asFields(step.operation.definition.responses)[200]);
  const says = /exist|already|updat|replac/i.test(asText(description) ?? '');
  return status === 200 && documents(step.operation, 201) && says;
}

/** What the operation says of itself, in snake case, if it says that it may overwrite. */
function upsertProse(step: Step): string | undefined {
  const { summary, description, operationId } = step.operation.definition;
  const prose = [summary, description, snakeCase(asText(operationId) ?? '').replaceAll('_', ' ')]
    .map((each) => asText(each) ?? '')
    .join('. ');
  return SAYS_UPSERT.test(prose) || meansUpdate(step, 200) ? `_${snakeCase(prose)}_` : undefined;
}

/** As text that a server's own spelling of it equals too: a day may come back as a time. */
function comparable(value: Json): string {
  return valueText(value)
    .toLowerCase()
    .replace(/(?<=^\d{4}-\d\d-\d\d).*/, '');
}

/** What the record has for the field. None if it shows nothing, or something of another type. */
function valueIn(record: Json, { key, name, value }: Field, step: Step): string | undefined {
  const shown = jsonAt(record, toPath(key.split('.').slice(1))) ?? fieldsIn(record, step).get(name);
  return shown != null && typeof shown === typeof value ? comparable(shown) : undefined;
}

/** Values of the field's kind that mean no more than the published one. An enum member may. */
function alternatives(
  { name, value, schema }: Field,
  step: Step,
  listed: readonly string[],
): Json[] {
  const { enum: members, maximum, multipleOf } = schema.keywords;
  // In a record without a name, a code is too likely the key of one that the list hides.
  if (CODE_FIELD.test(name) && step.names.length > 0) {
    if (members) return asTexts(members);
    return COMMON_CODES.find((codes) => codes.includes(valueText(value))) ?? [];
  }
  if (members || !isInteger(value)) return [];
  const next = Math.max(...listed.map(Number)) + (asNumber(multipleOf) ?? 1);
  return next <= (asNumber(maximum) ?? Infinity) ? [next] : [];
}

/** For each small number or code that a listed record has alone, one that none of them has. */
export function unlistedValues(step: Step, listed: readonly Json[]): Map<string, Json> {
  const others = new Map<string, Json>();
  for (const field of step.fields.filter((each) => valueKind(each, step) === 'shared')) {
    const values = listed.flatMap((record) => valueIn(record, field, step) ?? []);
    if (!values.includes(comparable(field.value)) || new Set(values).size < values.length) continue;
    const other = alternatives(field, step, values).find(
      (each) => !values.includes(comparable(each)),
    );
    if (other !== undefined) others.set(field.key, other);
  }
  return others;
}

/** No record goes by an amount, by prose or by one of its tags. */
function couldBeKey({ key, name, value, schema }: Field): boolean {
  if (/\.\d+$/.test(key)) return false;
  if (schema.keywords.enum) return true;
  if (typeof value === 'string') return !/[\n{<]| .* /.test(value) && !QUANTITY_NAME.test(name);
  return isInteger(value) && !QUANTITY_NAME.test(name);
}

/**
 * The published value by which the server may find an existing record. A server need not say that
 * it overwrites, so it must be shown that it cannot: either no record has such a value, or two
 * records agree in all that one has in common with the request.
 */
export function riskyField(
  step: Step,
  changed: ReadonlyMap<string, Json>,
  existing: readonly Json[],
  isWholeList = false,
): Field | undefined {
  const shared = step.fields.filter((field) => valueKind(field, step) === 'shared');
  const prose = upsertProse(step) ?? '';
  const isInProse = ({ name }: Field): boolean => prose.includes(`_${name}_`);
  const hasName = step.fields.some(
    (field) =>
      changed.has(field.key) &&
      (step.names.includes(field) || field.location === 'path' || isInProse(field)),
  );
  // A whole body of text may hold any key.
  const stated = shared.find(
    (field) =>
      !changed.has(field.key) &&
      (isInProse(field) || (!hasName && (prose || field.key === 'body'))),
  );
  const isNamedByPath = step.fields.some(
    ({ key, location }) => location === 'path' && changed.has(key),
  );
  if (stated || isNamedByPath) return stated;

  const inBody = step.fields.filter(({ location }) => location === 'body');
  const keys = shared
    .filter((field) => couldBeKey(field) && (inBody.length === 0 || inBody.includes(field)))
    .filter(({ name }) => !hasName || !CONDITION_NAME.test(name));
  const rows = existing.map((record) => new Map(keys.map((f) => [f, valueIn(record, f, step)])));
  const shown = new Set(keys.filter((field) => rows.some((row) => row.get(field) !== undefined)));
  // A key is required, where the document says what is.
  const saysRequired = inBody.some(({ isRequired }) => isRequired);
  const possible = keys.filter((field) => shown.has(field) || field.isRequired || !saysRequired);
  const sent = new Map(possible.map((f) => [f, comparable(changed.get(f.key) ?? f.value)]));
  // Many records have the same fields in common with the request, and each test reads the list.
  const inCommon = new Map(
    rows.map((row) => {
      const fields = possible.filter((f) => !shown.has(f) || row.get(f) === sent.get(f));
      return [fields.map(({ key }) => key).join('\n'), fields];
    }),
  );
  const isNoKey = (fields: readonly Field[]): boolean => {
    const texts = rows
      .map((row) => fields.map((field) => row.get(field)))
      .flatMap((values) => (values.includes(undefined) ? [] : values.join('\n')));
    return new Set(texts).size < texts.length;
  };
  // A record on another page may have any of them.
  const doubtful = [...inCommon.values(), isWholeList ? [] : possible].find(
    (fields) => fields.length > 0 && !isNoKey(fields),
  );
  return doubtful?.find((field) => !isNoKey([field])) ?? doubtful?.[0];
}
