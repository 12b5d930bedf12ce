// Whether a create could overwrite an existing record by a value that cannot be made unique.
import { type Json, valueText } from '../../base/json';
import { asFields, asNumber, asText } from '../../base/read';
import { documents } from '../../resources/verbs';
import { NATURAL_KEY, SAYS_UPSERT } from '../../vocabulary/records';
import { snakeCase } from '../../vocabulary/words';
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

function listedValues({ name }: Field, step: Step, listed: readonly Json[]): Json[] {
  return listed.flatMap((item) => fieldsIn(item, step).get(name) ?? []);
}

/** A listed record has the value, and no two of them have the same. */
function looksLikeKey(field: Field, values: readonly Json[]): boolean {
  const texts = new Set(values.map(valueText));
  return texts.has(valueText(field.value)) && texts.size === values.length;
}

/** For each small number that a listed record has alone, one that none of them has. */
export function unlistedNumbers(step: Step, listed: readonly Json[]): Map<string, Json> {
  const numbers = new Map<string, Json>();
  for (const field of step.fields) {
    const { enum: members, maximum, multipleOf } = field.schema.keywords;
    if (!isInteger(field.value) || members || valueKind(field, step) !== 'shared') continue;
    const values = listedValues(field, step, listed);
    const next = Math.max(...values.map(Number)) + (asNumber(multipleOf) ?? 1);
    if (looksLikeKey(field, values) && next <= (asNumber(maximum) ?? Infinity))
      numbers.set(field.key, next);
  }
  return numbers;
}

/** The published value by which the server may find an existing record. */
export function riskyField(
  step: Step,
  changed: ReadonlyMap<string, Json>,
  listed: readonly Json[],
): Field | undefined {
  const shared = step.fields.filter(
    (field) => !changed.has(field.key) && valueKind(field, step) === 'shared',
  );
  const prose = upsertProse(step) ?? '';
  const isInProse = ({ name }: Field): boolean => prose.includes(`_${name}_`);
  // If the record has a unique name, assume that the server identifies it by that name.
  const hasName = step.fields.some(
    (field) =>
      changed.has(field.key) &&
      (step.names.includes(field) || field.location === 'path' || isInProse(field)),
  );
  return shared.find((field) => {
    // A whole body of text may hold any key. A record without a name often goes by a place or a day.
    const mayBeKey = field.key === 'body' || (field.isRequired && NATURAL_KEY.test(field.name));
    if (isInProse(field) || (!hasName && (prose || mayBeKey))) return true;
    const values = listedValues(field, step, listed);
    const isEvidence = !hasName || (values.length > 1 && !field.schema.keywords.enum);
    return isEvidence && looksLikeKey(field, values);
  });
}
