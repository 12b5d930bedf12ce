// JavaScript as Prettier lays it out, for pages and for Node.
import { flatWidth, group, indent, join, type Layout, line, verbatim } from '../../code/layout';
import { block, list, type Optional, paragraphs, present, statements } from '../../code/shapes';
import type { Json } from '../../base/json';
import type { JsonVariables, Pair } from '../../request/model';
import { displayText, type Encoding, type Secret, type Text, textParts } from '../../request/text';
import { backslashEscaper, bestQuote, isInert, isPrintable } from '../shared/escape';
import { everyExactNumber, isShortDecimal, jsonLiteral } from '../shared/json';
import { groupByName, hasRepeatedNames, isAscii } from '../shared/pairs';
import type { Context, Language } from '../types';

export interface JsContext extends Context {
  /** The snippet runs in a browser, without Node's modules and globals. */
  readonly inPage?: boolean;
  /** It must pass `tsc --strict`. */
  readonly isTyped?: boolean;
  /** The function that writes a JSON body, in place of `JSON.stringify`. */
  readonly stringify?: string;
}

export const IDENTIFIER = /^[a-z_$][\w$]*$/i;
const TRAILING = { trailing: true };
const PADDED = { trailing: true, padded: true };

// A snippet may be pasted into a script element, which `</script` would end.
const ENDS_SCRIPT = '(?<=<)/(?=[sS][cC][rR][iI][pP][tT])';
const ESCAPE = {
  '"': backslashEscaper({ quote: '"', special: ENDS_SCRIPT }),
  "'": backslashEscaper({ quote: "'", special: ENDS_SCRIPT }),
  '`': backslashEscaper({ quote: '`', special: `\\$(?=\\{)|${ENDS_SCRIPT}` }),
};

function bindings(names: readonly string[]): string {
  const first = names[0]![0] === '=' ? names[0]!.slice(1) : '';
  const rest = first ? names.slice(1) : names;
  if (rest.length === 0) return first;
  if (rest[0]![0] === ':') return `type { ${rest.map((name) => name.slice(1)).join(', ')} }`;
  return `${first && `${first}, `}{ ${rest.join(', ')} }`;
}

/** `context.use` takes `module name`, `module =name` for the default import, `module :name` for a type. */
function imports(used: readonly string[], context: Context): Layout {
  if (used.length === 0) return '';
  const entries = used.map((entry) => {
    const [name = '', value = ''] = entry.split(' ');
    return { name, value };
  });
  const builtIn: Layout[] = [];
  const installed: Layout[] = [];
  const local: Layout[] = [];
  for (const [module, names] of groupByName(entries)) {
    const section = module.startsWith('node:') ? builtIn : module[0] === '.' ? local : installed;
    section.push(`import ${bindings(names)} from ${string(module, context)};`);
  }
  return statements(...builtIn, ...installed, ...local);
}

export const JS_STYLE: Omit<Language, 'id' | 'label' | 'clients'> = {
  fence: 'javascript',
  extname: '.js',
  fileName: 'main.js',
  indent: '  ',
  quote: "'",
  statementSeparator: ' ',
  commentPrefix: '//',
  imports,
};

export function string(plain: string, context: Context): string {
  if (isInert(plain)) return context.quote + plain + context.quote;
  const quote = bestQuote(plain, context.quote);
  return quote + ESCAPE[quote](plain) + quote;
}

export function encode(value: string, encoding: Encoding | undefined): string {
  if (encoding === 'json') return `JSON.stringify(${value}).slice(1, -1)`;
  if (encoding === 'xml') return `${value}.replace(/[&<>"']/g, (c) => \`&#\${c.charCodeAt(0)};\`)`;
  if (encoding === 'csv') return `${value}.replaceAll('"', '""')`;
  return encoding ? `encodeURIComponent(${value})` : value;
}

function lookup(secret: Secret, context: JsContext, isEmbedded = true): string {
  const own = context.read?.(secret, isEmbedded);
  if (own) return own;
  const { env, encoding } = secret;
  const read = context.inPage ? `prompt(${string(env, context)})` : `process.env.${env}`;
  return encode(context.isTyped && encoding !== 'json' ? `${read}!` : read, encoding);
}

export function text(value: Text, context: JsContext): string {
  if (typeof value === 'string') return string(value, context);
  return value.length === 1 ? lookup(value[0] as Secret, context, false) : template(value, context);
}

