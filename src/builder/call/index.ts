import type { HttpRequest } from '../../request/model';
import type { Arguments, Declaration, OperationCall } from '../../request/operation';
import type { Scope } from '../scope';
import type { Ingredients } from '../variant';
import { argumentsOf } from './arguments';
import { declarationOf } from './declaration';

/** Few clients read the arguments or the declaration, so each is worked out at its first use. */
class LazyCall implements OperationCall {
  // An own member, so that copies have it. A getter in an object literal takes thrice the time.
  static readonly #ARGUMENTS: PropertyDescriptor = {
    enumerable: true,
    get(this: LazyCall) {
      return (this.#arguments ??= this.#readArguments());
    },
  };

  readonly operationId: string | undefined;
  readonly method: string;
  readonly path: string;
  readonly tags: readonly string[];
  declare readonly arguments: Arguments;
  readonly declaration: () => Declaration;
  readonly #readArguments: () => Arguments;
  #arguments: Arguments | undefined;

  constructor(scope: Scope, ingredients: Ingredients, request: () => HttpRequest) {
    const { operationId, method, path, tags } = scope.operation;
    let declared: Declaration | undefined;
    this.operationId = operationId;
    this.method = method;
    this.path = path;
    this.tags = tags;
    this.declaration = () => (declared ??= declarationOf(scope, ingredients));
    this.#readArguments = () => argumentsOf(scope, ingredients, request());
    Object.defineProperty(this, 'arguments', LazyCall.#ARGUMENTS);
  }
}

export function operationCall(
  scope: Scope,
  ingredients: Ingredients,
  request: () => HttpRequest,
): OperationCall {
  return new LazyCall(scope, ingredients, request);
}
