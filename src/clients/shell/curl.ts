import { type Layout, newline } from '../../code/layout';
import { type Optional, prefixed, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { keepsFirstResponse, lateStream } from '../shared/second-call';
import {
  responseArguments,
  type Arguments,
  CURL,
  curlCall,
  following,
  holdsVariable,
  locationArguments,
} from './curl-arguments';
import { curlPayload, spell } from './curl-payload';
import { curlProgram } from './curl-program';
import { discard, onFailure, outputFile, piped, shellClient, throughJq } from './shared';
import { command, ifElse, joinCommands, type ShellContext, word } from './syntax';

const PRINT_LOCATION = ['--write-out', '%{redirect_url}'] as const;

function inTwoCalls(
  request: PreparedRequest,
  call: (last: Arguments) => Layout,
  context: ShellContext,
): Layout {
  const file = outputFile(request, context);
  const rest: Arguments = [['--location'], ...responseArguments(file, context)];
  const second = command('curl "$location"', spell(rest, context));
  const locate = (last: Arguments): Layout => ['location=$(', call([...last, PRINT_LOCATION]), ')'];
  if (!keepsFirstResponse(request, context)) {
    return joinCommands(locate([['--fail'], ['--output', '/dev/null']]), '&&', second);
  }
  const kept = word(file ?? 'response.txt', context);
  const first = locate(responseArguments(file ?? 'response.txt', context));
  const show: Optional = file === undefined && ['cat ', kept];
  const choice = ifElse('[ -n "$location" ]', statements(file && ['rm ', kept], second), show);
  return [context.checkStatus ? onFailure(first, show) : first, ' &&', newline(' '), choice];
}

function render(request: PreparedRequest, context: ShellContext): Layout {
  const data = curlPayload(request, context);
  const choice = { ownContentType: data.implied, contentType: data.contentType };
  const { url, args } = curlCall(request, request.query.filter(holdsVariable), choice, context);
  const call = (last: Arguments): Layout => {
    const words = [...spell(args, context), ...(data.args ?? []), ...spell(last, context)];
    return piped(data, command(prefixed('curl ', word(url, context)), words), context);
  };
  const file = outputFile(request, context);
  const isPiped = context.output === 'json';
  const transfer =
    following(request) === 'second-call'
      ? inTwoCalls(request, call, context)
      : call([
          ...locationArguments(request),
          ...responseArguments(file, context),
          isPiped && ['--silent'],
          isPiped && ['--show-error'],
        ]);
  // `--fail` alone writes no file.
  return context.mustShowErrorBody && file !== undefined
    ? onFailure(transfer, ...discard(file, context))
    : throughJq(transfer, context);
}

export const curl = shellClient(
  {
    ...CURL,
    label: 'cURL',
    requires: 'curl 7.43',
    program: curlProgram,
    limits: [...CURL.limits, lateStream((request) => following(request) === 'second-call')],
  },
  render,
);
