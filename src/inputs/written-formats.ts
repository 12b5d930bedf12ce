// The formats in which people write requests out. Each reader loads when its format is met.
import { asFields, asText, isFields } from '../base/read';
import { isCurlText } from './curl/detect';
import type { CurlOptions } from './curl/read.lazy';
import { isHttpFileText } from './http-file/detect';
import type { ReadFile, ReadRequest } from './shared/written';
import type { RequestFileOptions, RequestFormat, RequestList } from './types';

function toList(file: ReadFile): RequestList {
  const items = require('./written-items.lazy') as typeof import('./written-items.lazy');
  return items.toRequestList(file);
}

/** A text as plain data, which can be passed to every output and posted to a worker. */
function textFormat(
  id: string,
  name: string,
  isText: (text: string) => boolean,
  read: (text: string, fileName: string, options: RequestFileOptions) => ReadRequest[],
): RequestFormat {
  return {
    name,
    fromText: (text, fileName) => (isText(text) ? { specsnip: id, fileName, text } : undefined),
    recognises: (data) => asFields(data).specsnip === id && typeof asFields(data).text === 'string',
    open(data, options) {
      const { text, fileName } = asFields(data);
      return toList({ requests: read(text as string, asText(fileName) ?? '', options) });
    },
  };
}

function readCurl(text: string, options: CurlOptions): ReadRequest[] {
  const curl = require('./curl/read.lazy') as typeof import('./curl/read.lazy');
  return curl.readCurl(text, options);
}

export const CURL: RequestFormat = {
  ...textFormat('curl', 'a curl command', isCurlText, (text, fileName, { environment }) =>
    readCurl(text, { fileName, environment }),
  ),
  isLoneRequest: (data, options) =>
    CURL.open(data, { ...options, onWarning: undefined }).items.length === 1,
};

export const HTTP_FILE = textFormat('http', 'a .http file', isHttpFileText, (text, _, options) => {
  const http = require('./http-file/read.lazy') as typeof import('./http-file/read.lazy');
  return http.readHttpFile(text, {
    environment: options.environment,
    readCommand: (command, markers) => readCurl(command, { markers }),
  });
});

function isCollection(data: unknown): boolean {
  const { info, item } = asFields(data);
  return Array.isArray(item) && (isFields(info) || item.some((each) => asFields(each).request));
}

export const POSTMAN: RequestFormat = {
  name: 'a Postman collection',
  // Postman's API wraps it.
  recognises: (data) => isCollection(data) || isCollection(asFields(data).collection),
  open(data, { environment, onWarning }) {
    const postman = require('./postman/read.lazy') as typeof import('./postman/read.lazy');
    return toList(postman.readCollection(data, environment, onWarning));
  },
};