/** A template literal, with an expression after the text if one is given. */
export function template(value: Text, context: JsContext, last?: string): string {
  let inside = '';
  for (const part of textParts(value)) {
    inside += typeof part === 'string' ? ESCAPE['`'](part) : `\${${lookup(part, context)}}`;
  }
  return `\`${inside}${last ? `\${${last}}` : ''}\``;
}

/** A body's text, with its lines as lines where a template literal keeps them. */
export function lines(value: Text, context: JsContext): Layout {
  const plain = displayText(value);
  if (context.oneline || !/\n./.test(plain) || !isPrintable(plain)) return text(value, context);
  const parts = textParts(value).map((part) =>
    typeof part === 'string'
      ? part.replace(/[^\n\t]+/g, ESCAPE['`'])
      : `\${${lookup(part, context)}}`,
  );
  return verbatim(`\`${parts.join('')}\``);
}

/** Headers are sent as Latin-1, so other text must be spelt as one character per UTF-8 byte. */
export function headerValue(value: Text, context: JsContext): string {
  const code = text(value, context);
  if (isAscii(value)) return code;
  return context.inPage
    ? `String.fromCharCode(...new TextEncoder().encode(${code}))`
    : `Buffer.from(${code}).toString(${string('latin1', context)})`;
}

export function object(properties: readonly Optional[]): Layout {
  return list('{', properties, '}', PADDED);
}

/** An object, unless it would be empty. */
export function options(properties: readonly Optional[]): Optional {
  return properties.some(Boolean) && object(properties);
}

export function array(items: readonly Optional[]): Layout {
  return list('[', items, ']', TRAILING);
}

export function property(name: string, value: Layout, context: Context): Layout {
  let key = IDENTIFIER.test(name) ? name : string(name, context);
  // Unless it is computed, this key sets the prototype.
  if (name === '__proto__') key = `[${string(name, context)}]`;
  if (typeof value !== 'string') return [`${key}: `, value];
  const flat = `${key}: ${value}`;
  const mayWrap = flat.length > context.width / 2 && key.length > 4 && /^['"]/.test(value);
  return mayWrap ? group([`${key}:`, indent([line, value])]) : flat;
}

/** An object in which a repeated name holds an array. */
export function pairObject(pairs: readonly Pair[], context: JsContext): Layout {
  return object(
    groupByName(pairs).map(([name, values]) => {
      const items = values.map((value) => text(value, context));
      return property(name, items.length === 1 ? items[0]! : array(items), context);
    }),
  );
}

/** Libraries that copy an object drop or misread these keys. */
export function isRiskyKey(key: string | undefined): boolean {
  return key === '__proto__' || key === 'constructor' || key === 'prototype';
}

/** Whether a library's own query or form helper can be given these pairs as an object. */
export function suitsObject(pairs: readonly Pair[]): boolean {
  return pairs.every(({ name }) => name !== '' && !isRiskyKey(name));
}

export function searchParams(pairs: readonly Pair[], context: JsContext): Layout {
  const entries = hasRepeatedNames(pairs)
    ? list(
        '[',
        pairs.map(({ name, value }) => array([string(name, context), text(value, context)])),
        ']',
        { trailing: true, broken: true },
      )
    : pairObject(pairs, context);
  return ['new URLSearchParams(', entries, ')'];
}

export function call(head: string, args: readonly Optional[]): Layout {
  return list(`${head}(`, args, ')', TRAILING);
}

/** A call whose last argument opens on the first line, if all before it fits there. */
export function callWith(
  head: string,
  args: readonly Optional[],
  last: Optional,
  context: Context,
): Layout {
  const leading = join(', ', present(args));
  return last && head.length + flatWidth(leading) + 4 <= context.width
    ? [`${head}(`, leading, ', ', last, ')']
    : call(head, [...args, last]);
}

export function constant(name: string, value: Layout): Layout {
  return [`const ${name} = `, value, ';'];
}

/** `header { … }` around statements. */
export function braces(header: Layout, ...body: readonly Optional[]): Layout {
  return block([header, ' {'], paragraphs(...body), '}');
}

/** Every number is a double. */
export function carriesJson(value: Json): boolean {
  return everyExactNumber(value, isShortDecimal);
}

export function json(value: Json, context: JsContext, variables?: JsonVariables): Layout {
  return jsonLiteral(
    value,
    {
      null: 'null',
      true: 'true',
      false: 'false',
      string: (plain) => string(plain, context),
      text: (each) => text(each, context),
      array,
      member: (key, item) =>
        item === key && context.read && /^(?!true$|false$|null$)[a-z]\w*$/.test(key)
          ? key
          : property(key, item, context),
      object,
    },
    variables,
  );
}
