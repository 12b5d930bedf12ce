// Tests, with each `not` moved inwards to where it reads best.
import { ExactNumber } from '../../base/json';
import type { Comparison, Condition, Operand, Scalar } from '../../workflow/model';
import type { Expression } from './types';
import { integer, textCode, type Writer } from './writer';

/** Gives the code of a test, or of its opposite. `isNested`: it stands beside `and` or `or`. */
export type Test = (isNegated?: boolean, isNested?: boolean) => string;

const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

export function combined(writer: Writer, kind: 'all' | 'any', tests: readonly Test[]): Test {
  if (tests.length === 1) return tests[0]!;
  if (tests.length === 0)
    return compared(writer, integer(1), kind === 'all' ? '==' : '!=', integer(1));
  const { syntax } = writer;
  return (isNegated = false, isNested = false) => {
    const operator = (kind === 'all') === isNegated ? syntax.or : syntax.and;
    const code = tests.map((test) => test(isNegated, true)).join(` ${operator} `);
    return isNested ? syntax.group(code) : code;
  };
}

export function negated(test: Test): Test {
  return (isNegated, isNested) => test(!isNegated, isNested);
}

export function plainTest({ syntax }: Writer, code: string): Test {
  return (isNegated) => (isNegated ? syntax.not(code) : code);
}

export function compared(
  { syntax }: Writer,
  left: Expression,
  operator: Comparison,
  right: Expression,
): Test {
  // NaN is neither less than a number nor the opposite.
  const mayBeNaN = /[<>]/.test(operator) && (left.type === 'number' || right.type === 'number');
  return (isNegated) =>
    isNegated && mayBeNaN
      ? syntax.not(syntax.compare(left, operator, right))
      : syntax.compare(left, isNegated ? OPPOSITES[operator] : operator, right);
}

function isNumber(value: Scalar): value is number | ExactNumber {
  return typeof value === 'number' || value instanceof ExactNumber;
}

export function numberLiteral(value: number | ExactNumber): Expression {
  const number = Number(value);
  if ((number | 0) === number) return integer(number);
  return { code: /[.e]/.test(`${number}`) ? `${number}` : `${number}.0`, type: 'number' };
}

/** Text that is empty stands for a missing header. */
export function hasValue(writer: Writer, value: Expression, wanted: Scalar): Test {
  if (wanted instanceof ExactNumber && wanted.isInteger) {
    return compared(writer, writer.toText(value), '==', writer.text(wanted.text));
  }
  if (isNumber(wanted))
    return compared(writer, writer.toNumber(value), '==', numberLiteral(wanted));
  if (value.type === 'json') {
    return (isNegated = false) => writer.syntax.equals(value.code, wanted, isNegated);
  }
  return compared(writer, writer.toText(value), '==', writer.text(String(wanted ?? '')));
}

export function isBlank(writer: Writer, value: Expression): Test {
  return value.type === 'json'
    ? plainTest(writer, writer.syntax.isBlank(value.code))
    : hasValue(writer, value, '');
}

type Read = (operand: Exclude<Operand, { literal: Scalar }>) => Expression;

function literalOf(operand: Operand): Scalar | undefined {
  return typeof operand === 'object' && 'literal' in operand ? operand.literal : undefined;
}

function comparison(
  writer: Writer,
  { left, operator, right }: Extract<Condition, { kind: 'compare' }>,
  read: Read,
): Test {
  const value = (operand: Operand): Expression => {
    if (typeof operand === 'string' || !('literal' in operand)) return read(operand);
    const { literal } = operand;
    return isNumber(literal) ? numberLiteral(literal) : writer.text(String(literal));
  };
  if (operator !== '==' && operator !== '!=') {
    return compared(writer, writer.toNumber(value(left)), operator, writer.toNumber(value(right)));
  }
  const lowered = (operand: Operand): Expression => {
    const literal = literalOf(operand);
    if (literal !== undefined) return writer.text(String(literal).toLowerCase());
    return textCode(writer.syntax.lower(writer.toText(value(operand)).code));
  };
  const [first, second] = literalOf(left) === undefined ? [left, right] : [right, left];
  let literal = literalOf(second);
  if (literalOf(first) !== undefined) literal = String(literal);
  if (first === 'status' && typeof literal === 'string' && /^\d{3}$/.test(literal))
    literal = +literal;
  const equal =
    literal === undefined || typeof literal === 'string'
      ? compared(writer, lowered(first), '==', lowered(second))
      : hasValue(writer, value(first), literal);
  return operator === '==' ? equal : negated(equal);
}

export function conditionTest(writer: Writer, condition: Condition, read: Read): Test {
  if (condition.kind === 'compare') return comparison(writer, condition, read);
  if (condition.kind === 'not') return negated(conditionTest(writer, condition.of, read));
  const tests = condition.of.map((each) => conditionTest(writer, each, read));
  return combined(writer, condition.kind, tests);
}
