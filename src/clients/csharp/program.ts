// How C# spells a workflow.
import { type Layout, statementBreak } from '../../code/layout';
import { paragraphs } from '../../code/shapes';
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
import { KEYWORDS } from '../shared/keywords';
import * as cs from './syntax';

const RESERVED =
  /* @__PURE__ */ wordSet(`${KEYWORDS.csharp} args await body client form handler login
  part part1 part2 part3 payload request response text var`);

const HELPERS = {
  AsText: `
    static string AsText(JsonNode? node) =>
      node is JsonValue ? node.ToString() : ToJson(node);`,
  ToJson: `
    static string ToJson(JsonNode? node) => node?.ToJsonString() ?? "null";`,
  AsNumber: `
    static double AsNumber(string digits) =>
      double.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;`,
  IsBlank: String.raw`
    static bool IsBlank(JsonNode? node) => ToJson(node) is "null" or "false" or "0" or "\"\"";`,
  At: `
    static JsonNode? At(JsonNode? node, Index index) =>
      (node as JsonArray)?.ElementAtOrDefault(index);`,
  ParseOrNull: `
    static JsonNode? ParseOrNull(string json)
    {
      try { return JsonNode.Parse(json); }
      catch (JsonException) { return null; }
    }`,
};

const NAMESPACES: Partial<Record<keyof typeof HELPERS, string>> = {
  AsNumber: 'System.Globalization',
  At: 'System.Linq',
  ParseOrNull: 'System.Text.Json',
};

export function program(context: ProgramContext): ProgramSyntax {
  context.use('System');
  const type = (name: string): string => cs.type(name, context);
  const node = (): string => type('System.Text.Json.Nodes.JsonNode');
  const call = (name: keyof typeof HELPERS, ...args: string[]): string => {
    context.define(name, source(HELPERS[name]));
    if (NAMESPACES[name]) context.use(NAMESPACES[name]);
    if (name === 'AsText' || name === 'IsBlank') call('ToJson');
    return `${name}(${args.join(', ')})`;
  };
  const get = (json: string, path: JsonPath): string =>
    nestedLookups(
      json,
      path,
      (code, keys) => code + keys.map((key) => `?[${cs.string(key)}]`).join(''),
      (code, index) => call('At', code, index < 0 ? `^${-index}` : `${index}`),
    );
  const toText = ({ code, type: own }: Expression, isEmbedded = false): string => {
    if (own === 'json') return call('AsText', code);
    return own === 'text' || isEmbedded ? code : `${operand(code)}.ToString()`;
  };
  const ifStatement = (test: string, then: Layout, otherwise?: Layout): Layout => {
    if (then === 'break;') return `if (${test}) break;`;
    return [
      cs.braces(`if (${test})`, then),
      otherwise ? [statementBreak, cs.braces('else', otherwise)] : '',
    ];
  };
  return {
    ...C_OPERATORS,
    name: camelName,
    reserved: RESERVED,
    types: {
      json: 'JsonNode?',
      list: 'JsonArray',
      set: 'HashSet<string>',
      text: 'string',
      integer: 'int',
      number: 'double',
      time: 'DateTime',
    },
    declare: (name, own, value) =>
      value ? cs.assign(`${value === 'null' ? own : 'var'} ${name}`, value) : `${own} ${name};`,
    assign: (name, value) => [value === `${name} + 1` ? `${name}++` : assignment(name, value), ';'],
    if: ifStatement,
    loop: (body) => cs.braces('while (true)', body),
    break: 'break;',
    continue: 'continue;',
    exit: () => 'return;',
    fail: (message) => `throw new Exception(${context.join(message)});`,
    print: (text) => `Console.WriteLine(${text});`,
    printEach: (item, list) =>
      cs.braces(`foreach (var ${item} in ${list})`, `Console.WriteLine(${call('ToJson', item)});`),
    sleep: ({ code }) =>
      `await ${type('System.Threading.Tasks.Task')}.Delay(TimeSpan.FromSeconds(${code}));`,
    program: ({ head, definitions, steps }) => paragraphs(head, steps, ...definitions),
    compare: (left, operator, right) =>
      left.type === 'list'
        ? `${operator === '!=' ? '!' : ''}JsonNode.DeepEquals(${left.code}, ${right.code})`
        : `${left.code} ${operator} ${right.code}`,
    equals(json, plain, isNegated) {
      if (plain === null) return `${json} is ${isNegated ? 'not ' : ''}null`;
      const value = call(typeof plain === 'string' ? 'AsText' : 'ToJson', json);
      return `${value} ${isNegated ? '!=' : '=='} ${cs.string(`${plain}`)}`;
    },
    isNoSegment: ({ code, type: own }) =>
      `${own === 'json' ? `${code}?.ToString() is null or` : `${code} is`} "" or "." or ".."`,
    isBlank: (json) => call('IsBlank', json),
    deadline: (seconds) => `DateTime.UtcNow.AddSeconds(${seconds})`,
    isPast: (time) => `DateTime.UtcNow > ${time}`,
    null: 'null',
    parse: (text, isLenient) =>
      isLenient ? (node(), call('ParseOrNull', text)) : `${node()}.Parse(${text})`,
    get,
    items: (json, path) => `${get(json, path)}?.AsArray() ?? []`,
    count: (list) => `${list}.Count`,
    empty: (own) =>
      own === 'list'
        ? 'new JsonArray()'
        : `new ${type('System.Collections.Generic.HashSet')}<string>()`,
    has: (set, text) => `${set}.Contains(${text})`,
    insert: (set, text) => `${set}.Add(${text});`,
    hasJsonLiterals: false,
    toJsonText({ code, type: own }) {
      if (own === 'text') return `${type('System.Text.Json.JsonSerializer')}.Serialize(${code})`;
      return own === 'json' ? call('ToJson', code) : code;
    },
    toText,
    toNumber: (value) => call('AsNumber', toText(value)),
    text: (text) => cs.text(text, context),
    encode: (value, encoding) => cs.encode(toText(value), encoding, context),
    decode: (text) => `Uri.UnescapeDataString(${text})`,
    lower: (text) => `${operand(text)}.ToLowerInvariant()`,
    singleLine: (text) => `${text}.ReplaceLineEndings(" ")`,
    match: (text, pattern) =>
      `${type('System.Text.RegularExpressions.Regex')}.Match(${text}, ${cs.string(pattern)}).Groups[1].Value`,
    resolveUrl: (base, reference) => `new Uri(new Uri(${base}), ${reference}).AbsoluteUri`,
    origin: (url) => `new Uri(${url}).GetLeftPart(UriPartial.Authority)`,
  };
}
