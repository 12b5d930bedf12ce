// The names that oapi-codegen gives, with its default settings.
import { asText } from '../../../base/read';
import type { DeclaredParameter, OperationCall } from '../../../request/operation';

const SIGN_WORDS: Readonly<Record<string, string>> = {
  $: '',
  '-': 'Minus',
  '+': 'Plus',
  '&': 'And',
  '|': 'Or',
  '~': 'Tilde',
  '=': 'Equal',
  '>': 'GreaterThan',
  '<': 'LessThan',
  '#': 'Hash',
  '.': 'Dot',
  '*': 'Asterisk',
  '^': 'Caret',
  '%': 'Percent',
  _: 'Underscore',
};

/** A slash is dropped without starting a word: `repos/list` gives `Reposlist`. */
export function pascalCase(text: string): string {
  return text
    .replace(/(?<=^|[-#@!$&=.+:;_~ (){}[\]])\p{Ll}/gu, (letter) => letter.toUpperCase())
    .replace(/[^\p{Lu}\p{Ll}\p{Nd}]/gu, '');
}

export function typeName(name: string): string {
  const signs = /^[$+&|~=><#.*^%_-]*/.exec(name)![0];
  const prefix = [...signs].map((sign) => SIGN_WORDS[sign]).join('');
  return (prefix || (/^\$*\p{Nd}/u.test(name) ? 'N' : '')) + pascalCase(name);
}

export function methodName({ operationId, method, path }: OperationCall): string {
  return typeName(pascalCase(operationId || method.toLowerCase() + path.replaceAll('/', '-')));
}

export function fieldName({ name, definition }: DeclaredParameter): string {
  return typeName(asText(definition['x-go-name']) ?? name);
}
