import type { Layout } from '../../code/layout';
import { type Optional, present, statements } from '../../code/shapes';
import type { Body } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { jsonText } from '../shared/json';
import {
  type Chunk,
  handMadeMultipart,
  isFileChunk,
  type MultipartBody,
} from '../../request/multipart';
import type { Client, Context } from '../types';
import { isLong, joinCommands, type ShellContext, word, writeChunks } from './syntax';

/** How a tool is given the body. */
export interface Payload {
  /** HTTPie's options, which must stand before the method. */
  readonly mode?: Layout;
  readonly args?: readonly Optional[];
  /** Bytes that no argument can carry. */
  readonly input?: readonly Chunk[];
  /** The `Content-Type` that the arguments imply. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

export function rawMultipart(body: MultipartBody, args?: readonly Optional[]): Payload {
  const { chunks, contentType } = handMadeMultipart(body);
  return { args, input: chunks, contentType };
}

/** The payload, or for one too long for a command line the same as input, which `args` read. */
export function withinLimit(
  data: Payload,
  body: Body,
  args: readonly Optional[],
  context: Context,
): Payload {
  if (data.input || body.kind === 'none' || !isLong([data.mode ?? '', present(data.args ?? [])]))
    return data;
  switch (body.kind) {
    case 'json':
      return { args, input: [jsonText(body.value, { ...context, indent: '  ' })] };
    case 'form':
      return { args, input: [encodeForm(body.fields)] };
    case 'multipart':
      return rawMultipart(body, args);
    case 'text':
      return { args, input: [body.text] };
    default:
      return data;
  }
}

/** The command that writes the input. It would go on after a missing file, so `ls` looks first. */
export function writeInput(input: readonly Chunk[], context: ShellContext): Layout {
  const files = input.filter(isFileChunk).map(({ path }) => [' ', word(path, context)]);
  return [
    files.length > 0 ? ['ls --', files, ' > /dev/null && '] : '',
    writeChunks(input, context),
  ];
}

export function piped({ input }: Payload, call: Layout, context: ShellContext): Layout {
  return input ? [writeInput(input, context), ' | ', call] : call;
}

export function login({ auth }: PreparedRequest): Text | undefined {
  return auth && concatText(auth.username, ':', auth.password);
}

/** These tools always show the response, so a binary one goes to its file even when not asked for. */
export function outputFile({ response }: PreparedRequest, { output }: Context): string | undefined {
  return response.kind === 'file' && output !== 'stream' ? response.saveAs : undefined;
}

/** Runs the commands, and fails. */
export function failing(...commands: readonly Optional[]): Layout {
  return ['{ ', present(commands).map((each) => [each, '; ']), 'false; }'];
}

export function onFailure(call: Layout, ...commands: readonly Optional[]): Layout {
  return commands.some(Boolean) ? joinCommands(call, '||', failing(...commands)) : call;
}

/** What to do about a file that holds an error in place of the download. */
export function discard(file: string | undefined, context: ShellContext): Optional[] {
  if (file === undefined || !context.checkStatus) return [];
  return [context.mustShowErrorBody && ['cat ', word(file, context)], ['rm ', word(file, context)]];
}

/** Prints JSON through jq. In a plain pipe, a failure of `call` would go unnoticed. */
export function throughJq(call: Layout, context: Context): Layout {
  if (context.output !== 'json') return call;
  if (!context.checkStatus) return [call, ' | jq .'];
  const show = `printf '%s\\n' "$response"`;
  return onFailure(joinCommands(['response=$(', call, ')'], '&&', `${show} | jq .`), show);
}

export function shellClient(
  client: Omit<Client, 'render'>,
  render: (request: PreparedRequest, context: ShellContext) => Layout,
): Client {
  return {
    ...client,
    render(request, context) {
      const encodings = new Set<string>();
      const code = render(request, Object.assign(context, { encodings }));
      return encodings.size > 0 ? statements(...encodings, code) : code;
    },
  };
}
