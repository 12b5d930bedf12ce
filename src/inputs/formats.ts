import type { Warn } from '../base/diagnostics';
import { asFields } from '../base/read';
import { hidesCredentials, wantsMasking } from '../request/mask/options';
import { parseText } from '../source/parse-text';
import { completeHar } from './har/complete';
import { HAR_LOG, HAR_REQUEST, harItems } from './har/items';
import { masking } from './masking';
import { refuseBruText } from './other-tools';
import { isTrace, traceToHar } from './trace';
import type { RequestFormat } from './types';
import { CURL, HTTP_FILE, POSTMAN } from './written-formats';

/** A trace is read as the HAR that it becomes, whose pointers lead to no place in its file. */
const TRACE: RequestFormat = {
  name: 'a trace',
  recognises: isTrace,
  open: (data, options) => ({
    ...harItems(completeHar(traceToHar(data)), options),
    placeOf: (pointer) => ({ pointer, position: null }),
  }),
};

/** Every input but an OpenAPI document. The first that recognises a file reads it. */
export const REQUEST_FORMATS: readonly RequestFormat[] = [
  HAR_LOG,
  TRACE,
  HAR_REQUEST,
  POSTMAN,
  HTTP_FILE,
  CURL,
];

/**
 * Adds masking to a format, so that no reader has to. A lone request is masked only when that is
 * asked for.
 */
function withMasking(format: RequestFormat): RequestFormat {
  return {
    ...format,
    open(data, given, use) {
      const isUnasked = given.maskCredentials === undefined && !hidesCredentials(given);
      const isExact = isUnasked && use === 'snippets' && format.isLoneRequest?.(data, given);
      const options = { ...given, maskCredentials: given.maskCredentials ?? !isExact };
      return wantsMasking(options)
        ? masking().openMasked((each) => format.open(data, each), options)
        : format.open(data, options);
    },
  };
}

export function formatOf(data: unknown): RequestFormat | undefined {
  const { openapi, swagger } = asFields(data);
  if ((openapi ?? swagger) != null) return undefined;
  const format = REQUEST_FORMATS.find((each) => each.recognises(data));
  return format && withMasking(format);
}

/** The text of any input as plain data. */
export function parseInput(text: string, name: string, warn?: Warn): unknown {
  for (const { fromText } of REQUEST_FORMATS) {
    const data = fromText?.(text, name);
    if (data) return data;
  }
  refuseBruText(text, name);
  return parseText(text, name, warn);
}
