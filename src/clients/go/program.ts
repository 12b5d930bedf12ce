// How Go spells a workflow, as gofmt lays it out.
import { braces, paragraphs } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import { assignment, C_OPERATORS, camelName, nestedLookups } from '../program/spelling';
import type { Expression, ProgramContext, ProgramSyntax } from '../program/types';
import { helper, HELPER_NAMES, type HelperName } from './program-helpers';
import * as go from './syntax';

const RESERVED = /* @__PURE__ */ wordSet(`break case chan const continue default defer else
  fallthrough for func go goto if import interface map package range return select struct switch
  type var any byte error false float64 int len nil string true bytes fmt html http io json log math
  multipart os regexp strconv strings textproto time tls url body certificate client err file form
  main part payload req res response ${HELPER_NAMES.join(' ')}`);

const INITIALISM = /^(?:id|url|uri|uuid|api|http|json)$/;

/** Beside another operator or argument, gofmt writes `+` without spaces. */
function tight(code: string): string {
  return code.replace(/"(?:[^"\\]|\\.)*"|`[^`]*`| \+ /g, (found) =>
    found === ' + ' ? '+' : found,
  );
}

export function program(context: ProgramContext): ProgramSyntax {
  const call = (name: HelperName, ...args: string[]): string =>
    `${helper(name, context)}(${args.join(', ')})`;
  const from = (path: string, code: string): string => (context.use(path), code);
  const get = (json: string, path: JsonPath): string =>
    nestedLookups(
      json,
      path,
      (code, keys) => call('get', code, ...keys.map(go.string)),
      (code, index) => call('at', code, `${index}`),
    );
  const toText = ({ code, type }: Expression): string =>
    type === 'integer'
      ? from('strconv', `strconv.Itoa(${code})`)
      : type === 'text'
        ? code
        : call('asText', code);
  const duration = (seconds: number): string => {
    context.use('time');
    if (seconds === 1) return 'time.Second';
    return Number.isInteger(seconds)
      ? `${seconds} * time.Second`
      : `${Math.round(seconds * 1000)} * time.Millisecond`;
  };
  return {
    ...C_OPERATORS,
    name: (words) =>
      camelName(
        words.map((word, index) =>
          index > 0 && INITIALISM.test(word) ? word.toUpperCase() : word,
        ),
      ),
    reserved: RESERVED,
    types: {
      json: 'any',
      list: '[]any',
      set: 'map[string]bool',
      text: 'string',
      integer: 'int',
      number: 'float64',
      time: 'time.Time',
    },
    declare: (name, type, value) =>
      value && value !== 'nil' ? [`${name} := `, value] : `var ${name} ${type}`,
    assign: (name, value) => (value === `${name} + 1` ? `${name}++` : assignment(name, value)),
    if: (test, then, otherwise) => [
      braces(`if ${test}`, then),
      otherwise ? braces(' else', otherwise) : '',
    ],
    loop: (body) => braces('for', body),
    break: 'break',
    continue: 'continue',
    exit: () => 'return',
    fail(message) {
      const values = message.flatMap((each) => (typeof each === 'string' ? [] : each.code));
      const format = message
        .map((each) =>
          typeof each === 'string'
            ? each.replaceAll('%', '%%')
            : each.type === 'integer'
              ? '%d'
              : '%s',
        )
        .join('');
      return from('log', `log.Fatalf(${[go.string(format), ...values].join(', ')})`);
    },
    print: (text) => from('fmt', `fmt.Println(${text})`),
    printEach: (item, list) =>
      braces(
        `for _, ${item} := range ${list}`,
        from('fmt', `fmt.Println(${call('toJSON', item)})`),
      ),
    sleep: ({ code }) =>
      `time.Sleep(${/^[\d.]+$/.test(code) ? duration(+code) : `time.Duration(${code}) * ${duration(1)}`})`,
    program: ({ head, definitions, steps }) =>
      paragraphs(braces('func main()', paragraphs(head, steps)), ...definitions),
    compare(left, operator, right) {
      const spell = ({ code, type }: Expression, other: Expression): string => {
        if (type === 'list') return call('toJSON', code);
        const needsFloat = type === 'integer' && other.type === 'number' && !/^-?\d+$/.test(code);
        return needsFloat ? `float64(${code})` : tight(code);
      };
      return `${spell(left, right)} ${operator} ${spell(right, left)}`;
    },
    equals: (json, plain, isNegated) =>
      `${json} ${isNegated ? '!=' : '=='} ${typeof plain === 'string' ? go.string(plain) : (plain ?? 'nil')}`,
    isBlank: (json) => call('isBlank', json),
    deadline: (seconds) => `time.Now().Add(${duration(seconds)})`,
    isPast: (time) => `time.Now().After(${time})`,
    null: 'nil',
    parse: (text, isLenient) => call(isLenient ? 'parseOrNil' : 'parseJSON', text),
    get,
    items: (json, path) => call('asList', get(json, path)),
    count: (list) => `len(${list})`,
    empty: (type) => (type === 'list' ? 'nil' : 'map[string]bool{}'),
    has: (set, text) => `${set}[${text}]`,
    insert: (set, text) => `${set}[${text}] = true`,
    hasJsonLiterals: true,
    toJsonText: ({ code }) => call('toJSON', code),
    toText,
    toNumber: ({ code }) => call('asNumber', code),
    text: (text) => go.text(text, context, ' + '),
    encode(value, encoding) {
      if (encoding === 'json') helper('escapeJSON', context);
      return go.encode(toText(value), encoding, context);
    },
    decode: (text) => call('unescape', text),
    lower: (text) => from('strings', `strings.ToLower(${text})`),
    match: (text, pattern) => call('find', go.string(pattern), text),
    resolveUrl: (base, reference) =>
      `${call('parseURL', base)}.ResolveReference(${call('parseURL', reference)}).String()`,
    origin: (url) => call('origin', url),
  };
}
