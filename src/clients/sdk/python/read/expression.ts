// Reads the annotations and literals that the generator writes. It is no parser of Python.
import type { PythonType, Scalar } from '../types';

/** A name or a literal, with what stands in the brackets after it. */
export interface Expression {
  readonly name: string;
  readonly value?: Scalar;
  readonly args: Expression[];
  readonly named: Map<string, Expression>;
}

const TOKEN = /r?"(?:[^"\\]|\\.)*"|r?'(?:[^'\\]|\\.)*'|[\p{L}\p{N}_.+-]+|\S/gu;
const CONSTANTS = new Map<string, Scalar>([
  ['None', null],
  ['True', true],
  ['False', false],
]);
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const DEEPEST = 100;

export function stringValue(literal: string): string {
  if (literal.startsWith('r')) return literal.slice(2, -1);
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-f]{4}|x[\da-f]{2}|.)/gi, (whole, escape: string) => {
      if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
      return /['"\\]/.test(escape) ? escape : (ESCAPES[escape] ?? whole);
    });
}

function literalValue(token: string): Scalar | undefined {
  if (/^r?['"]./.test(token)) return stringValue(token);
  return /^-?\d/.test(token) ? Number(token) : CONSTANTS.get(token);
}

/** The expressions of a line, such as a type and its default. Commas and `=` only part them. */
export function parseLine(line: string): Expression[] {
  const tokens = line.match(TOKEN) ?? [];
  let at = 0;

  function readInto(parent: Expression, depth: number): Expression {
    while (at < tokens.length && depth < DEEPEST) {
      const token = tokens[at++]!;
      if (/^[)\]}]$/.test(token)) break;
      if (/^[,:=]$/.test(token)) continue;
      const isNamed = depth > 0 && tokens[at] === '=';
      if (isNamed) at += 2;
      const start = tokens[at - 1] ?? '';
      const node: Expression = {
        name: start,
        value: literalValue(start),
        args: [],
        named: new Map(),
      };
      if (/^[([{]$/.test(start)) readInto(node, depth + 1);
      else if (/^[([]$/.test(tokens[at] ?? '') && at++) readInto(node, depth + 1);
      if (isNamed) parent.named.set(token, node);
      else parent.args.push(node);
    }
    return parent;
  }

  return readInto({ name: '', args: [], named: new Map() }, 0).args;
}

export function toType(annotation: Expression | undefined): PythonType {
  const { name = 'Any', value, args = [] } = annotation ?? {};
  if (name === 'Optional') return toType(args[0]);
  if (name !== 'Annotated') {
    return { name: typeof value === 'string' ? value : name, args: args.map(toType) };
  }
  const type = toType(args[0]);
  const limits = [...(args[1]?.named ?? [])].flatMap(([key, { value }]) =>
    typeof value === 'number' ? [[key, value] as const] : [],
  );
  return limits.length > 0
    ? { ...type, limits: { ...type.limits, ...Object.fromEntries(limits) } }
    : type;
}

/** Documentation may hold any text, which must not be taken for code. */
export function withoutDocstrings(code: string): string {
  return code.replaceAll('\r\n', '\n').replace(/^ *"""[^]*?""".*$/gm, '');
}

export const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;

export function stringsIn(code = ''): string[] {
  return (code.match(new RegExp(STRING, 'g')) ?? []).map(stringValue);
}
