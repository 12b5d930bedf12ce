import type { Warn } from '../base/diagnostics';
import { asFields } from '../base/read';
import { parseText } from '../source/parse-text';
import { HAR_LOG, HAR_REQUEST, harItems } from './har/items';
import { isTrace, traceToHar } from './trace';
import type { RequestFormat } from './types';

/** A trace is read as the HAR that it becomes, whose pointers lead to no place in its file. */
const TRACE: RequestFormat = {
  name: 'a trace',
  recognises: isTrace,
  open: (data, options) => ({
    ...harItems(traceToHar(data), options),
    placeOf: (pointer) => ({ pointer, position: null }),
  }),
};

/** Every input but an OpenAPI document. The first that recognises a file reads it. */
export const REQUEST_FORMATS: readonly RequestFormat[] = [HAR_LOG, TRACE, HAR_REQUEST];

export function formatOf(data: unknown): RequestFormat | undefined {
  const { openapi, swagger } = asFields(data);
  if ((openapi ?? swagger) != null) return undefined;
  return REQUEST_FORMATS.find((format) => format.recognises(data));
}

/** The text of any input as plain data. */
export function parseInput(text: string, name: string, warn?: Warn): unknown {
  for (const { fromText } of REQUEST_FORMATS) {
    const data = fromText?.(text, name);
    if (data) return data;
  }
  return parseText(text, name, warn);
}
