// The literal writers of typed languages. Mixed data is a list or a map of the top type.
import type { Layout } from '../../code/layout';
import { list } from '../../code/shapes';
import * as cSyntax from '../c/syntax';
import * as cs from '../csharp/syntax';
import * as dartSyntax from '../dart/syntax';
import * as goSyntax from '../go/syntax';
import * as javaSyntax from '../java/syntax';
import * as kt from '../kotlin/syntax';
import { NoSample } from '../no-sample';
import * as objcSyntax from '../objc/syntax';
import * as ml from '../ocaml/syntax';
import * as rs from '../rust/syntax';
import * as swiftSyntax from '../swift/syntax';
import { type Entry, literalsOf } from './writer';

const TRAILING = { trailing: true };
const HUGGING = { hugEnd: true };
const C_CONSTANTS = ['null', 'true', 'false'] as const;

/** Where a plain integer has 32 bits. */
function withSuffix(suffix: string): (digits: string) => string {
  return (digits) =>
    /^-?\d+$/.test(digits) && Math.abs(Number(digits)) >= 2 ** 31 ? digits + suffix : digits;
}

function members(entries: Entry[], key: (name: string) => Layout, mark = ': '): Layout[] {
  return entries.map(([name, value]) => [key(name), mark, value]);
}

export const go = literalsOf({
  text: (text, context) => goSyntax.text(text, context, ' + '),
  constants: ['nil', 'true', 'false'],
  collections: {
    list: (items, context) => goSyntax.slice('[]any', items, context),
    map: (entries, context) =>
      goSyntax.keyed(
        'map[string]any',
        entries.map(([name, value]) => ({ key: goSyntax.string(name), value })),
        context,
      ),
  },
  argumentStyle: TRAILING,
});

export const java = literalsOf({
  text: javaSyntax.text,
  constants: C_CONSTANTS,
  number: withSuffix('L'),
  collections: {
    list: (items, context) =>
      items.includes('null')
        ? list(`${javaSyntax.type('java.util.Arrays', context)}.asList(new Object[] {`, items, '})')
        : javaSyntax.call(`${javaSyntax.type('java.util.List', context)}.of`, items),
    map(entries, context) {
      const map = javaSyntax.type('java.util.Map', context);
      const pairs = members(entries, javaSyntax.string, ', ');
      // Map.of takes ten pairs at most, and no null.
      if (entries.some(([, value]) => value === 'null')) {
        const puts = pairs.map((pair) => ['put(', pair, ');']);
        const type = javaSyntax.type('java.util.LinkedHashMap', context);
        return list(`new ${type}<String, Object>() {{`, puts, '}}', {
          separator: '',
          padded: true,
        });
      }
      if (pairs.length <= 10) return javaSyntax.call(`${map}.of`, pairs);
      return javaSyntax.call(
        `${map}.ofEntries`,
        pairs.map((pair) => [`${map}.entry(`, pair, ')']),
      );
    },
  },
  file: ({ path }, context) => javaSyntax.file(path, context),
  argumentStyle: HUGGING,
});

export const kotlin = literalsOf({
  text: kt.text,
  constants: C_CONSTANTS,
  collections: {
    list: (items) => (items.length === 0 ? 'emptyList<Any>()' : kt.call('listOf', items)),
    map: (entries) =>
      entries.length === 0
        ? 'emptyMap<String, Any>()'
        : kt.call('mapOf', members(entries, kt.string, ' to ')),
  },
  file: ({ path }, context) => kt.file(path, context),
  keywordMark: ' = ',
  argumentStyle: TRAILING,
});

export const csharp = literalsOf({
  text: cs.text,
  constants: C_CONSTANTS,
  collections: {
    list: (items) => list('new object?[] {', items, '}', { trailing: true, padded: true }),
    map: (entries, context) =>
      list(
        `new ${cs.type('System.Collections.Generic.Dictionary', context)}<string, object?> {`,
        members(entries, (name) => `[${cs.string(name)}]`, ' = '),
        '}',
        { trailing: true, padded: true },
      ),
  },
  file: ({ path }, context) => cs.file('OpenRead', path, context),
  keywordMark: ': ',
  argumentStyle: HUGGING,
});

export const rust = literalsOf({
  text: rs.text,
  constants: ['None::<()>', 'true', 'false'],
  number: withSuffix('_i64'),
  collections: {
    list: (items, context) => list(`${rs.item('serde_json::json', context)}!([`, items, '])'),
    map: (entries, context) =>
      list(`${rs.item('serde_json::json', context)}!({`, members(entries, rs.string), '})', {
        padded: true,
      }),
  },
  argumentStyle: TRAILING,
});

export const swift = literalsOf({
  text: swiftSyntax.text,
  constants: ['NSNull()', 'true', 'false'],
  collections: {
    list: swiftSyntax.array,
    map: (entries) =>
      entries.length === 0 ? '[:]' : swiftSyntax.array(members(entries, swiftSyntax.string)),
  },
  file: ({ path }) => swiftSyntax.fileUrl(path),
  keywordMark: ': ',
});

export const dart = literalsOf({
  text: dartSyntax.text,
  constants: C_CONSTANTS,
  collections: {
    list: dartSyntax.array,
    map: (entries, context) =>
      dartSyntax.map(entries.map(([name, value]) => dartSyntax.entry(name, value, context))),
  },
  file: ({ path }, context) => dartSyntax.file(path, context),
  keywordMark: ': ',
  argumentStyle: TRAILING,
});

export const objc = literalsOf({
  text: objcSyntax.text,
  constants: ['[NSNull null]', '@YES', '@NO'],
  number: (digits) => `@${digits}`,
  collections: {
    list: objcSyntax.array,
    map: (entries) => list('@{', members(entries, objcSyntax.string), '}', TRAILING),
  },
});

export const ocaml = literalsOf({
  text: ml.text,
  constants: ['None', 'true', 'false'],
  number: (digits) => (digits.startsWith('-') ? `(${digits})` : digits),
  argumentStyle: { separator: '', hugEnd: true },
});

export const c = literalsOf({
  text(text, context) {
    if (typeof text === 'string') return cSyntax.string(text);
    const [only] = text;
    if (text.length > 1 || typeof only !== 'object' || only.encoding) {
      throw new NoSample('C has no expression for text that is mixed with a variable.');
    }
    context.use('stdlib.h');
    return `getenv("${only.env}")`;
  },
  constants: ['NULL', '1', '0'],
  argumentStyle: HUGGING,
});
