// How JavaScript and TypeScript spell a workflow, for Node.
import { group, ifBreak, indent, type Layout, line, softline } from '../../code/layout';
import { braces, paragraphs } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import { NO_SEGMENTS } from '../../workflow/model';
import { assignment, C_OPERATORS, camelName, isScalar, operand, source } from '../program/spelling';
import type { Expression, ProgramContext, ProgramSyntax } from '../program/types';
import * as js from './syntax';

export type JsProgramContext = ProgramContext & js.JsContext;

const RESERVED = /* @__PURE__ */ wordSet(`arguments await break case catch class const continue
  debugger default delete do else enum eval export extends false finally for function if implements
  import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof undefined var void while with yield asText bytes chunks console
  encodeURIComponent fetch form parseJson parseOrNull process readFile resolve response setTimeout text
  toJson writeFile`);

// TypeScript's annotations stand between ‹ and ›.
const HELPERS = {
  parseJson: String.raw`
    // JSON.parse would round a long id, so such a number becomes a BigInt.
    function parseJson(json‹: string›) {
      const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
      const marked = json.replace(tokens, (token) =>
        /^-?\d{16,}$/.test(token) ? ${'`{"$bigint":"${token}"}`'} : token,
      );
      return JSON.parse(marked, (_, value) =>
        value?.$bigint ? BigInt(value.$bigint) : value,
      );
    }`,
  toJson: String.raw`
    function toJson(data‹: unknown›) {
      const marked = JSON.stringify(data ?? null, (_, value) =>
        typeof value === 'bigint' ? { $bigint: String(value) } : value,
      );
      return marked.replace(/\{"\$bigint":"(-?\d+)"\}/g, '$1');
    }`,
  asText: `
    function asText(value‹: unknown›) {
      return typeof value === 'string' ? value : STRINGIFY;
    }`,
  parseOrNull: `
    function parseOrNull(json‹: string›) {
      try {
        return PARSE;
      } catch {
        return null;
      }
    }`,
};

function helper(name: keyof typeof HELPERS, context: JsProgramContext): string {
  const code = HELPERS[name]
    .replace(/‹(.*?)›/g, context.isTyped ? '$1' : '')
    .replace('STRINGIFY', () => stringify('value', context))
    .replace('PARSE', () => `${parser(context)}(json)`);
  context.define(name, source(code));
  return name;
}

function parser(context: JsProgramContext): string {
  return context.keepsDigits ? helper('parseJson', context) : 'JSON.parse';
}

/** The function that writes what `parser` has read. */
export function serializer(context: JsProgramContext): string {
  return context.keepsDigits ? helper('toJson', context) : 'JSON.stringify';
}

function stringify(code: string, context: JsProgramContext): string {
  return `${serializer(context)}(${code}${context.keepsDigits ? '' : ' ?? null'})`;
}

function ifStatement(test: string, then: Layout, otherwise?: Layout): Layout {
  if (otherwise) return [braces(`if (${test})`, then), braces(' else', otherwise)];
  if (typeof then !== 'string') return braces(`if (${test})`, then);
  return group([`if (${test})`, ifBreak(' {'), indent([line, then]), softline, ifBreak('}')]);
}

export function program(context: JsProgramContext): ProgramSyntax {
  const string = (plain: string): string => js.string(plain, context);
  const member = (key: string | number): string => {
    if (typeof key === 'number') return key < 0 ? `?.at(${key})` : `?.[${key}]`;
    return js.IDENTIFIER.test(key) ? `?.${key}` : `?.[${string(key)}]`;
  };
  const get = (json: string, path: JsonPath): string => json + path.map(member).join('');
  const toText: ProgramSyntax['toText'] = (value, isEmbedded) => {
    if (!isScalar(value)) return `${helper('asText', context)}(${value.code})`;
    return isEmbedded || value.holds === 'string' ? value.code : `String(${value.code})`;
  };
  return {
    ...C_OPERATORS,
    name: camelName,
    reserved: RESERVED,
    types: {
      json: 'any',
      list: 'any[]',
      set: 'Set<unknown>',
      text: 'string',
      integer: 'number',
      number: 'number',
      time: 'number',
    },
    declare(name, type, value, isConstant) {
      const typed =
        context.isTyped && (!value || value === 'null' || value === '[]')
          ? `${name}: ${type}`
          : name;
      return [`${isConstant ? 'const' : 'let'} ${typed}`, value ? [' = ', value] : '', ';'];
    },
    assign: (name, value) => [assignment(name, value), ';'],
    if: ifStatement,
    loop: (body) => braces('while (true)', body),
    break: 'break;',
    continue: 'continue;',
    exit: () => 'process.exit();',
    fail: (message) => `throw new Error(${context.join(message)});`,
    print: (text) => `console.log(${text});`,
    printEach: (item, list) =>
      braces(`for (const ${item} of ${list})`, `console.log(${stringify(item, context)});`),
    sleep({ code }) {
      const delay = /^[\d.]+$/.test(code) ? Math.round(+code * 1000) : `${code} * 1000`;
      return `await new Promise((resolve) => setTimeout(resolve, ${delay}));`;
    },
    program: ({ head, definitions, steps }) => paragraphs(head, ...definitions, steps),
    compare(left, operator, right) {
      const spell = ({ code, type }: Expression): string =>
        type === 'list' ? stringify(code, context) : operand(code);
      return `${spell(left)} ${operator.replace(/^[=!]=/, '$&=')} ${spell(right)}`;
    },
    equals(json, plain, isNegated) {
      const operator = `${isNegated ? '!' : '='}=${plain === null ? '' : '='}`;
      return `${json} ${operator} ${typeof plain === 'string' ? string(plain) : plain}`;
    },
    isNoSegment: ({ code }) =>
      `[${NO_SEGMENTS.map(string).join(', ')}].includes(${code} ?? ${string('')})`,
    isBlank: (json) => `!${json}`,
    deadline: (seconds) => `Date.now() + ${seconds} * 1000`,
    isPast: (time) => `Date.now() > ${time}`,
    null: 'null',
    parse: (text, isLenient) =>
      `${isLenient ? helper('parseOrNull', context) : parser(context)}(${text})`,
    get,
    items: (json, path) => `${get(json, path)} ?? []`,
    count: (list) => `${list}.length`,
    empty: (type) => (type === 'list' ? '[]' : 'new Set()'),
    has: (set, text) => `${set}.has(${text})`,
    insert: (set, text) => `${set}.add(${text});`,
    hasJsonLiterals: true,
    toJsonText: ({ code }) => stringify(code, context),
    toText,
    toNumber: ({ code }) => `Number.parseFloat(${code})`,
    text: (text) => js.text(text, context),
    encode: (value, encoding) =>
      js.encode(value.type === 'text' ? value.code : toText(value, encoding !== 'json'), encoding),
    decode: (text) => `decodeURIComponent(${text})`,
    lower: (text) => `${operand(text)}.toLowerCase()`,
    match(text, pattern) {
      const escaped = pattern.replace(/\[[^\]]*\]|\//g, (found) => (found === '/' ? '\\/' : found));
      return `/${escaped}/.exec(${text})?.[1] ?? ${string('')}`;
    },
    resolveUrl: (base, reference) => `new URL(${reference}, ${base}).href`,
    origin: (url) => `new URL(${url}).origin`,
  };
}
