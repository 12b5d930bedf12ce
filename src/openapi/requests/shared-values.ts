import type { Warn } from '../../base/diagnostics';
import type { Json } from '../../base/json';
import { isFields } from '../../base/read';
import { exact } from '../../base/spellings';
import { type SamplePlace, sampleSchema } from '../../values';
import type { Document } from '../types';
import type { Scope } from './scope';

/** Keyed by all that a value depends on, so an edit of the document cannot leave one stale. */
const sharedValues = new WeakMap<Document, Map<string, Json>>();
const MOST_REMEMBERED = 5000;

function isPlain(value: unknown): boolean {
  return typeof value !== 'object' && typeof value !== 'bigint';
}

/** The schema as text, when that is short work and says everything about it. */
function fingerprint(schema: unknown): string | undefined {
  if (!isFields(schema) || schema.$ref !== undefined || schema.$dynamicRef !== undefined) return;
  const isFlat = (each: unknown): boolean =>
    Array.isArray(each) ? exact(each).every(isPlain) : isPlain(each);
  return Object.values(exact(schema)).every(isFlat) ? JSON.stringify(schema) : undefined;
}

/** Samples a value that is the same throughout the document, such as `{owner}`, only once. */
export function sampleShared(scope: Scope, schema: unknown, place: SamplePlace): Json {
  const { doc, sampling } = scope;
  const text = scope.trace ? undefined : fingerprint(schema);
  if (text === undefined) return sampleSchema(schema, place, sampling);
  const key = `${text} ${sampling.locale} ${place.missing} ${sampling.seed}\0${place.key}`;
  let values = sharedValues.get(doc);
  const known = values?.get(key);
  if (known !== undefined) return known;
  let hasWarned = false;
  const warn: Warn = (warning) => {
    hasWarned = true;
    sampling.warn(warning);
  };
  const value = sampleSchema(schema, place, { ...sampling, warn });
  if (!values || values.size >= MOST_REMEMBERED) sharedValues.set(doc, (values = new Map()));
  // A warning has to be given again for each operation.
  if (!hasWarned) values.set(key, value);
  return value;
}
