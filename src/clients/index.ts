// specsnip/clients: what our own clients are built from.
export { addLanguage, type NewLanguage } from './add';
export { addClient } from './add-built-in';
export { literals } from './literals';
export { literalsOf, type Spelling } from './literals/writer';
export { NoSample } from './no-sample';
export { headersToSend } from './shared/pairs';
export { ExactNumber, type Json, stringifyJson } from '../base/json';
export {
  group,
  hardline,
  ifBreak,
  indent,
  join,
  type Layout,
  line,
  type ListStyle,
  softline,
  verbatim,
} from '../code/layout';
export { block, braces, chain, list, type Optional, paragraphs, statements } from '../code/shapes';
export { Upload, Variable } from '../request/operation';
export { concatText, displayText, type Secret, type Text } from '../request/text';

export type { Client, Context, Feature, Language, Limit, Literals, Output } from './types';
export type {
  Expression,
  Message,
  ProgramClient,
  ProgramContext,
  ProgramParts,
  ProgramSyntax,
  SendOptions,
  ValueType,
} from './program/types';
export type { Body, FormField, Pair, Part } from '../request/model';
export type {
  Arguments,
  Declaration,
  Members,
  OperationCall,
  Schema,
  Value,
} from '../request/operation';
export type { PreparedRequest } from '../request/prepare';
