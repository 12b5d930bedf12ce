import { type Operation, operationName } from '../../openapi';
import { percentDecode } from '../../base/bytes';
import type { Listed } from './catalogue';

function anchorOf(operation: Operation): string {
  return operation.operationId ?? operationName(operation);
}

/** The operation that the page's address names after its `#`. */
export function addressed(listed: readonly Listed[]): number | undefined {
  const wanted = percentDecode(location.hash.slice(1));
  return listed.find(({ operation }) => anchorOf(operation) === wanted)?.id;
}

/** Makes the page's address a link to this operation. */
export function showInAddress(operation: Operation): void {
  try {
    history.replaceState(null, '', `#${encodeURI(anchorOf(operation))}`);
  } catch {
    // A sandboxed frame has no address to change, and Safari limits how often it changes.
  }
}
