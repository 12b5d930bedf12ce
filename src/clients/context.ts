import type { PrintOptions } from '../code/print';
import { didYouMean } from '../base/nearest';
import { isFields, NO_FIELDS } from '../base/read';
import { checkOptionTypes, invalidOption } from '../options/check';
import { LAYOUT_OPTIONS } from '../options/topics/layout';
import type { PreparedRequest } from '../request/prepare';
import { findTarget, languageIds } from './registry';
import type { Context, Language, Output, Quote, RenderOptions } from './types';

const DEFAULT_WIDTH = LAYOUT_OPTIONS.width.default;

function settleWidth({ width = DEFAULT_WIDTH, oneline }: RenderOptions): number {
  return width === 0 || oneline ? Infinity : width;
}

function settleIndent(indent: string | number): string {
  return typeof indent === 'number' ? ' '.repeat(indent) : indent;
}

function settleQuote(quote: string): Quote {
  return quote === "'" || quote === 'single' ? "'" : '"';
}

function checkLanguageKeys(name: 'setup' | 'teardown', options: RenderOptions): void {
  const given: unknown = options[name];
  for (const id of isFields(given) ? Object.keys(given) : []) {
    if (findTarget(id) || Object.hasOwn(options.sdks ?? {}, id.replace(/^sdk_/, ''))) continue;
    const hint = didYouMean(id, languageIds());
    throw invalidOption(name, `names "${id}", which is no language or target.${hint}`);
  }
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

/** Throws for an option that no snippet could follow. */
export function checkRenderOptions(options: RenderOptions): void {
  checkOptionTypes(options);
  checkLanguageKeys('setup', options);
  checkLanguageKeys('teardown', options);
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
