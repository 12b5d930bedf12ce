import { percentDecode } from '../../base/bytes';
import { type Operation, operationName } from '../../openapi';
import { wellFormed } from '../../request/text';
import type { Listed } from './catalogue';

/** What follows the `#` in a link to the operation. */
export function anchorOf(operation: Operation): string {
  return encodeURI(wellFormed(operation.operationId ?? operationName(operation)));
}

/** What the page's address names after its `#`; `id` is absent when no operation is called so. */
export function addressed(listed: readonly Listed[]): { name: string; id?: number } | undefined {
  const written = location.hash.slice(1);
  const name = percentDecode(written) ?? written;
  if (name === '') return undefined;
  const found =
    listed.find(({ operation }) => operation.operationId === name) ??
    listed.find(({ operation }) => operationName(operation) === name);
  return { name, id: found?.id };
}
