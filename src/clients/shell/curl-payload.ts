// curl's arguments as a POSIX shell's words, and a body as those arguments.
import type { Layout } from '../../code/layout';
import { prefixed } from '../../code/shapes';
import { FORM_TYPE } from '../../request/media-type';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { displayText } from '../../request/text';
import { type Arguments, fitsFormOption, flag, formField, formPart } from './curl-arguments';
import { type Payload, rawMultipart, withinLimit } from './shared';
import { isQuotable, jsonWord, type ShellContext, word } from './syntax';

const FROM_INPUT = '--data-binary @-';

export function spell(args: Arguments, context: ShellContext): Layout[] {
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

export function curlPayload(request: PreparedRequest, context: ShellContext): Payload {
  return withinLimit(payload(request, context), request.body, [FROM_INPUT], context);
}
