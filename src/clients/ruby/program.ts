// How Ruby spells a workflow.
import type { Layout } from '../../code/layout';
import { paragraphs } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import { NO_SEGMENTS } from '../../workflow/model';
import { assignment, C_OPERATORS, isScalar, operand, snakeName, source } from '../program/spelling';
import type { ProgramContext, ProgramSyntax } from '../program/types';
import * as rb from './syntax';

const RESERVED = /* @__PURE__ */ wordSet(`alias and begin break case class def defined do else elsif
  end ensure false for if in module next nil not or redo rescue retry return self super then true
  undef unless until when while yield abort as_number as_text exit loop parse_or_nil perform puts
  request require response sleep uri`);

const HELPERS = {
  as_text: `
    def as_text(value)
      value.is_a?(String) ? value : value.to_json
    end`,
  as_number: `
    def as_number(value)
      Float(value, exception: false) || Float::NAN
    end`,
  parse_or_nil: `
    def parse_or_nil(text)
      JSON.parse(text.to_s)
    rescue JSON::ParserError
      nil
    end`,
};

export function program(context: ProgramContext): ProgramSyntax {
  const string = (plain: string): string => rb.string(plain, context);
  const json = (code: string): string => (context.use('json'), code);
  const helper = (name: keyof typeof HELPERS, argument: string): string => {
    context.define(name, source(HELPERS[name]));
    return `${name}(${argument})`;
  };
  const get = (value: string, path: JsonPath): string => {
    const keys = path.map((key) => (typeof key === 'string' ? string(key) : key)).join(', ');
    return path.length === 0
      ? value
      : path.length === 1
        ? `${value}[${keys}]`
        : `${value}.dig(${keys})`;
  };
  const toText: ProgramSyntax['toText'] = (value, isEmbedded) => {
    if (!isScalar(value)) return json(helper('as_text', value.code));
    return isEmbedded ? value.code : `${value.code}.to_s`;
  };
  const ifStatement = (test: string, then: Layout, otherwise?: Layout): Layout => {
    if (otherwise) return rb.ifElse(test, then, otherwise);
    const head = /^!\S+$/.test(test) ? `unless ${test.slice(1)}` : `if ${test}`;
    const fits = typeof then === 'string' && then.length + head.length + 3 <= context.width;
    return fits ? `${then} ${head}` : rb.block(head, then);
  };
  return {
    ...C_OPERATORS,
    name: snakeName,
    reserved: RESERVED,
    declare: (name, _, value) => [`${name} = `, value ?? 'nil'],
    assign: assignment,
    if: ifStatement,
    loop: (body) => rb.block('loop do', body),
    break: 'break',
    continue: 'next',
    exit: () => 'exit',
    fail: (message) => `abort ${context.join(message).replace('.code.to_i}', '.code}')}`,
    print: (text) => `puts ${text}`,
    printEach: (item, list) => json(`${operand(list)}.each { |${item}| puts ${item}.to_json }`),
    sleep: ({ code }) => `sleep ${code}`,
    program: ({ head, definitions, steps }) => paragraphs(head, ...definitions, steps),
    compare: (left, operator, right) => `${left.code} ${operator} ${right.code}`,
    equals(value, plain, isNegated) {
      if (plain === null) return `${isNegated ? '!' : ''}${value}.nil?`;
      return `${value} ${isNegated ? '!=' : '=='} ${typeof plain === 'string' ? string(plain) : plain}`;
    },
    isNoSegment: ({ code }) => `[nil, ${NO_SEGMENTS.map(string).join(', ')}].include?(${code})`,
    isBlank: (value) => `[nil, false, 0, ${string('')}].include?(${value})`,
    deadline: (seconds) => `Time.now + ${seconds}`,
    isPast: (time) => `Time.now > ${time}`,
    null: 'nil',
    // `nil` has no members to look for.
    parse: (text, isLenient) =>
      json(isLenient ? `${helper('parse_or_nil', text)} || {}` : `JSON.parse(${text})`),
    get,
    items: (value, path) => `${get(value, path)} || []`,
    count: (list) => `${list}.size`,
    empty: () => '[]',
    has: (set, text) => `${set}.include?(${text})`,
    insert: (set, text) => `${set} << ${text}`,
    hasJsonLiterals: true,
    toJsonText: ({ code }) => json(`${code}.to_json`),
    toText,
    toNumber: ({ code }) => helper('as_number', code),
    text: (text) => rb.text(text, context),
    encode: (value, encoding) =>
      rb.encode(
        value.type === 'text' ? value.code : toText(value, encoding !== 'json'),
        encoding,
        context,
      ),
    decode: (text) => `URI::DEFAULT_PARSER.unescape(${text})`,
    lower: (text) => `${operand(text)}.downcase`,
    match: (text, pattern) =>
      `${text}[${pattern.includes('/') ? `%r{${pattern}}` : `/${pattern}/`}, 1].to_s`,
    resolveUrl: (base, reference) =>
      `URI.join(${base}, ${reference}.gsub(${string(' ')}, ${string('%20')})).to_s`,
    origin: (url) => `URI.join(${url}, ${string('/')})`,
  };
}
