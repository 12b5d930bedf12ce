import { errorMessage, SpecsnipError, type Warn, type Warning } from '../base/diagnostics';
import type { Json } from '../base/json';
import { isMarkedHidden } from '../openapi/hidden/marks';
import { HiddenProperties } from '../openapi/hidden/properties';
import type { Audience } from '../request/item';
import type { Text } from '../request/text';
import type { SampleContext } from '../values';
import { asFields, asText, type Fields, NO_FIELDS } from '../base/read';
import { exact } from '../base/spellings';
import { Resolver } from '../openapi/resolver';
import type { Document, Operation, ValueLocation } from '../openapi/types';
import { layOver, overridesFor } from './operation-options';
import type { MissingValue, OperationOptions, RequestOptions, UsedValue } from './types';
import type { BuildContext } from './context';
import type { OwnSample } from './sources/own-sample';

/** By value key, or `credential.` and a scheme's name: what the snippet reads when it runs. */
export type Variables = Readonly<Record<string, Text>>;

export interface Purpose {
  /** They win over the options, and are sent also where the document does not declare them. */
  readonly variables?: Variables;
  /** The options of one of the operation's `variants`. */
  readonly variant?: OperationOptions;
  /** The default is a listing. */
  readonly audience?: Audience;
  /** The call is about this one operation, so all of the caller's values are meant for it. */
  readonly isAlone?: boolean;
  /** The request is to be sent, so no placeholder stands for a credential. */
  readonly readsEnvironment?: boolean;
  /** Only when the caller asked which values were used. */
  readonly trace?: Trace;
}

/** Everything that building one operation's requests shares. */
export interface Scope extends Purpose {
  readonly doc: Document;
  readonly operation: Operation;
  readonly context: BuildContext;
  /** The general options, with this operation's overrides laid over them. */
  readonly options: RequestOptions;
  /** What the caller said about this operation in particular. */
  readonly overrides: OperationOptions;
  readonly values: Fields;
  /** The request is for an output that leaves out what is marked as internal. */
  readonly hidesMarked: boolean;
  /** Those of the purpose, laid over those of `fromEnv`. */
  readonly variables: Variables | undefined;
  /** Those of the purpose alone. */
  readonly ownVariables: Variables | undefined;
  readonly resolver: Resolver;
  readonly sampling: SampleContext;
  readonly warnings: Warning[];
  readonly warn: Warn;
  /** The identities of the optional parameters that the call needs. */
  readonly expected: Set<string>;
  /** The author's curl sample, once it has been read. */
  curlSample: OwnSample | null | undefined;
}

export interface Trace {
  readonly used: UsedValue[];
  /** The value of the last body that was built, before it was spelled in its media type. */
  body?: Json;
}

/** Several media types meet the same defect, which is worth one warning. */
function collectInto(warnings: Warning[], context: BuildContext): Warn {
  return (warning) => {
    context.warned++;
    const { message, pointer } = warning;
    if (warnings.some((seen) => seen.pointer === pointer && seen.message === message)) return;
    warnings.push(warning);
  };
}

function fromEnvironment(names: Readonly<Record<string, string>>): Variables {
  const named = Object.entries(names).filter(([key, env]) => env !== undefined && key !== 'server');
  return Object.fromEntries(named.map(([key, env]) => [key, [{ env }]]));
}

export function createScope(
  context: BuildContext,
  operation: Operation,
  { audience, isAlone, trace, variant, readsEnvironment, variables }: Purpose = {},
): Scope {
  const { doc, options: general } = context;
  const overrides = layOver(overridesFor(operation, general), variant);
  const options = overrides === NO_FIELDS ? general : layOver(general, overrides);
  const warnings: Warning[] = [];
  const warn = collectInto(warnings, context);
  const resolver = new Resolver(doc, warn);
  const sampling: SampleContext = {
    resolve: resolver.resolve,
    resolveDynamic: resolver.resolveDynamic,
    nameOf: context.nameOf,
    isHidden: (branch) => new HiddenProperties(resolver).isMarked(branch),
    seed: options.seed,
    locale: options.locale,
    apiVersion: asText(exact(asFields(doc.info)).version),
    warn,
    properties: options.properties,
  };
  const values = options.values ?? NO_FIELDS;
  return {
    doc,
    operation,
    context,
    options,
    overrides,
    values,
    variables: options.fromEnv ? { ...fromEnvironment(options.fromEnv), ...variables } : variables,
    ownVariables: variables,
    resolver,
    sampling,
    warnings,
    warn,
    expected: new Set(),
    curlSample: undefined,
    audience,
    // The outputs pass on their own options with those of the requests.
    hidesMarked:
      audience === 'published' && !(general as { includeInternal?: boolean }).includeInternal,
    variant,
    isAlone,
    readsEnvironment,
    trace,
  };
}

/**
 * Does work that depends only on the document and the general options once for all operations.
 * Work that warns is done again, since each operation must have the warning.
 */
export function oncePerCall<Value>(scope: Scope, name: string, work: () => Value): Value {
  const { context, overrides, trace, ownVariables, hidesMarked } = scope;
  if (overrides !== NO_FIELDS || trace || ownVariables) return work();
  const key = hidesMarked ? `public ${name}` : name;
  if (context.results.has(key)) return context.results.get(key) as Value;
  const { warned } = context;
  const value = work();
  if (context.warned === warned) context.results.set(key, value);
  return value;
}

export function missingAt({ options: { missing } }: Scope, location: ValueLocation): MissingValue {
  return (typeof missing === 'string' ? missing : missing?.[location]) ?? 'fake';
}

/**
 * Turns an error that the document caused into a warning. The caller's own mistakes are thrown
 * again.
 */
export function warnOfError(scope: Scope, error: unknown, warning: Required<Warning>): void {
  if (error instanceof SpecsnipError && error.code === 'invalid-option') throw error;
  scope.warn({ ...warning, message: `${warning.message}: ${errorMessage(error)}` });
}

/** The alternatives to choose from: hidden ones come last, and are left out of what is published. */
export function visibleFirst<T>(
  scope: Scope,
  all: readonly T[],
  nodeOf: (each: T) => Fields,
): readonly T[] {
  const isHidden = (each: T): boolean => isMarkedHidden(nodeOf(each));
  if (!all.some(isHidden)) return all;
  const visible = all.filter((each) => !isHidden(each));
  return scope.hidesMarked ? visible : [...visible, ...all.filter(isHidden)];
}
