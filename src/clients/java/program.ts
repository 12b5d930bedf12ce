// How Java spells a workflow. The JDK has no JSON parser, so a value stays JSON text.
import type { Layout } from '../../code/layout';
import { braces, list, paragraphs } from '../../code/shapes';
import type { JsonPath } from '../../request/text';
import { wordSet } from '../../vocabulary/words';
import {
  assignment,
  C_OPERATORS,
  camelName,
  nestedLookups,
  operand,
  source,
} from '../program/spelling';
import type { Expression, ProgramContext, ProgramSyntax } from '../program/types';
import * as java from './syntax';

const RESERVED = /* @__PURE__ */ wordSet(`abstract assert boolean break byte case catch char class
  const continue default do double else enum extends false final finally float for goto if
  implements import instanceof int interface long native new null package private protected public
  record return short static strictfp super switch synchronized this throw throws transient true try
  var void volatile while yield args body client credentials parts request response`);

const HELPERS = {
  split: String.raw`
    // The JDK has no JSON parser, so values stay JSON text.
    // This gives the items of a list, or an object's names and values in turn.
    static List<String> split(String json) {
      List<String> parts = new ArrayList<>();
      int depth = json.startsWith("[") || json.startsWith("{") ? 1 : 0;
      for (int i = 1, start = 1; depth > 0; i++) {
        char c = json.charAt(i);
        if (c == '[' || c == '{') depth++;
        if (c == ']' || c == '}') depth--;
        while (c == '"' && json.charAt(++i) != '"') {
          if (json.charAt(i) == '\\') i++;
        }
        if (depth == 0 || depth == 1 && (c == ',' || c == ':')) {
          parts.add(json.substring(start, i).strip());
          start = i + 1;
        }
      }
      parts.remove("");
      return parts;
    }`,
  get: `
    static String get(String json, String... path) {
      for (String name : path) {
        List<String> parts = json.startsWith("{") ? split(json) : List.of();
        json = "null";
        for (int i = 0; i < parts.size(); i += 2) {
          if (asText(parts.get(i)).equals(name)) json = parts.get(i + 1);
        }
      }
      return json;
    }`,
  at: `
    static String at(String json, int index) {
      List<String> items = split(json);
      if (index < 0) index += items.size();
      return index >= 0 && index < items.size() ? items.get(index) : "null";
    }`,
  asText: String.raw`
    static String asText(String json) {
      if (!json.startsWith("\"")) return json;
      StringBuilder text = new StringBuilder();
      for (int i = 1; i < json.length() - 1; i++) {
        char c = json.charAt(i);
        if (c != '\\') {
          text.append(c);
        } else if (json.charAt(++i) == 'u') {
          text.append((char) Integer.parseInt(json, i + 1, i + 5, 16));
          i += 4;
        } else {
          text.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(json.charAt(i))));
        }
      }
      return text.toString();
    }`,
  asNumber: `
    static double asNumber(String text) {
      try {
        return Double.parseDouble(text);
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }`,
  encode: `
    static String encode(String text) {
      return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }`,
  escapeXml: String.raw`
    static String escapeXml(String text) {
      return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
        .replace("\"", "&quot;").replace("'", "&apos;");
    }`,
  isBlank: String.raw`
    static boolean isBlank(String json) {
      return List.of("null", "false", "0", "\"\"").contains(json);
    }`,
  find: `
    static String find(String pattern, String text) {
      var matcher = Pattern.compile(pattern).matcher(text);
      return matcher.find() ? matcher.group(1) : "";
    }`,
  resolve: `
    static String resolve(String base, String link) {
      // URI would drop the last segment before a link that is only a query.
      if (link.startsWith("?")) link = base.split("[?]")[0] + link;
      return URI.create(base).resolve(link.replace(" ", "%20")).toString();
    }`,
};

const CLASSES = [
  'java.net.URI',
  'java.net.URLEncoder',
  'java.nio.charset.StandardCharsets',
  'java.util.ArrayList',
  'java.util.List',
  'java.util.regex.Pattern',
];

