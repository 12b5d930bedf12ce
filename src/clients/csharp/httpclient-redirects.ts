// `option` is the further argument that each request is sent with.
import { hardline, keepLineEnd, type Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders } from '../shared/credentials';
import { findHeader } from '../shared/pairs';
import { leakNote, MOST_REDIRECTS, redirectStatuses } from '../shared/redirects';
import type { Context } from '../types';
import * as cs from './syntax';

/** A new request, so it carries no credentials. */
export function fetchLocation(
  request: PreparedRequest,
  option: Optional,
  context: Context,
): Layout {
  const userAgent = findHeader(request, 'user-agent');
  const steps = statements(
    `var target = new ${cs.type('System.Uri', context)}(request.RequestUri!, location);`,
    'var anonymous = new HttpClient();',
    userAgent &&
      cs.statement(
        'anonymous.DefaultRequestHeaders.TryAddWithoutValidation',
        '"User-Agent"',
        cs.text(userAgent, context),
      ),
    cs.assign('response', cs.call('await anonymous.GetAsync', ['target', option])),
  );
  const test =
    'if ((int)response.StatusCode / 100 == 3 && response.Headers.Location is { } location)';
  return [leakNote('//', '.NET'), cs.braces(test, steps)];
}

/** A message is sent once, so each hop gets a copy. */
export function repeat(request: PreparedRequest, option: Optional, context: Context): Layout {
  const removals = credentialHeaders(request).map((name) =>
    cs.statement('next.Headers.Remove', cs.string(name)),
  );
  const steps = statements(
    `if ((int)response.StatusCode is not (${redirectStatuses(request).join(' or ')})) break;`,
    'var last = response.RequestMessage!;',
    `var target = new ${cs.type('System.Uri', context)}(last.RequestUri!, response.Headers.Location!);`,
    'var next = new HttpRequestMessage(last.Method, target);',
    request.body.kind !== 'none' && 'next.Content = last.Content;',
    cs.braces(
      'foreach (var (name, values) in last.Headers)',
      'next.Headers.TryAddWithoutValidation(name, values);',
    ),
    cs.braces(
      'if (new Uri(target, "/") != new Uri(last.RequestUri!, "/"))',
      statements(...removals),
    ),
    cs.assign('response', cs.call('await client.SendAsync', ['next', option])),
  );
  const note = '// By itself .NET cannot keep the credentials for the same host alone.';
  return [
    keepLineEnd,
    note,
    hardline,
    cs.braces(`for (var hop = 0; hop < ${MOST_REDIRECTS}; hop++)`, steps),
  ];
}
