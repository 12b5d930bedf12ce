import { SpecsnipError } from '../../base/diagnostics';
import { asFields, type Fields, isFields, looseText } from '../../base/read';
import type { HarEntry, HarLog, HarPair } from '../har/types';

/** A body that the trace keeps in a file, or its text. */
type TraceBody = { text: string } | { _fileName: string };

const LAST_DATE = 8.64e15;

function invalidTrace(pointer: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-trace', `Invalid trace at ${pointer}: ${problem}`, pointer);
}

/** One `Name: value` per line. A request or status line among them has no such form. */
function readHeaders(block: unknown): HarPair[] {
  return looseText(block)
    .split(/\r\n?|\n/)
    .flatMap((line) => {
      const [, name, value = ''] = /^\s*(:?[^\s:]+)\s*:(.*)$/s.exec(line) ?? [];
      return name ? { name, value: value.trim() } : [];
    });
}

function contentType(headers: HarPair[]): string {
  return headers.find(({ name }) => name.toLowerCase() === 'content-type')?.value ?? '';
}

function readBody(chunks: unknown, path: unknown): TraceBody | undefined {
  const text = Array.isArray(chunks) ? chunks.map(looseText).join('') : looseText(chunks);
  if (text !== '') return { text };
  return path ? { _fileName: looseText(path) } : undefined;
}

/** Loggers write nothing, null or 0 for a moment that never came. */
function readMoment(value: unknown): number | undefined {
  const moment = Number(looseText(value));
  return moment > 0 && moment < LAST_DATE ? moment : undefined;
}

function readTimes(record: Fields): Partial<HarEntry> {
  const start = readMoment(record.startRequestTimestamp);
  if (start === undefined) return {};
  const ended = readMoment(record.endResponseTimestamp);
  const begin = Math.max(start, readMoment(record.beginResponseTimestamp) ?? ended ?? start);
  const end = Math.max(begin, ended ?? begin);
  return {
    startedDateTime: new Date(start).toISOString(),
    time: end - start,
    timings: { send: 0, wait: begin - start, receive: end - begin },
  };
}

function toEntry(record: Fields): HarEntry {
  const sent = readHeaders(record.requestHeaders);
  const received = readHeaders(record.responseHeaders);
  const requestBody = readBody(record.requestBodyChunks, record.requestBodyPath);
  const responseBody = readBody(record.responseBodyChunks, record.responseBodyPath);
  return {
    ...readTimes(record),
    request: {
      method: looseText(record.method) || 'GET',
      url: looseText(record.uri),
      headers: sent,
      ...(requestBody && { postData: { mimeType: contentType(sent), ...requestBody } }),
    },
    response: {
      status: Number(looseText(record.statusCode)) || 0,
      statusText: looseText(record.statusMessage),
      headers: received,
      content: { mimeType: contentType(received), ...responseBody },
    },
    ...(record.id != null && { _id: looseText(record.id) }),
    ...(record.threadId != null && { _threadId: looseText(record.threadId) }),
  };
}

export function isTrace(data: unknown): boolean {
  const records = isFields(data) ? data.requests : data;
  if (!Array.isArray(records)) return false;
  const hasUri = (record: unknown): boolean => typeof asFields(record).uri === 'string';
  return records.some(hasUri) || asFields(data).requests_data_path !== undefined;
}

/** A trace as a HAR log. A record that is not an object stays in its place, as an empty entry. */
export function traceToHar(trace: unknown): HarLog {
  const records = isFields(trace) ? trace.requests : trace;
  if (!Array.isArray(records)) throw invalidTrace('/requests', 'expected a list of records.');
  const entries = records.map((record: unknown) => toEntry(isFields(record) ? record : {}));
  const folder = isFields(trace) ? looseText(trace.requests_data_path) : '';
  return { log: { version: '1.2', entries, ...(folder && { _bodyFolder: folder }) } };
}
