import { fileObject } from '../javascript/files';
import * as js from '../javascript/syntax';
import { literalsOf, type Spelling } from './writer';

const spelling: Spelling = {
  text: js.text,
  constants: ['null', 'true', 'false'],
  // A larger integer would be rounded.
  number: (digits) =>
    /^-?\d+$/.test(digits) && !Number.isSafeInteger(+digits) ? `${digits}n` : digits,
  collections: {
    list: js.array,
    map: (entries, context) =>
      js.object(entries.map(([name, value]) => js.property(name, value, context))),
  },
  file: ({ path, contentType }, context) =>
    fileObject({ kind: 'file', name: '', path, contentType }, context),
  argumentStyle: { trailing: true },
};

export const javascript = literalsOf(spelling);

export const typescript = literalsOf({
  ...spelling,
  text: (text, context) => js.text(text, { ...context, isTyped: true }),
});