export function program(context: ProgramContext): ProgramSyntax {
  const type = (name: string): string => java.type(name, context);
  const call = (name: keyof typeof HELPERS, ...args: string[]): string => {
    const code = HELPERS[name];
    context.define(name, source(code));
    for (const each of CLASSES)
      if (new RegExp(`\\b${each.split('.').at(-1)}[.<]`).test(code)) type(each);
    if (name === 'get' || name === 'at') call('split');
    if (name === 'get') call('asText');
    return `${name}(${args.join(', ')})`;
  };
  const get = (json: string, path: JsonPath): string =>
    nestedLookups(
      json,
      path,
      (code, keys) => call('get', code, ...keys.map(java.string)),
      (code, index) => call('at', code, `${index}`),
    );
  const toText = ({ code, type: own }: Expression, isEmbedded = false): string => {
    if (own === 'json') return call('asText', code);
    return own === 'text' || isEmbedded ? code : `String.valueOf(${code})`;
  };
  const encode: ProgramSyntax['encode'] = (value, encoding) => {
    if (encoding === 'xml') return call('escapeXml', toText(value));
    if (encoding === 'csv') return String.raw`${operand(toText(value))}.replace("\"", "\"\"")`;
    if (encoding !== 'json') return call('encode', toText(value));
    context.define('escapeJson', java.jsonEscaper(context));
    return `escapeJson(${toText(value)})`;
  };
  const same = (left: string, right: string, isNegated: boolean): string =>
    right === '""'
      ? `${isNegated ? '!' : ''}${operand(left)}.isEmpty()`
      : `${isNegated ? '!' : ''}${operand(left)}.equals(${right})`;
  return {
    ...C_OPERATORS,
    name: camelName,
    reserved: RESERVED,
    types: {
      json: 'String',
      list: 'List<String>',
      set: 'Set<String>',
      text: 'String',
      integer: 'int',
      number: 'double',
      time: 'Instant',
    },
    declare: (name, own, value) => (value ? java.declare(own, name, value) : `${own} ${name};`),
    assign: (name, value) => [value === `${name} + 1` ? `${name}++` : assignment(name, value), ';'],
    if: (test, then, otherwise): Layout => [
      braces(`if (${test})`, then),
      otherwise ? braces(' else', otherwise) : '',
    ],
    loop: (body) => braces('while (true)', body),
    break: 'break;',
    continue: 'continue;',
    exit: () => 'return;',
    fail: (message) =>
      list('throw new RuntimeException(', [context.join(message)], ');', { hugEnd: true }),
    print: (text) => `System.out.println(${text});`,
    printEach: (item, items) =>
      braces(
        `for (String ${item} : ${items})`,
        String.raw`System.out.println(${item}.replaceAll("\\s*\\n\\s*", ""));`,
      ),
    sleep: ({ code }) =>
      `Thread.sleep(${/^[\d.]+$/.test(code) ? Math.round(+code * 1000) : `(long) ${code} * 1000`});`,
    program: ({ head, definitions, steps }) =>
      braces(
        'public class Main',
        paragraphs(
          braces(
            'public static void main(String[] args) throws Exception',
            paragraphs(head, steps),
          ),
          ...definitions,
        ),
      ),
    compare: (left, operator, right) =>
      left.type === 'text' || left.type === 'list'
        ? same(left.code, right.code, operator === '!=')
        : `${left.code} ${operator} ${right.code}`,
    equals: (json, plain, isNegated) =>
      typeof plain === 'string'
        ? same(call('asText', json), java.string(plain), isNegated)
        : same(json, `"${plain}"`, isNegated),
    isNoSegment: ({ code, type: own }) =>
      `${code}.matches(${java.string(own === 'json' ? 'null|"[.]{0,2}"' : '[.]{0,2}')})`,
    isBlank: (json) => call('isBlank', json),
    deadline: (seconds) =>
      `${type('java.time.Instant')}.now().${Number.isInteger(seconds) ? `plusSeconds(${seconds})` : `plusMillis(${Math.round(seconds * 1000)})`}`,
    isPast: (time) => `Instant.now().isAfter(${time})`,
    null: '"null"',
    parse: (text) => (text.startsWith('"') ? text : `${text}.strip()`),
    isNotJson: (json) => `!${json}.startsWith("{") && !${json}.startsWith("[")`,
    get,
    items: (json, path) => call('split', get(json, path)),
    count: (items) => `${items}.size()`,
    empty: (own) =>
      own === 'list'
        ? `${type('java.util.List')}.of()`
        : (type('java.util.Set'), `new ${type('java.util.HashSet')}<>()`),
    has: (set, text) => `${set}.contains(${text})`,
    insert: (set, text) => `${set}.add(${text});`,
    hasJsonLiterals: false,
    toJsonText: (value) =>
      value.type === 'text' ? String.raw`"\"" + ${encode(value, 'json')} + "\""` : value.code,
    toText,
    toNumber: (value) => call('asNumber', toText(value)),
    text: (text) => java.text(text, context),
    encode,
    decode: (text) =>
      `${type('java.net.URLDecoder')}.decode(${text}.replace("+", "%2B"), ${java.charset(context)})`,
    lower: (text) => `${operand(text)}.toLowerCase(${type('java.util.Locale')}.ROOT)`,
    match: (text, pattern) => call('find', java.string(pattern), text),
    resolveUrl: (base, reference) => call('resolve', base, reference),
    origin: (url) => `${type('java.net.URI')}.create(${url}).resolve("/")`,
  };
}
