// A step of a workflow, sent by curl.
import type { Layout } from '../../code/layout';
import { prefixed, statements } from '../../code/shapes';
import { source } from '../program/spelling';
import type { ProgramClient, ProgramContext } from '../program/types';
import { curlCall } from './curl-arguments';
import { curlPayload, spell } from './curl-payload';
import { helper, withEncoders } from './program-helpers';
import { writeInput } from './shared';
import { command, singleQuoted, word } from './syntax';

function sendFunction(keepsHeaders: boolean): Layout {
  const code = String.raw`
    # Runs curl, and keeps the status in code and the response in body.
    send() {
      code=0 body=
      if [ -n "$stopped" ]; then
        echo 'Skipped. To go on, run: stopped=' >&2
        return
      fi
      header_file=$(mktemp)
      set -- --dump-header "$header_file" "$@"
      reply=$(curl --silent --show-error --globoff --write-out '\n%{http_code}' "$@") ||
        fail 'The request failed'
      headers=$(tr -d '\r' < "$header_file"; rm "$header_file")
      code=$(printf '%s\n' "$reply" | tail -n 1)
      body=${'${reply%?"$code"}'}
    }`;
  return source(keepsHeaders ? code : code.replace(/^.*header_file.*\n/gm, ''));
}

const HEADER = String.raw`
  header() {
    printf '%s\n' "$headers" | grep -i "^$1:" | sed 's/^[^:]*: *//' | paste -sd , -
  }`;

export function curlProgram(given: ProgramContext): ProgramClient {
  const context = withEncoders(given);
  // A download goes there first, so that a failure leaves an older copy as it is.
  let partial: string | undefined;
  return {
    setup() {
      helper('fail', context);
      context.define('send', sendFunction(false));
      return undefined;
    },
    send(request, { saveAs }) {
      const data = curlPayload(request, context);
      const choice = { ownContentType: data.implied, contentType: data.contentType };
      const { url, args } = curlCall(request, [], choice, context);
      partial = saveAs && singleQuoted(`./${saveAs}.part`);
      const call = command(prefixed('send ', word(url, context)), [
        ...spell(
          args.filter((each) => each && each[0] !== '--globoff'),
          context,
        ),
        ...(data.args ?? []),
        partial && `--output ${partial}`,
      ]);
      if (!data.input) return call;
      // In a pipe, `send` could set no variable.
      return statements(
        'input_file=$(mktemp)',
        [writeInput(data.input, context), ` > "$input_file" || fail 'Cannot read a file'`],
        [call, ' < "$input_file"'],
        'rm "$input_file"',
      );
    },
    status: () => '"$code"',
    text: () => (partial ? `"$(cat ${partial}; rm ${partial})"` : '"$body"'),
    header(name) {
      context.define('send', sendFunction(true));
      context.define('header', source(HEADER));
      return `"$(header ${/^[\w-]+$/.test(name) ? name : singleQuoted(name)})"`;
    },
    save: (name) => `[ -n "$stopped" ] || mv ${partial} ${singleQuoted(`./${name}`)}`,
  };
}
