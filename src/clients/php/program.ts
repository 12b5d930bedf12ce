// How PHP spells a workflow.
import { braces, paragraphs } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import { NO_SEGMENTS } from '../../workflow/model';
import { assignment, C_OPERATORS, camelName, isScalar, source } from '../program/spelling';
import type { ProgramContext, ProgramSyntax } from '../program/types';
import * as php from './syntax';

const RESERVED = /* @__PURE__ */ wordSet('argc argv body client response this');

const HELPERS = {
  asText: `
    function asText($value): string
    {
      return is_string($value) ? $value : json_encode($value);
    }`,
  asNumber: `
    function asNumber($value): float
    {
      return is_numeric($value) ? (float) $value : NAN;
    }`,
  find: `
    function find(string $pattern, string $text): string
    {
      return preg_match($pattern, $text, $groups) ? $groups[1] : '';
    }`,
  parseJson: `
    function parseJson(string $json)
    {
      // An integer beyond PHP's own would otherwise lose digits.
      return json_decode($json, false, 512, JSON_BIGINT_AS_STRING | JSON_THROW_ON_ERROR);
    }`,
  origin: `
    function origin(string $url): string
    {
      $uri = new Uri($url);
      return "{$uri->getScheme()}://{$uri->getAuthority()}";
    }`,
};

export function program(context: ProgramContext): ProgramSyntax {
  const string = (plain: string): string => php.string(plain, context);
  const helper = (name: keyof typeof HELPERS, ...args: string[]): string => {
    context.define(name, source(HELPERS[name]));
    return `${name}(${args.join(', ')})`;
  };
  const lookup = (json: string, path: JsonPath): string =>
    path.reduce<string>((code, key) => {
      if (typeof key === 'string')
        return `${code}->${/^[a-z_]\w*$/i.test(key) ? key : `{${string(key)}}`}`;
      return key < 0 ? `array_slice(${code} ?? [], ${key})[0]` : `${code}[${key}]`;
    }, json);
  // `??` binds less tightly than a comparison.
  const whole = (code: string): string => (code.endsWith(' ?? null') ? `(${code})` : code);
  const toText: ProgramSyntax['toText'] = (value, isEmbedded) => {
    if (!isScalar(value)) return helper('asText', value.code);
    return isEmbedded || value.holds === 'string' ? whole(value.code) : `strval(${value.code})`;
  };
  return {
    ...C_OPERATORS,
    name: camelName,
    reserved: RESERVED,
    variable: (name) => `$${name}`,
    declare: (name, _, value) => (value ? [`$${name} = `, value, ';'] : ''),
    assign: (name, value) => [assignment(`$${name}`, value), ';'],
    if: (test, then, otherwise) => [
      php.ifBlock(test, then),
      otherwise ? braces(' else', otherwise) : '',
    ],
    loop: (body) => braces('while (true)', body),
    break: 'break;',
    continue: 'continue;',
    exit: () => 'exit;',
    fail: (message) => [php.call('throw new RuntimeException', [context.join(message)]), ';'],
    print: (text) => `echo ${text}, PHP_EOL;`,
    printEach: (item, list) =>
      braces(`foreach (${list} as $${item})`, `echo json_encode($${item}), PHP_EOL;`),
    sleep({ code, type }) {
      if (type === 'integer') return `sleep(${code});`;
      return /^[\d.]+$/.test(code)
        ? `usleep(${Math.round(+code * 1e6)});`
        : `sleep((int) ${code});`;
    },
    program({ head, definitions, steps }) {
      const { closingTag, noTags } = context.clientOptions;
      return paragraphs(head, ...definitions, steps, !!closingTag && !noTags && '?>');
    },
    compare(left, operator, right) {
      // `===` would ask whether the items of two lists are the very same objects.
      const isStrict = left.type === right.type && left.type !== 'number' && left.type !== 'list';
      return `${whole(left.code)} ${isStrict ? operator.replace(/^[=!]=/, '$&=') : operator} ${whole(right.code)}`;
    },
    equals: (json, plain, isNegated) =>
      `${whole(json)} ${isNegated ? '!==' : '==='} ${typeof plain === 'string' ? string(plain) : plain}`,
    isNoSegment: ({ code }) =>
      `in_array(${code}, [null, ${NO_SEGMENTS.map(string).join(', ')}], true)`,
    isBlank: (json) => `in_array(${json}, [null, false, 0, ${string('')}], true)`,
    deadline: (seconds) => `microtime(true) + ${seconds}`,
    isPast: (time) => `microtime(true) > ${time}`,
    null: 'null',
    parse(text, isLenient) {
      if (isLenient) return `json_decode(${text}, false, 512, JSON_BIGINT_AS_STRING)`;
      return context.keepsDigits
        ? helper('parseJson', text)
        : `json_decode(${text}, false, 512, JSON_THROW_ON_ERROR)`;
    },
    get: (json, path) => (path.length === 0 ? json : `${lookup(json, path)} ?? null`),
    items: (json, path) => `${lookup(json, path)} ?? []`,
    count: (list) => `count(${list})`,
    empty: () => '[]',
    has: (set, text) => `in_array(${text}, ${set}, true)`,
    insert: (set, text) => `${set}[] = ${text};`,
    hasJsonLiterals: true,
    toJsonText: ({ code }) => `json_encode(${code})`,
    toText,
    toNumber: ({ code }) => helper('asNumber', code),
    text: (text) => php.text(text, context),
    encode: (value, encoding) =>
      php.encode(value.type === 'text' ? value.code : toText(value, encoding !== 'json'), encoding),
    decode: (text) => `rawurldecode(${text})`,
    lower: (text) => `strtolower(${text})`,
    match: (text, pattern) => helper('find', string(`~${pattern.replaceAll('~', '\\~')}~`), text),
    resolveUrl(base, reference) {
      context.use('GuzzleHttp\\Psr7\\Uri');
      context.use('GuzzleHttp\\Psr7\\UriResolver');
      return `(string) UriResolver::resolve(new Uri(${base}), new Uri(${reference}))`;
    },
    origin: (url) => (context.use('GuzzleHttp\\Psr7\\Uri'), helper('origin', url)),
  };
}
