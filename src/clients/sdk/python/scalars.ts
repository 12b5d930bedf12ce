import { ExactNumber } from '../../../base/json';
import type { Layout } from '../../../code/layout';
import { isValueList, type Value, Variable } from '../../../request/operation';
import { literals } from '../../literals';
import * as py from '../../python/syntax';
import type { Context } from '../../types';
import type { PythonType } from './types';

const DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d)(?:\.(\d{1,6})0*)?(Z|[+-]\d\d:\d\d)?)?$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

function moment(text: string, hasClock: boolean, context: Context): Layout | undefined {
  const [, year, month, day, hour, minute, second, fraction = '', zone] =
    DATE_TIME.exec(text) ?? [];
  if (year === undefined || hasClock !== (hour !== undefined)) return undefined;
  const date = text.slice(0, 10);
  if (new Date(date).toJSON()?.slice(0, 10) !== date || Number.isNaN(Date.parse(text)))
    return undefined;
  const name = hasClock ? 'datetime' : 'date';
  context.use(`datetime:${name}`);
  if (zone !== undefined && zone !== 'Z')
    return `datetime.fromisoformat(${py.string(text, context)})`;
  const clock = hasClock ? [hour, minute, second, fraction.padEnd(6, '0')].map(Number) : [];
  while (clock.length > 2 && clock.at(-1) === 0) clock.pop();
  if (zone) context.use('datetime:timezone');
  const numbers = [...[year, month, day].map(Number), ...clock].join(', ');
  return `${name}(${numbers}${zone ? ', tzinfo=timezone.utc' : ''})`;
}

/** `undefined` when the type does not take the value, or would not send it as it is. */
export function scalarCode(value: Value, type: string, context: Context): Layout | undefined {
  const code = (): Layout => literals.python.value(value, context);
  const isText = typeof value === 'string' || value instanceof Variable;
  const isInteger = value instanceof ExactNumber ? value.isInteger : Number.isInteger(value);
  switch (type.replace(/^Strict|^Secret|^Email/, '').toLowerCase()) {
    case 'str':
      return isText ? code() : undefined;
    case 'bool':
      return typeof value === 'boolean' ? code() : undefined;
    case 'int':
      return isInteger ? code() : undefined;
    case 'float':
      return typeof value === 'number' ? code() : undefined;
    case 'date':
    case 'datetime':
      return typeof value === 'string' ? moment(value, type === 'datetime', context) : undefined;
    case 'uuid':
      if (!isText || (typeof value === 'string' && !UUID.test(value))) return undefined;
      context.use('uuid:UUID');
      return ['UUID(', code(), ')'];
    case 'decimal':
      if (typeof value !== 'string' || !/^-?(?:0|[1-9]\d*)(?:\.\d{1,6})?$/.test(value))
        return undefined;
      context.use('decimal:Decimal');
      return ['Decimal(', code(), ')'];
    default:
      return undefined;
  }
}

export function meetsLimits(value: Value, { limits, args, name }: PythonType): boolean {
  if (name === 'Union') return args.some((branch) => meetsLimits(value, branch));
  if (isValueList(value) && args[0] && !value.every((item) => meetsLimits(item, args[0]!)))
    return false;
  if (!limits || value instanceof Variable) return true;
  const size =
    typeof value === 'string' ? [...value].length : isValueList(value) ? value.length : NaN;
  const number = typeof value === 'number' || value instanceof ExactNumber ? Number(value) : NaN;
  const { ge = NaN, gt = NaN, le = NaN, lt = NaN, min_length = NaN, max_length = NaN } = limits;
  return !(
    number < ge ||
    number <= gt ||
    number > le ||
    number >= lt ||
    size < min_length ||
    size > max_length
  );
}

/** Python's expressions are nearly ours. One that we cannot read counts as a miss. */
export function matchesPattern(value: Value, pattern: string): boolean {
  if (typeof value !== 'string') return true;
  // A pattern with nested repeats may take for ever, and a miss only costs the model's checks.
  if (value.length > 200 || /[+*}]\)*\)[+*{]/.test(pattern)) return false;
  try {
    return new RegExp(`^(?:${pattern})`).test(value);
  } catch {
    return false;
  }
}
