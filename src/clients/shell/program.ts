// How a POSIX shell spells a workflow, with jq. An expression is one word, with its quotes.
import { jsonString } from '../../base/json';
import { group, ifBreak, indent, type Layout, line } from '../../code/layout';
import { block, paragraphs, statements } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import { snakeName } from '../program/spelling';
import type { Expression, ProgramContext, ProgramSyntax } from '../program/types';
import { ENCODERS, helper, type HelperName, JQ_CHECK, withEncoders } from './program-helpers';
import { ifElse, singleQuoted, word } from './syntax';

// Most of these mean something to zsh, where `path` is the PATH.
const RESERVED = /* @__PURE__ */ wordSet(`aliases all_proxy argv builtins cdpath commands dirstack
  fignore fpath funcstack functions histchars history http_proxy https_proxy jobdirs jobstates
  jobtexts keymaps mailpath manpath module_path modules nameddirs no_proxy options parameters path
  pipestatus prompt psvar reply reswords signals status termcap terminfo userdirs usergroups watch
  widgets body code header_file headers input_file rest stopped`);

const INTEGER_TESTS = {
  '==': '-eq',
  '!=': '-ne',
  '<': '-lt',
  '<=': '-le',
  '>': '-gt',
  '>=': '-ge',
};

function filter(path: JsonPath): string {
  const steps = path.map((key) => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${jsonString(key)}]`;
  });
  return steps.join('').replace(/^(?!\.)/, '.');
}

export function program(context: ProgramContext): ProgramSyntax {
  let mayFinish = false;
  const lone = new Set<string>();
  const substitution = (command: string): string => (
    lone.add(`"$(${command})"`),
    `"$(${command})"`
  );
  const output = (name: HelperName, ...words: string[]): string =>
    substitution(helper(name, context, ...words));
  const field = (json: string, code: string): string =>
    output('field', json, /^[\w.]+$/.test(code) ? code : singleQuoted(code));
  const toText = ({ code, type }: Expression): string =>
    type === 'json' ? output('text', code) : code;
  const not = (test: string): string => (test.startsWith('! ') ? test.slice(2) : `! ${test}`);
  // An assignment splits no words, so a lone expansion needs no quotes there.
  const assign = (name: string, value: Layout): Layout => [
    `${name}=`,
    typeof value === 'string' && (lone.has(value) || /^"\$\w+"$/.test(value))
      ? value.slice(1, -1)
      : value,
  ];
  const arithmetic = (code: string): string =>
    code.replace(/^"\$(\w+)"$/, '$1').replace(/^"(.*)"$/, '$1');
  return {
    name: snakeName,
    reserved: RESERVED,
    variable: (name) => `"$${name}"`,
    declare: (name, _, value) => (value ? assign(name, value) : ''),
    assign,
    if(test, then, otherwise) {
      if (otherwise || typeof then !== 'string') return ifElse(test, then, otherwise);
      return group([`if ${test}; then`, indent([line, then]), ifBreak('', ';'), line, 'fi']);
    },
    loop: (body) => block('while [ -z "$stopped" ]; do', body, 'done'),
    break: 'break',
    continue: 'continue',
    exit: () => ((mayFinish = true), helper('finish', context)),
    fail: (message) => helper('fail', context, context.join(message)),
    print: (text) => `${mayFinish ? '[ -n "$stopped" ] || ' : ''}printf '%s\\n' ${text}`,
    printEach: (_, list) =>
      list.startsWith('"$(') ? list.slice(3, -2) : `[ -n "$stopped" ] || printf '%s\\n' ${list}`,
    sleep: ({ code }) => `sleep ${code}`,
    // At its prompt, zsh takes a comment for a command.
    comment: (plain) =>
      plain
        .replace(/\{(\w+)}/g, ':$1')
        .replace(/(?<=\p{L})'(?=\p{L})/gu, '\u2019')
        .replace(/[^\p{L}\p{N}.,:/_\u2019-]+/gu, ' '),
    program: ({ head, definitions, steps }) =>
      paragraphs(
        statements(head, 'stopped='),
        ...definitions.filter((each) => each !== JQ_CHECK),
        definitions.includes(JQ_CHECK) && JQ_CHECK,
        steps,
      ),
    and: '&&',
    or: '||',
    not,
    group: (test) => `{ ${test}; }`,
    compare(left, operator, right) {
      if (left.type === 'number' || right.type === 'number') {
        const test = helper(
          'numeric',
          context,
          left.code,
          `'${operator.replace('!', '=')}'`,
          right.code,
        );
        return operator === '!=' ? not(test) : test;
      }
      if (left.type === 'integer')
        return `[ ${left.code} ${INTEGER_TESTS[operator]} ${right.code} ]`;
      if (/^(?:''|"")$/.test(right.code))
        return `[ ${operator === '==' ? '-z' : '-n'} ${left.code} ]`;
      return `[ ${left.code} ${operator === '==' ? '=' : '!='} ${right.code} ]`;
    },
    equals(json, plain, isNegated) {
      const literal = typeof plain === 'string' ? singleQuoted(jsonString(plain)) : plain;
      return `[ ${json} ${isNegated ? '!=' : '='} ${literal} ]`;
    },
    isNoSegment: ({ code, type }) =>
      `printf '%s\\n' ${code} | grep -Eqx '${type === 'json' ? 'null|"[.]{0,2}"' : '[.]{0,2}'}'`,
    isBlank: (json) => helper('blank', context, json),
    deadline: (seconds) => substitution(`($(date +%s) + ${Math.ceil(seconds)})`),
    isPast: (time) => `[ "$(date +%s)" -gt ${time} ]`,
    null: 'null',
    parse: (text) => text,
    isNotJson: (json) => `! printf %s ${json} | jq -e . > /dev/null 2>&1`,
    get: (json, path) => field(json, filter(path)),
    items: (json, path) => field(json, `${filter(path)}[]?`),
    count: (list) => `"$(printf %s ${list} | grep -c '')"`,
    add: (left, right) => substitution(`(${arithmetic(left)} + ${arithmetic(right)})`),
    empty: () => "''",
    has: (set, text) => `printf '%s\\n' ${set} | grep -qxF -e ${text}`,
    insert: (set, text) => assign(set.slice(2, -1), substitution(`printf '%s\\n' ${set} ${text}`)),
    hasJsonLiterals: false,
    toJsonText: ({ code, type }) => (type === 'text' ? output('quote', code) : code),
    toText,
    toNumber: toText,
    text: (text) => word(text, withEncoders(context)),
    encode(value, encoding) {
      if (ENCODERS[encoding] !== 'urlencode') return output(ENCODERS[encoding], toText(value));
      return output(value.type === 'json' ? 'uri' : 'urlencode', value.code);
    },
    decode: (text) => output('urldecode', text),
    lower: (text) => output('lower', text),
    singleLine: (text) => `${text.slice(0, -2)} | tr -d '\\r\\n')"`,
    match: (text, pattern) => output('capture', singleQuoted(pattern), text),
    resolveUrl: (base, reference) => output('resolve', base, reference),
    origin: (url) => output('origin', url),
  };
}
