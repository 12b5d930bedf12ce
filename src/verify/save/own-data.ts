// Under `--changes own`: what of a response is provably about the run's own records.
// Every other value is replaced by an invented one, and every other record in a list is dropped.
import { isContainer, type Json, type JsonObject, valueText } from '../../base/json';
import { asList } from '../../base/read';
import { chooseMember, flatten } from '../../builder/choose';
import {
  type FlatSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../../schema';
import { typeOfValue } from '../../schema/type';
import { OTHER_RECORD_FIELD, STATE_FIELD } from '../../vocabulary/records';
import { snakeCase } from '../../vocabulary/words';
import type { Step } from '../plan/types';
import type { Observation } from '../runner/types';
import type { Marks } from './cleaning';

const TIME = /^\d{4}-\d\d-\d\d(?:[T ][\d:.]+(?:Z|[+-][\d:]+)?)?$/;
const PLAIN_NAME = /^[$@]?[A-Za-z_][A-Za-z_-]*\d?$/;

/** Whether an object is a record of the run's or an existing one. An envelope is neither. */
type Owner = 'run' | 'other' | 'none';

export class OwnData {
  private readonly marks: Marks;
  /** What the run has sent of its own, and the ids that its records got. */
  private readonly values = new Set<string>();
  private readonly pathWords = new Set<string>();

  constructor(observations: readonly Observation[], marks: Marks) {
    this.marks = marks;
    for (const observation of observations) {
      const { step, sent, origins } = observation;
      for (const word of `${new URL(step.server!).pathname}/${step.operation.path}`.split('/'))
        this.pathWords.add(word);
      for (const [key, value] of sent) {
        const origin = origins.get(key);
        const isForeign =
          origin?.kind === 'record' || (origin?.kind === 'response' && !origin.isCreated);
        if (!isForeign && key.startsWith('body')) this.values.add(valueText(value));
      }
      for (const id of createdIds(observation)) this.values.add(id);
    }
  }

  /** None when the response shows no record of the run's. */
  of(observation: Observation, schema: SchemaAt): Json | undefined {
    const { step, json } = observation;
    const ids = createdIds(observation);
    const isMarked = (object: JsonObject): boolean =>
      [...object.values()].some((member) => !isContainer(member) && this.marks.has(member));
    const isOwn = (object: JsonObject): boolean =>
      isMarked(object) || ids.includes(valueText(object.get('id') ?? ''));
    const holdsOwn = (value: Json): boolean =>
      isContainer(value) &&
      ((value instanceof Map && isOwn(value)) || [...value.values()].some(holdsOwn));
    const isSent = (value: Json): boolean =>
      isContainer(value)
        ? [...value.values()].some(isSent)
        : typeof value === 'string' && this.isOwnText(value);

    const ownerOf = (object: JsonObject, outer: Owner): Owner => {
      if (outer === 'none') return isOwn(object) ? 'run' : holdsOwn(object) ? 'none' : 'other';
      // Inside the run's record, an object is a part of it if all its text is what the run has sent.
      const texts = [...object.values()].filter(
        (member) => typeof member === 'string' && member !== '',
      );
      return outer === 'run' && (isMarked(object) || (isSent(object) && texts.every(isSent)))
        ? 'run'
        : 'other';
    };
    const walk = (value: Json, at: SchemaAt, name: string, owner: Owner): Json => {
      const flat = flatten(step.scope, at);
      if (Array.isArray(value)) {
        const kept = value.filter((item) =>
          owner === 'none'
            ? holdsOwn(item)
            : owner === 'run' && (isSent(item) || this.values.has(valueText(item))),
        );
        return kept.map((item) => walk(item, itemSchema(flat), name, owner));
      }
      if (!(value instanceof Map))
        return this.isSafe(value, name, flat, owner === 'run')
          ? value
          : invented(step, at, name, value);
      const inner = ownerOf(value, owner);
      const declared = propertyNames(flat);
      // The keys of a map are data too.
      const keeps = (key: string): boolean =>
        declared.includes(key) ||
        (inner !== 'other' && (PLAIN_NAME.test(key) || this.marks.has(key)));
      return new Map(
        [...value]
          .filter(([key]) => keeps(key))
          .map(([key, member]) => [key, walk(member, propertySchema(flat, key), key, inner)]),
      );
    };
    return json !== undefined && holdsOwn(json) ? walk(json, schema, '', 'none') : undefined;
  }

  private isOwnText(text: string): boolean {
    return this.values.has(text) || this.marks.has(text);
  }

  private isSafe(
    value: Json,
    name: string,
    { keywords }: FlatSchema,
    isOfOwnRecord: boolean,
  ): boolean {
    const text = valueText(value);
    const stated = [...asList(keywords.enum), keywords.const, keywords.default];
    if (value === null || value === '' || typeof value === 'boolean' || stated.includes(value))
      return true;
    if (!isOfOwnRecord) return false;
    if (this.values.has(text)) return true;
    const field = snakeCase(name);
    if (typeof value !== 'string') return !OTHER_RECORD_FIELD.test(field);
    if (TIME.test(text) || (STATE_FIELD.test(field) && /^[A-Za-z][\w.-]{0,23}$/.test(text)))
      return true;
    // An address or a full name may hold a parent's name beside ours.
    const parts = text.replace(/^https?:\/\/[^/]*/, '').split('/');
    const isAddress = parts.length > 1;
    return parts.every(
      (part) =>
        (isAddress && this.pathWords.has(part)) ||
        this.values.has(part) ||
        (this.marks.has(part) && !/[\s:,]/.test(part)),
    );
  }
}

function createdIds({ records }: Observation): string[] {
  return records.flatMap(({ origin, fields }) =>
    origin === 'created' && fields.has('id') ? valueText(fields.get('id')!) : [],
  );
}

/** Of the same type, from the schema where there is one. */
function invented({ scope }: Step, at: SchemaAt, name: string, real: Json): Json {
  const type = typeOfValue(real);
  const schema = flatten(scope, at).type === type ? at.schema : { type };
  return chooseMember(scope, { schema, pointer: at.pointer }, [name]).value;
}
