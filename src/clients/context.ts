import type { PrintOptions } from '../code/print';
import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { isFields } from '../base/read';
import type { PreparedRequest } from '../request/prepare';
import { allLanguages, findTarget } from './registry';
import type { Context, Language, Output, Quote, RenderOptions } from './types';

const DEFAULT_WIDTH = 80;
const WIDEST_INDENT = 16;
const NO_CLIENT_OPTIONS = Object.freeze({});

function invalidOption(name: string, value: unknown, expected: string): SpecsnipError {
  const message = `The option "${name}" must be ${expected}, not ${JSON.stringify(value)}.`;
  return new SpecsnipError('invalid-option', message);
}

function settleWidth({ width = DEFAULT_WIDTH, oneline }: RenderOptions): number {
  if (typeof width !== 'number' || !(width >= 0)) {
    throw invalidOption('width', width, 'a number of columns, or 0 for no limit');
  }
  return width === 0 || oneline ? Infinity : width;
}

function settleIndent(indent: string | number): string {
  if (typeof indent === 'string' && /^(?: +|\t+)$/.test(indent)) return indent;
  if (typeof indent === 'number' && indent >= 1 && indent <= WIDEST_INDENT) {
    return ' '.repeat(indent);
  }
  throw invalidOption('indent', indent, `spaces, tabs, or a number from 1 to ${WIDEST_INDENT}`);
}

function settleQuote(quote: string): Quote {
  if (quote === "'" || quote === 'single') return "'";
  if (quote === '"' || quote === 'double') return '"';
  throw invalidOption('quote', quote, `', ", single or double`);
}

function checkPerLanguage(name: 'setup' | 'teardown', options: RenderOptions): void {
  const given: unknown = options[name];
  const check = (path: string, value: unknown): void => {
    if (!value || typeof value === 'string' || (name === 'setup' && value === true)) return;
    throw invalidOption(path, value, name === 'setup' ? 'code, true or false' : 'code');
  };
  if (!isFields(given)) return check(name, given);
  for (const [id, value] of Object.entries(given)) {
    check(`${name}.${id}`, value);
    if (findTarget(id) || Object.keys(options.sdks ?? {}).includes(id.replace(/^sdk_/, '')))
      continue;
    const ids = allLanguages().map((language) => language.id);
    const message = `The option "${name}" names "${id}", which is no language or target.`;
    throw new SpecsnipError('invalid-option', message + didYouMean(id, ids));
  }
}

function checkResponseOptions({ stream, checkStatus, parseJson }: RenderOptions): void {
  const check = (name: string, value: unknown, expected = 'true or false'): void => {
    if (value !== undefined && typeof value !== 'boolean')
      throw invalidOption(name, value, expected);
  };
  if (stream !== 'auto') check('stream', stream, 'true, false or auto');
  check('checkStatus', checkStatus);
  check('parseJson', parseJson);
}

function settleOutput(
  { response, handling, method }: PreparedRequest,
  options: RenderOptions,
): Output {
  if (options.showResponse === false) return 'nothing';
  const stream = handling?.stream ?? options.stream;
  if (stream === true && method !== 'HEAD') return 'stream';
  switch (response.kind) {
    case 'none':
      return 'status';
    case 'json':
      return (handling?.parseJson ?? options.parseJson) ? 'json' : 'text';
    case 'stream':
      return stream === false ? 'text' : 'stream';
    default:
      return response.kind;
  }
}

/** Throws for a layout option that no snippet could follow. */
export function checkRenderOptions(options: RenderOptions): void {
  settleWidth(options);
  if (options.indent !== undefined) settleIndent(options.indent);
  if (options.quote !== undefined) settleQuote(options.quote);
  checkPerLanguage('setup', options);
  checkPerLanguage('teardown', options);
  checkResponseOptions(options);
}

export function hasDefaultLayout(context: Context, language: Language): boolean {
  return (
    context.width === DEFAULT_WIDTH &&
    context.indent === language.indent &&
    context.quote === language.quote &&
    context.clientOptions === NO_CLIENT_OPTIONS
  );
}

function insertSorted(names: string[], name: string): void {
  if (names.includes(name)) return;
  let index = names.length;
  for (; index > 0 && names[index - 1]! > name; index--) names[index] = names[index - 1]!;
  names[index] = name;
}

/** What a client asks for while it renders. */
export interface Wants {
  readonly imports: string[];
  readonly versions: string[];
}

export function createContext(
  request: PreparedRequest,
  language: Language,
  options: RenderOptions,
  wants: Wants,
): Context & PrintOptions {
  const { response, handling } = request;
  const output = settleOutput(request, options);
  const checkStatus = (handling?.checkStatus ?? options.checkStatus) === true;
  return {
    width: settleWidth(options),
    indent: options.indent === undefined ? language.indent : settleIndent(options.indent),
    quote: options.quote === undefined ? language.quote : settleQuote(options.quote),
    oneline: options.oneline === true,
    statementSeparator: language.statementSeparator,
    showResponse: options.showResponse !== false,
    output,
    saveAs: output === 'file' && response.kind === 'file' ? response.saveAs : undefined,
    checkStatus: checkStatus || output === 'file',
    mustShowErrorBody: checkStatus,
    insecure: options.insecureSkipVerify === true,
    clientOptions: options.clientOptions ?? NO_CLIENT_OPTIONS,
    operation: request.operation,
    use: (name) => insertSorted(wants.imports, name),
    needs: (version) => insertSorted(wants.versions, version),
  };
}
