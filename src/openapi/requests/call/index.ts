import type { HttpRequest } from '../../../request/model';
import type { Arguments, Declaration, OperationCall } from '../../../request/operation';
import type { Scope } from '../scope';
import type { Ingredients } from '../variant';
import { argumentsOf } from './arguments';
import { declarationOf } from './declaration';

/** Few clients read the arguments or the declaration, so each is worked out at its first use. */
export function operationCall(
  scope: Scope,
  ingredients: Ingredients,
  request: () => HttpRequest,
): OperationCall {
  const { operationId, method, path, tags } = scope.operation;
  let given: Arguments | undefined;
  let declared: Declaration | undefined;
  return {
    operationId,
    method,
    path,
    tags,
    get arguments() {
      return (given ??= argumentsOf(scope, ingredients, request()));
    },
    declaration: () => (declared ??= declarationOf(scope, ingredients)),
  };
}
