import { type Layout, newline } from '../../code/layout';
import { type Optional, prefixed, statements } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { keepsFirstAnswer, lateStream } from '../shared/second-call';
import {
  answerArguments,
  type Arguments,
  CURL,
  curlCall,
  fitsFormOption,
  flag,
  following,
  formField,
  formPart,
  holdsVariable,
  locationArguments,
} from './curl-arguments';
import {
  discard,
  onFailure,
  outputFile,
  type Payload,
  piped,
  rawMultipart,
  shellClient,
  throughJq,
  withinLimit,
} from './shared';
import {
  command,
  ifElse,
  isQuotable,
  joinCommands,
  jsonWord,
  type ShellContext,
  word,
} from './syntax';

const FROM_INPUT = '--data-binary @-';
const PRINT_LOCATION = ['--write-out', '%{redirect_url}'] as const;

function spell(args: Arguments, context: ShellContext): Layout[] {
  const words: Layout[] = [];
  for (let index = 0; index < args.length; index++) {
    const argument = args[index];
    if (!argument) continue;
    const [name, value] = argument;
    if (name === '--url-query') context.needs('curl 7.87');
    else if (name === '--fail-with-body') context.needs('curl 7.76');
    const short = flag(name, context);
    words.push(value === undefined ? short : prefixed(`${short} `, word(value, context)));
  }
  return words;
}

/** With `--data-binary @name`, older versions send an empty body when the file is missing. */
function filePayload(request: PreparedRequest, path: string, context: ShellContext): Payload {
  // `--upload-file` adds the name to a path that ends in a slash, and reads it as a pattern.
  const canUpload =
    !displayText(request.path).endsWith('/') &&
    !/[[\]{}]|^\.$/.test(path) &&
    !request.followRedirects;
  return canUpload
    ? { args: spell([['--upload-file', path]], context) }
    : { args: [[`${FROM_INPUT} < `, word(path, context)]] };
}

function payload(request: PreparedRequest, context: ShellContext): Payload {
  const { body } = request;
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const name = `${flag('--data', context)} `;
      return { args: [[name, jsonWord(body.value, context, name.length)]] };
    }
    case 'form': {
      const fields = body.fields.map((each) =>
        formField(each, (text) => isQuotable(text, context)),
      );
      return { args: spell(fields, context), implied: FORM_TYPE };
    }
    case 'multipart':
      if (!body.parts.every(fitsFormOption)) return rawMultipart(body, [FROM_INPUT]);
      return {
        args: spell(body.parts.map(formPart), context),
        contentType: isOtherMultipart(body) ? body.mediaType : undefined,
      };
    case 'text':
      return isQuotable(body.text, context)
        ? { args: spell([['--data-raw', body.text]], context) }
        : { args: [FROM_INPUT], input: [body.text] };
    case 'file':
      return filePayload(request, body.path, context);
  }
}

function inTwoCalls(
  request: PreparedRequest,
  call: (last: Arguments) => Layout,
  context: ShellContext,
): Layout {
  const file = outputFile(request, context);
  const rest: Arguments = [['--location'], ...answerArguments(file, context)];
  const second = command('curl "$location"', spell(rest, context));
  const locate = (last: Arguments): Layout => ['location=$(', call([...last, PRINT_LOCATION]), ')'];
  if (!keepsFirstAnswer(request, context)) {
    return joinCommands(locate([['--fail'], ['--output', '/dev/null']]), '&&', second);
  }
  const kept = word(file ?? 'response.txt', context);
  const first = locate(answerArguments(file ?? 'response.txt', context));
  const show: Optional = file === undefined && ['cat ', kept];
  const choice = ifElse('[ -n "$location" ]', statements(file && ['rm ', kept], second), show);
  return [context.checkStatus ? onFailure(first, show) : first, ' &&', newline(' '), choice];
}

function render(request: PreparedRequest, context: ShellContext): Layout {
  const data = withinLimit(payload(request, context), request.body, [FROM_INPUT], context);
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
          ...answerArguments(file, context),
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
    limits: [...CURL.limits, lateStream((request) => following(request) === 'second-call')],
  },
  render,
);
