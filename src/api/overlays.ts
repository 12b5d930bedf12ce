import { openApiDocuments } from '../openapi/arazzo';
import { documentOrigin } from '../openapi/load/origin';
import type { LoadOptions } from '../openapi/load/types';
import type { Document } from '../openapi/types';
import { invalidOption } from '../options/check';

/** Only a loader applies overlays. Other functions accept those that it has applied. */
export function assertOverlaid(doc: Document, options: object | undefined): void {
  const { overlays } = (options ?? {}) as LoadOptions;
  if (!overlays?.length) return;
  if (openApiDocuments(doc).every((each) => documentOrigin(each)?.overlays)) return;
  throw invalidOption(
    'overlays',
    'is applied by loadDocument and loadInput, and this document was not loaded with it.',
  );
}
