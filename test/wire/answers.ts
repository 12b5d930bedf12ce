// What the servers of a case answer.
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { printed } from '../support/toolchain';
import type { WireCase } from './case';
import { DIGEST_CHALLENGE } from './compare';
import { type Arrival, headerValues, type Reply } from './recorder';

export const RESPONSE_MARK = 'pong-4217';
export const ERROR_MARK = 'denied-9353';
export const BINARY_RESPONSE = Buffer.from([0x50, 0x4b, 0, 0xff, 0xc3, 0x28, 13, 10, 0x80, 10]);
export const MOVED = '/moved?sig=a%2Fb';

/** One stream of events, and which of them the snippet printed too late. */
export interface Feed {
  marks: string[];
  events: string[];
  late: string[];
  /** How long to wait for each, in milliseconds. */
  wait: number;
}

let feeds = 0;

export function createFeed({ answer }: WireCase): Feed | undefined {
  const events = answer?.events?.(`event${++feeds}`);
  return (
    events && {
      events,
      marks: events.map((each) => /event\d+-\d/.exec(each)[0]),
      late: [],
      wait: 15_000,
    }
  );
}

/** To the client it is endless: it goes on only when the last event came out of the pipe. */
async function* flow({ events, marks, late, wait }: Feed) {
  for (const [index, event] of events.entries()) {
    const seen = printed(marks[index], late.length > 0 ? 0 : wait);
    const bytes = Buffer.from(event);
    // A character may be cut in two on its way.
    const cut = bytes.indexOf('世') + 1;
    if (cut > 0) {
      yield bytes.subarray(0, cut);
      await sleep(30);
    }
    yield bytes.subarray(cut);
    if (!(await seen)) late.push(marks[index]);
  }
}

export interface Script {
  wireCase: WireCase;
  feed?: Feed;
  /** How long a slow answer takes, in milliseconds. */
  delay: number;
}

/** The answer at the end of any redirect. */
export function finalReply({ wireCase: { request, answer = {} }, feed, delay }: Script): Reply {
  const savesFile = request.response?.kind === 'file' && answer.body === undefined;
  const {
    status = '200 OK',
    type = savesFile ? 'application/octet-stream' : 'application/json',
    body = savesFile ? BINARY_RESPONSE : `{"answer":"${RESPONSE_MARK}"}`,
  } = answer;
  return {
    status,
    headers: {
      ...(body !== '' && { 'Content-Type': type }),
      ...(answer.gzip && { 'Content-Encoding': 'gzip' }),
      ...answer.headers,
    },
    body: answer.gzip ? gzipSync(body) : body,
    chunks: feed && flow(feed),
    framing: answer.framing,
    delay: answer.slow ? delay : 0,
  };
}

export function staysOnHost({ answer }: WireCase) {
  return answer?.redirect === 'same-host' || answer?.redirect === 'relative';
}

export function firstReply(script: Script, arrival: Arrival, otherPort?: number): Reply {
  const { request, answer } = script.wireCase;
  const other = arrival.method === 'GET' ? '302 Found' : '303 See Other';
  const status = request.redirect?.repeatsRequest ? '307 Temporary Redirect' : other;
  if (otherPort !== undefined) {
    return { status, headers: { Location: `http://localhost:${otherPort}${MOVED}` } };
  }
  if (staysOnHost(script.wireCase) && !arrival.target.includes('moved')) {
    const root = answer.redirect === 'relative' ? '' : '/';
    return { status, headers: { Location: `${root}files${MOVED}` } };
  }
  const answered = headerValues(arrival, 'authorization').join().startsWith('Digest ');
  if (request.auth?.scheme === 'digest' && !answered) {
    return { status: '401 Unauthorized', headers: { 'WWW-Authenticate': DIGEST_CHALLENGE } };
  }
  return finalReply(script);
}
