import type { Layout } from '../../code/layout';
import { list, type Optional, statements } from '../../code/shapes';
import type { Context } from '../types';
import * as java from './syntax';

/** How a snippet reads the body. Each is code, made only when it is needed. */
export interface Content {
  readonly text: () => string;
  readonly bytes?: () => string;
  /** The statements that print it as it arrives, unless that has happened. */
  readonly print?: () => Layout;
}

/** The JDK has no JSON parser. */
const GSON = 'com.google.code.gson:gson:2.8.9';

/** For a library that was asked for a string, or for the bytes of a file. */
export function wholeContent(body: string, { saveAs }: Context): Content {
  return { text: () => (saveAs ? `new String(${body})` : body), bytes: () => body };
}

/** `stream` is an `InputStream`. `System.out` flushes each array that it is given. */
export function streamedContent(stream: string, context: Context): Content {
  return {
    text: () => `new String(${stream}.readAllBytes(), ${java.charset(context)})`,
    bytes: () => `${stream}.readAllBytes()`,
    print: () => `${stream}.transferTo(System.out);`,
  };
}

/** Declares `content`, the decoded `stream`. */
export function gunzip(stream: string, isGzip: string, context: Context): Layout {
  return statements(
    java.declare(java.type('java.io.InputStream', context), 'content', stream),
    java.braces(
      `if (${isGzip})`,
      `content = new ${java.type('java.util.zip.GZIPInputStream', context)}(content);`,
    ),
  );
}

/** Imports Gson's parser, and gives the call. */
export function parseWithGson(text: string, context: Context): string {
  context.needs(GSON);
  return `${java.type('com.google.gson.JsonParser', context)}.parseString(${text})`;
}

function show(status: string, content: Content, context: Context): Optional {
  const print = (value: string): Layout => `System.out.println(${value});`;
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return print(`${status} + " " + ${content.text()}`);
    case 'text':
      return print(content.text());
    case 'json':
      return statements(`var result = ${parseWithGson(content.text(), context)};`, print('result'));
    case 'stream':
      return content.print?.();
    case 'file': {
      const write = `${java.type('java.nio.file.Files', context)}.write`;
      return [java.call(write, [java.path(context.saveAs!, context), content.bytes!()]), ';'];
    }
  }
}

/** `status` is code for the number. */
export function showResponse(status: string, content: Content, context: Context): Layout {
  return statements(
    context.checkStatus &&
      java.braces(`if (${status} >= 300)`, [
        list('throw new RuntimeException(', [`${status} + " " + ${content.text()}`], ');', {
          hugEnd: true,
        }),
      ]),
    show(status, content, context),
  );
}
