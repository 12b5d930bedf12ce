import type { PrintOptions } from '../code/print';
import { SpecsnipError } from '../base/diagnostics';
import type { Context, Language, Quote, RenderOptions } from './types';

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

/** Throws for a layout option that no snippet could follow. */
export function checkRenderOptions(options: RenderOptions): void {
  settleWidth(options);
  if (options.indent !== undefined) settleIndent(options.indent);
  if (options.quote !== undefined) settleQuote(options.quote);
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

export function createContext(
  language: Language,
  options: RenderOptions,
  used: string[],
): Context & PrintOptions {
  return {
    width: settleWidth(options),
    indent: options.indent === undefined ? language.indent : settleIndent(options.indent),
    quote: options.quote === undefined ? language.quote : settleQuote(options.quote),
    oneline: options.oneline === true,
    statementSeparator: language.statementSeparator,
    showResponse: options.showResponse !== false,
    insecure: options.insecureSkipVerify === true,
    clientOptions: options.clientOptions ?? NO_CLIENT_OPTIONS,
    use: (name) => insertSorted(used, name),
  };
}
