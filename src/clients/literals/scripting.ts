// The literal writers of languages whose lists and maps take any mix of values.
import type { Layout } from '../../code/layout';
import { list, type Optional } from '../../code/shapes';
import * as clj from '../clojure/syntax';
import * as cr from '../crystal/syntax';
import * as php from '../php/syntax';
import * as pwsh from '../powershell/syntax';
import * as py from '../python/syntax';
import * as r from '../r/syntax';
import * as rb from '../ruby/syntax';
import { word } from '../shell/syntax';
import type { Literals } from '../types';
import { commandWords, literalsOf } from './writer';

const TRAILING = { trailing: true };

export const python = literalsOf({
  text: py.text,
  constants: ['None', 'True', 'False'],
  collections: {
    list: py.array,
    map: (entries, context) =>
      py.dict(entries.map(([name, value]) => [py.string(name, context), ': ', value])),
  },
  file: ({ path }, context) => py.openFile(path, context),
  keywordMark: '=',
  argumentStyle: TRAILING,
});

export const ruby = literalsOf({
  text: rb.text,
  constants: ['nil', 'true', 'false'],
  collections: {
    list: rb.array,
    map: (entries, context) =>
      rb.hash(
        entries.map(([name, value]) => {
          return [/^[a-z_]\w*$/i.test(name) ? name : rb.string(name, context), ': ', value];
        }),
      ),
  },
  file: ({ path }, context) =>
    rb.call(
      'File.open',
      [path, 'rb'].map((each) => rb.string(each, context)),
    ),
  keywordMark: ': ',
});

const phpLiterals = literalsOf({
  text: php.text,
  constants: ['null', 'true', 'false'],
  collections: {
    list: (items) => php.array(items),
    map: (entries, context) =>
      entries.length === 0
        ? 'new stdClass()'
        : php.array(entries.map(([name, value]) => php.entry(name, value, context))),
  },
  file: ({ path }, context) =>
    php.call(
      'fopen',
      [path, 'rb'].map((each) => php.string(each, context)),
    ),
  keywordMark: ': ',
  argumentStyle: TRAILING,
});

const rLiterals = literalsOf({
  text: r.text,
  constants: ['NULL', 'TRUE', 'FALSE'],
  collections: {
    list: (items) => r.call('list', items),
    map: (entries, context) =>
      r.call(
        'list',
        entries.map(([name, value]) => r.named(name, value, context)),
      ),
  },
  keywordMark: ' = ',
});

export { phpLiterals as php, rLiterals as r };

export const powershell = literalsOf({
  text: pwsh.text,
  constants: ['$null', '$true', '$false'],
  collections: {
    // Without the comma, a list that holds one list would be that list.
    list: (items) => pwsh.array(items.length === 1 ? [[',', items]] : items),
    map: (entries, context) => pwsh.hashtable(entries, context),
  },
});

export const crystal = literalsOf({
  text: (text) => cr.text(text),
  constants: ['nil', 'true', 'false'],
  collections: {
    list: (items) => (items.length === 0 ? '[] of String' : cr.array(items)),
    map: (entries) =>
      entries.length === 0
        ? '{} of String => String'
        : list(
            '{',
            entries.map(([name, value]) => [cr.string(name), ' => ', value]),
            '}',
            TRAILING,
          ),
  },
  file: ({ path }) => `File.open(${cr.string(path)})`,
  keywordMark: ': ',
  argumentStyle: TRAILING,
});

const LISP = { separator: '', hugEnd: true };

function flatForm(form: clj.Form): string {
  return typeof form === 'string'
    ? form
    : form.open + form.items.map(flatForm).join(' ') + form.close;
}

export const clojure = literalsOf({
  text: (text) => flatForm(clj.text(text)),
  constants: ['nil', 'true', 'false'],
  collections: {
    list: (items) => list('[', items, ']', LISP),
    map: (entries): Layout =>
      list(
        '{',
        entries.map(([name, value]) => [flatForm(clj.string(name)), ' ', value]),
        '}',
        { hugEnd: true },
      ),
  },
  argumentStyle: LISP,
});

const shellWords = (args: readonly Optional[]): Layout => commandWords(args, '\\');

export const shell: Literals = {
  ...literalsOf({ text: word, constants: ['null', 'true', 'false'] }),
  call: (name, args) => shellWords([name, ...args]),
  argumentList: shellWords,
};
