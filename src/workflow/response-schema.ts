// What the document says about a value in an operation's success response.
import type { Document, Operation } from '../openapi/types';
import type { JsonPath } from '../request/text';
import { responseContent, readerOf } from '../resources/contents';
import { shownAt } from '../resources/shapes';
import type { FlatSchema } from '../schema';

export function responseSchemaAt(
  doc: Document,
  operation: Operation,
  path: JsonPath,
): FlatSchema | undefined {
  return shownAt(responseContent(readerOf(doc, operation)), path.map(String))?.schema?.flat;
}
