import type { FakerCall, FakerScope } from '../faker';

/** A plain value, a list (one is picked) or a function (it is called), nested to any depth. */
export type Lazy<T> = T | Iterable<Lazy<T>> | (() => Lazy<T>);

export type SpecValue = string | number | bigint | boolean | null | object;
export type SpecType = string | StringConstructor | NumberConstructor | BooleanConstructor;

/** How to make a parameter's name and value. The first of `value`, `values`, `faker`, `type` wins. */
export interface ParameterSpec {
  name?: Lazy<string | number>;
  /** Like `name`; a string may be `'module::export'`. */
  names?: Lazy<string | number>;
  value?: Lazy<SpecValue>;
  /** Like `value`; a string may be `'module::export'`. */
  values?: Lazy<SpecValue>;
  /** A method's path (`'internet.email'`), `'module::export'`, or a function that gets faker. */
  faker?: string | FakerCall;
  /** `str`, `int`, `float`, `bool`, `uuid`, `id` or `random`. */
  type?: Lazy<SpecType>;
  /** What `random` picks from. */
  types?: Lazy<SpecType>;
  min?: number;
  max?: number;
  /** The decimal places of a `float`. */
  round?: number;
  /** Lets a `bool` be null. */
  null?: boolean;
}

export interface SpecScope extends FakerScope {
  /** Loads `'module::export'`. Only a spec that was written in code gets one. */
  readonly load?: (module: string, name: string) => unknown;
}
