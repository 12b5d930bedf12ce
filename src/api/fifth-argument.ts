import type { RenderOptions } from '../clients/types';
import type { Document, Operation } from '../openapi';
import { isRequestOption, parameterNames } from '../builder';
import { type Fields, isFields } from '../base/read';

import type { Warn } from '../base/diagnostics';
import { misspeltOptions } from './option-names';
import type { SnippetOptions } from './types';

const RENDER_OPTIONS: Record<keyof RenderOptions, true> = {
  width: true,
  indent: true,
  quote: true,
  oneline: true,
  setup: true,
  teardown: true,
  showResponse: true,
  insecureSkipVerify: true,
  clientOptions: true,
  sdks: true,
  stream: true,
  checkStatus: true,
  parseJson: true,
};

/** The first release read these names as values, so they are options only with a fitting value. */
const LATER_OPTIONS = new Map<string, (value: unknown) => boolean>([
  ['stream', (value) => typeof value === 'boolean' || value === 'auto'],
  ['checkStatus', (value) => typeof value === 'boolean'],
  ['parseJson', (value) => typeof value === 'boolean'],
  ['webhooks', (value) => typeof value === 'boolean'],
  ['properties', (value) => /^(?:typical|required|examples|all)$/.test(String(value))],
  ['tokenSample', (value) => typeof value === 'boolean'],
  ['omit', Array.isArray],
  ['ignoreWarnings', Array.isArray],
  ['files', isFields],
  ['fromEnv', isFields],
  ['variants', isFields],
  ['sdks', isFields],
]);

function isOptionWith(name: string, value: unknown): boolean {
  if (value !== undefined && LATER_OPTIONS.get(name)?.(value) === false) return false;
  return isRequestOption(name) || Object.hasOwn(RENDER_OPTIONS, name);
}

function withValues(options: SnippetOptions, values: Fields | null | undefined): SnippetOptions {
  return { ...options, values: { ...options.values, ...values } };
}

/**
 * openapi-snippet's callers pass parameter values where ours pass options. A key is an option
 * when all the keys have an option's name and the operation has no parameter called so.
 */
export function settleArguments(
  doc: Document,
  operation: Operation,
  fifth: Fields | SnippetOptions | null | undefined,
  sixth: SnippetOptions | undefined,
  warn: Warn,
): SnippetOptions {
  if (fifth == null) return sixth ?? {};
  // The check of the options will say what is wrong with it.
  if (!isFields(fifth)) return fifth as SnippetOptions;
  if (sixth) return withValues(sixth, fifth);
  const keys = Object.keys(fifth);
  const isOption = (key: string): boolean => isOptionWith(key, fifth[key]);
  const names = parameterNames(doc, operation);
  const saysOptions = isFields(fifth.values) || typeof fifth.onWarning === 'function';
  if (saysOptions && !names.includes('values')) return fifth;
  const stray = keys.find((key) => !isOption(key));
  if (stray !== undefined) {
    const undeclared = keys.filter((key) => !names.includes(key));
    const slips = misspeltOptions(Object.fromEntries(undeclared.map((key) => [key, true])));
    const hint = slips.map(({ message }) => ` ${message}`).join('');
    const lost = undeclared.filter(isOption);
    for (const key of lost) {
      const message = `"${key}" was read as a value, because "${stray}" beside it is no option.`;
      warn({ code: 'ignored-option', message: message + hint });
    }
    if (lost.length === 0) slips.forEach(warn);
    return { values: fifth };
  }
  const pick = (isValue: boolean): Fields =>
    Object.fromEntries(Object.entries(fifth).filter(([key]) => names.includes(key) === isValue));
  return withValues(pick(false), pick(true));
}
