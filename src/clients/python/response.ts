// What a snippet does with the response, in each library's own words.
import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { Context } from '../types';
import * as py from './syntax';

/** Expressions. */
export interface ResponseCode {
  readonly status: string;
  readonly text: string;
  readonly json: string;
  readonly bytes: string;
  /** The loop's header, which names each `line`, and the arguments that print one. */
  readonly lines: readonly [header: string, printed: string];
  /** The library has `raise_for_status`, which names the status but not the body. */
  readonly raises?: boolean;
  /** Holds when a download broke off, for a library that may not raise an error then. */
  readonly isCutOff?: string;
}

/** A line that comes as bytes with its line end. */
export function rawLine(context: Context): string {
  return `line.decode(), end=${py.string('', context)}`;
}

export function exit(message: string, context: Context): string {
  return `raise SystemExit(f${py.string(message, context)})`;
}

function statusCheck({ status, text, raises }: ResponseCode, context: Context): Optional {
  if (!context.checkStatus) return undefined;
  if (raises && !context.mustShowErrorBody) return 'response.raise_for_status()';
  return py.suite(`if ${status} >= 300`, exit(`HTTP {${status}}: {${text}}`, context));
}

function show(response: ResponseCode, context: Context): Optional {
  const { status, text, json, bytes, lines, isCutOff } = response;
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `print(${status}, ${text})`;
    case 'text':
      return `print(${text})`;
    case 'json':
      return statements(`data = ${json}`, 'print(data)');
    case 'stream':
      return py.suite(lines[0], `print(${lines[1]}, flush=True)`);
    case 'file':
      return statements(
        isCutOff &&
          py.suite(
            `if ${isCutOff}`,
            `raise SystemExit(${py.string('The download broke off', context)})`,
          ),
        `${py.path(context.saveAs!, context)}.write_bytes(${bytes})`,
      );
  }
}

export function handleResponse(response: ResponseCode, context: Context): Layout {
  const check = statusCheck(response, context);
  return (typeof check === 'string' ? statements : paragraphs)(check, show(response, context));
}
