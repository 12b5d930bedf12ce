// Which values of a sample could identify a record. A server may overwrite the one that has them.
import { isContainer, toJson, valueText } from '../../base/json';
import { isFileSchema } from '../../schema';
import { CLASSIFIER_NAME, KEY_NAME, MEASURE_NAME } from '../../vocabulary/records';
import type { Field, Step } from '../plan/types';
import { isInteger } from '../records/key-fields';

/**
 * An `identifying` value is made unique. A `shared` one is of a kind that many records have alike,
 * and that has no unique form: a currency, a date, a small number. A `fixed` one says nothing.
 */
export type ValueKind = 'identifying' | 'shared' | 'fixed';

const SHARED_FORMAT = /^(?:date|time|duration|byte|base64|regex|json)/;
const SHARED_SHAPES = [
  /^\d{4}-\d\d-\d\d|^\d\d?:\d\d(?::\d\d)?$/, // a date or a time
  /^P[\dT][\dA-Z.]+$|^(?:\d+(?:ms|[smhdw]))+$/, // a duration
  /^v?\d{1,4}(?:\.\d{1,4}){1,2}$|^-?\d+\.\d+$/, // a version or a decimal
  /^(?:UTC|(?:Africa|America|Asia|Australia|Europe|Pacific|Etc)\/\w+)$/,
  /^(?:application|text|image|audio|video)\/[\w.+-]+$/,
  /^#[\da-f]{3,8}$|^[a-z]{2}[-_][A-Z]{2}$/, // a colour or a locale
  /^(?!\w+:\/\/|ssh-|ecdsa-|-----)(?:[^]*(?:[{}<>\n]| [*=]|=$)|\W+$)/, // code, a pattern or Base64, which a mark would break
];

/**
 * Whether a number is an id. A unique number is about a billion, which must never be sent as an
 * amount.
 */
function isKeyNumber({ name, value }: Field): boolean {
  if (!isInteger(value)) return false;
  const number = Number(value);
  const isRound = number % 50 === 0 || Number.isInteger(Math.log2(number));
  return KEY_NAME.test(name) || (number > 100 && !isRound && !MEASURE_NAME.test(name));
}

export function valueKind(field: Field, { scope, needs }: Step): ValueKind {
  const { key, location, name, value, schema, isGiven } = field;
  const { keywords } = schema;
  const need = needs.find((each) => each.key === key);
  if (location === 'path') return need?.kind === 'naming' ? 'identifying' : 'fixed';
  // A request with the same key would get the response of an earlier one.
  if (location === 'header' || location === 'cookie')
    return /idempoten|request_id$/.test(name) ? 'identifying' : 'fixed';
  const isPlain = value !== null && value !== '' && typeof value !== 'boolean';
  const isFromOutside = [scope.options.files, scope.options.fromEnv].some((each) => each?.[key]);
  if (!isPlain || isContainer(value) || isFromOutside || isFileSchema(schema)) return 'fixed';
  if (keywords.const !== undefined) return 'fixed';
  if (keywords.enum !== undefined) return 'shared';
  // The user has said which record it may point at.
  if (need?.kind === 'reference') return isGiven ? 'fixed' : 'identifying';
  const isDefault = valueText(toJson(keywords.default)) === valueText(value);
  if (isDefault || key === 'body') return 'shared';
  if (typeof value !== 'string') return isKeyNumber(field) ? 'identifying' : 'shared';
  const isShared =
    SHARED_FORMAT.test(String(keywords.format)) ||
    (CLASSIFIER_NAME.test(name) && !/\d{3}|@/.test(value)) ||
    (/^\d+$/.test(value) && !isKeyNumber({ ...field, value: Number(value) })) ||
    SHARED_SHAPES.some((shape) => shape.test(value));
  return isShared ? 'shared' : 'identifying';
}
