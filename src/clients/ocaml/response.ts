import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders } from '../shared/credentials';
import { MOST_REDIRECTS, redirectStatuses, repeatsOnRedirect } from '../shared/redirects';
import type { Context } from '../types';
import * as ml from './syntax';

const STATUS = 'Cohttp.Code.code_of_status (Response.status response)';
const DRAIN = 'Cohttp_lwt.Body.drain_body body';
const READ = ml.bind('content', 'Cohttp_lwt.Body.to_string body', 'let*');

/** Cohttp follows no redirect. The steps run for one that meets the `guard`, and give the next response. */
function onRedirect(guard: string, ...steps: Optional[]): Layout {
  return statements(
    ml.bind('status', STATUS),
    'match Cohttp.Header.get_location (Response.headers response) with',
    ml.nested(
      `| Some location when ${guard} ->`,
      statements(ml.bind('()', DRAIN, 'let*'), ...steps),
    ),
    '| _ -> Lwt.return (response, body)',
  );
}

/** Declares `send`, which makes the `call` again at each new address. */
function repeating(request: PreparedRequest, call: Layout): [declaration: Layout, call: string] {
  const names = credentialHeaders(request).map(ml.string);
  const headers = names.length > 0 ? ' headers' : '';
  const follow = onRedirect(
    `hop < ${MOST_REDIRECTS} && List.mem status [ ${redirectStatuses(request).join('; ')} ]`,
    ml.bind('target', 'Uri.resolve "" uri location'),
    headers && ml.bind('origin url', 'Uri.(scheme url, host url, port url)'),
    headers &&
      ml.bind(
        'headers',
        statements('if origin target = origin uri then headers', [
          'else ',
          ml.apply('List.fold_left Cohttp.Header.remove headers', ml.listOf(names)),
        ]),
      ),
    `send (hop + 1)${headers} target`,
  );
  const steps = statements(ml.bind('response, body', call, 'let*'), follow);
  return [ml.bind(`send hop${headers} uri`, steps, 'let rec'), `send 0${headers} uri`];
}

function show(context: Context): Layout {
  switch (context.output) {
    case 'nothing':
      return DRAIN;
    case 'status':
      return statements(READ, 'Lwt_io.printlf "%d %s" status content');
    case 'text':
      return statements(READ, 'Lwt_io.printl content');
    case 'json':
      context.needs('yojson 1.7');
      return statements(
        READ,
        ml.bind('result', 'Yojson.Safe.from_string content'),
        'Lwt_io.printl (Yojson.Safe.pretty_to_string result)',
      );
    case 'stream':
      return 'Lwt_stream.iter (Printf.printf "%s%!") (Cohttp_lwt.Body.to_stream body)';
    case 'file':
      return statements(
        READ,
        // Cohttp takes the end of the connection for the end of the body.
        ml.bind('length', 'Cohttp.Header.get (Response.headers response) "content-length"'),
        ml.nested(
          'if String.length content < Option.fold ~none:0 ~some:int_of_string length then',
          'failwith "The download broke off";',
        ),
        ml.apply(
          'Lwt_io.with_file',
          '~mode:Lwt_io.output',
          ml.string(context.saveAs!),
          '(fun file -> Lwt_io.write file content)',
        ),
      );
  }
}

function unlessFailed(steps: Layout): Layout {
  const fail = statements(READ, String.raw`Printf.eprintf "%d %s\n" status content;`, 'exit 1');
  return statements([ml.nested('if status >= 300 then (', fail), ')'], ml.nested('else', steps));
}

/** Makes the `call`, follows a redirect, and shows the response. */
export function exchange(request: PreparedRequest, call: Layout, context: Context): Layout {
  const readsStatus = context.checkStatus || context.output === 'status';
  const result = (value: Layout): Layout =>
    ml.bind(`${readsStatus || context.output === 'file' ? '' : '_'}response, body`, value, 'let*');
  let sending = result(call);
  if (repeatsOnRedirect(request)) {
    const [declaration, start] = repeating(request, call);
    sending = statements(declaration, result(start));
  } else if (request.followRedirects) {
    const fetch = onRedirect('status / 100 = 3', 'Client.get (Uri.resolve "" uri location)');
    sending = statements(ml.bind('response, body', call, 'let*'), result(fetch));
  }
  return statements(
    sending,
    readsStatus && ml.bind('status', STATUS),
    context.checkStatus ? unlessFailed(show(context)) : show(context),
  );
}
