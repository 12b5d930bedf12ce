import type { Layout } from '../../code/layout';
import { paragraphs } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { decodesResponse } from '../shared/encodings';
import { findHeader } from '../shared/pairs';
import type { Context } from '../types';
import * as clj from './syntax';

function givesStream(request: PreparedRequest, context: Context): boolean {
  return context.output === 'stream' || decodesResponse(request, context);
}

export function responseOptions(request: PreparedRequest, context: Context): clj.Entry[] {
  return [
    [':as', givesStream(request, context) ? ':stream' : context.saveAs && ':byte-array'],
    // To decode a response, clj-http would add its own encodings to the header.
    [':decompress-body', findHeader(request, 'accept-encoding') !== undefined && 'false'],
    [':throw-exceptions', 'false'],
  ];
}

const GUNZIP = [
  '(def content',
  '  (if (= "gzip" (get-in response [:headers "Content-Encoding"]))',
  '    (java.util.zip.GZIPInputStream. (:body response))',
  '    (:body response)))',
];

function show(content: string, text: string, context: Context): string[] {
  switch (context.output) {
    case 'nothing':
      return [];
    case 'status':
      return [`(println (:status response) (str ${text}))`];
    case 'text':
      return [`(println ${text})`];
    case 'json':
      context.use(clj.CHESHIRE);
      context.use('clojure.pprint :refer [pprint]');
      return [`(pprint (json/parse-string ${text} true))`];
    case 'stream':
      context.use('clojure.java.io :as io');
      return [`(with-open [reader (io/reader ${content})]`, '  (run! println (line-seq reader)))'];
    case 'file':
      return [`(io/copy ${content} ${clj.io('file', context.saveAs!, context)})`];
  }
}

export function showResponse(request: PreparedRequest, context: Context): Layout {
  const decodes = decodesResponse(request, context);
  const content = decodes ? 'content' : '(:body response)';
  const text =
    givesStream(request, context) || context.saveAs ? `(some-> ${content} slurp)` : content;
  const check = [
    '(when-not (client/success? response)',
    `  (throw (ex-info (str (:status response) " " ${text}) {})))`,
  ];
  return paragraphs(
    decodes && clj.rows(GUNZIP, context),
    context.checkStatus && clj.rows(check, context),
    clj.rows(show(content, text, context), context),
  );
}
