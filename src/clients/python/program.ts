// How Python spells a workflow.
import { hardline, join, type Layout } from '../../code/layout';
import { paragraphs, present } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import { NO_SEGMENTS } from '../../workflow/model';
import { assignment, isScalar, operand, snakeName, source } from '../program/spelling';
import type { ProgramContext, ProgramSyntax } from '../program/types';
import { KEYWORDS } from '../shared/keywords';
import * as py from './syntax';

const RESERVED = /* @__PURE__ */ wordSet(`${KEYWORDS.python}
  dict float id input isinstance len list object open print range set str type
  as_number as_text dig find html json math os parse_or_none quote quote_plus re requests response sys
  time unquote urljoin urlsplit`);

const HELPERS = {
  dig: `
    def dig(value, *path):
      for key in path:
        try:
          value = value[key]
        except (LookupError, TypeError):
          return None
      return value`,
  as_text: `
    def as_text(value):
      return value if isinstance(value, str) else json.dumps(value)`,
  as_number: `
    def as_number(value):
      try:
        return float(value)
      except (TypeError, ValueError):
        return math.nan`,
  parse_or_none: `
    def parse_or_none(text):
      try:
        return json.loads(text)
      except ValueError:
        return None`,
  find: `
    def find(pattern, text):
      match = re.search(pattern, text)
      return match[1] if match else ""`,
};

export function program(context: ProgramContext): ProgramSyntax {
  const string = (plain: string): string => py.string(plain, context);
  const helper = (name: keyof typeof HELPERS, module: string, ...args: string[]): string => {
    if (module) context.use(module);
    context.define(name, source(HELPERS[name]));
    return `${name}(${args.join(', ')})`;
  };
  const from = (module: string, code: string): string => (context.use(module), code);
  const get = (json: string, path: JsonPath): string => {
    const keys = path.map((key) => (typeof key === 'string' ? string(key) : `${key}`));
    if (keys.length === 0) return json;
    const isMember = keys.length === 1 && typeof path[0] === 'string';
    return isMember ? `${json}.get(${keys[0]})` : helper('dig', '', json, ...keys);
  };
  const toText: ProgramSyntax['toText'] = (value, isEmbedded) => {
    if (!isScalar(value)) return helper('as_text', 'json', value.code);
    return isEmbedded || value.holds === 'string' ? value.code : `str(${value.code})`;
  };
  return {
    name: snakeName,
    reserved: RESERVED,
    declare: (name, _, value) => (value ? [`${name} = `, value] : ''),
    assign: assignment,
    if: (test, then, otherwise) =>
      otherwise ? py.ifElse(test, then, otherwise) : py.suite(`if ${test}`, then),
    loop: (body) => py.suite('while True', body),
    break: 'break',
    continue: 'continue',
    exit: () => from('sys', 'sys.exit()'),
    fail: (message) => py.call('raise SystemExit', [context.join(message)]),
    print: (text) => `print(${text})`,
    printEach: (item, list) =>
      py.suite(`for ${item} in ${list}`, from('json', `print(json.dumps(${item}))`)),
    sleep: ({ code }) => from('time', `time.sleep(${code})`),
    program({ head, definitions, steps }): Layout {
      if (definitions.length === 0) return paragraphs(head, steps);
      // PEP 8 sets a function apart by two blank lines.
      const parts = join([hardline, hardline, hardline], present([head, ...definitions, steps]));
      return head ? parts : [hardline, parts];
    },
    and: 'and',
    or: 'or',
    not: (test) => (test.startsWith('not ') ? test.slice(4) : `not ${operand(test)}`),
    group: (test) => `(${test})`,
    compare: (left, operator, right) => `${left.code} ${operator} ${right.code}`,
    equals(json, plain, isNegated) {
      if (typeof plain === 'string') return `${json} ${isNegated ? '!=' : '=='} ${string(plain)}`;
      return `${json} is ${isNegated ? 'not ' : ''}${plain === null ? 'None' : plain ? 'True' : 'False'}`;
    },
    isNoSegment: ({ code }) => `${code} in (None, ${NO_SEGMENTS.map(string).join(', ')})`,
    isBlank: (json) => `not ${json}`,
    deadline: (seconds) => from('time', `time.monotonic() + ${seconds}`),
    isPast: (time) => `time.monotonic() > ${time}`,
    null: 'None',
    parse(text, isLenient) {
      if (isLenient) return `${helper('parse_or_none', 'json', text)} or {}`;
      return /^response\.(?:text|content)/.test(text)
        ? 'response.json()'
        : from('json', `json.loads(${text})`);
    },
    get,
    items: (json, path) => `${get(json, path)} or []`,
    count: (list) => `len(${list})`,
    add: (left, right) => `${left} + ${right}`,
    empty: (type) => (type === 'list' ? '[]' : 'set()'),
    has: (set, text) => `${text} in ${set}`,
    insert: (set, text) => `${set}.add(${text})`,
    hasJsonLiterals: true,
    toJsonText: ({ code }) => from('json', `json.dumps(${code})`),
    toText,
    toNumber: ({ code }) => helper('as_number', 'math', code),
    text: (text) => py.text(text, context),
    encode(value, encoding) {
      // An id that the document calls a string may still come as a number.
      const text =
        value.type === 'text'
          ? value.code
          : toText({ ...value, holds: value.holds && 'scalar' }, false);
      return py.encode(text, encoding, context);
    },
    decode: (text) => from('urllib.parse:unquote', `unquote(${text})`),
    lower: (text) => `${operand(text)}.lower()`,
    match: (text, pattern) => helper('find', 're', string(pattern), text),
    resolveUrl: (base, reference) => from('urllib.parse:urljoin', `urljoin(${base}, ${reference})`),
    origin: (url) => from('urllib.parse:urlsplit', `urlsplit(${url})[:2]`),
  };
}
