import type { Document, Operation } from '../openapi';
import { parameterNames } from '../builder';
import { type Fields, isFields } from '../base/read';
import type { Warn } from '../base/diagnostics';
import { misspeltOptions } from '../options/check';
import { hasScope } from '../options/table';
import { SNIPPET_SCOPES } from '../options/types';
import type { SnippetOptions } from './types';

/** These say which operations may be prerequisites. Without those, they are common parameters. */
const CHOOSES = /^(?:filter|include|exclude|includeInternal)$/;

function isOption(name: string): boolean {
  return name === 'onWarning' || hasScope(name, SNIPPET_SCOPES);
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
  const names = parameterNames(doc, operation);
  const saysOptions = isFields(fifth.values) || typeof fifth.onWarning === 'function';
  if (saysOptions && !names.includes('values')) return fifth;
  const stray = keys.find((key) => !isOption(key) && !(fifth.prerequisites && CHOOSES.test(key)));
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
