import type { PrintOptions } from '../code/print';
import { SpecsnipError } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import { isFields, NO_FIELDS } from '../base/read';
import type { PreparedRequest } from '../request/prepare';
import { findTarget, languageIds } from './registry';
import type { Context, Language, Output, Quote, RenderOptions } from './types';

const DEFAULT_WIDTH = 80;
const WIDEST_INDENT = 16;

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
  if (given === undefined) return;
  const check = (path: string, value: unknown): void => {
    if (!value || typeof value === 'string' || (name === 'setup' && value === true)) return;
    throw invalidOption(path, value, name === 'setup' ? 'code, true or false' : 'code');
  };
  if (!isFields(given)) return check(name, given);
  for (const [id, value] of Object.entries(given)) {
    check(`${name}.${id}`, value);
    if (findTarget(id) || Object.keys(options.sdks ?? {}).includes(id.replace(/^sdk_/, '')))
      continue;
    const message = `The option "${name}" names "${id}", which is no language or target.`;
    throw new SpecsnipError('invalid-option', message + didYouMean(id, languageIds()));
  }
}

function checkSwitch(name: string, value: unknown, expected = 'true or false'): void {
  if (value !== undefined && typeof value !== 'boolean') throw invalidOption(name, value, expected);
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
  if (options.stream !== 'auto') checkSwitch('stream', options.stream, 'true, false or auto');
  checkSwitch('checkStatus', options.checkStatus);
  checkSwitch('parseJson', options.parseJson);
}

export function hasDefaultLayout(context: Context, language: Language): boolean {
  return (
    context.width === DEFAULT_WIDTH &&
    context.indent === language.indent &&
    context.quote === language.quote &&
    context.clientOptions === NO_FIELDS
  );
}

/** What a client asks for while it renders, with repeats. */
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
    clientOptions: options.clientOptions ?? NO_FIELDS,
    operation: request.operation,
    use: (name) => void wants.imports.push(name),
    needs: (version) => void wants.versions.push(version),
  };
}
