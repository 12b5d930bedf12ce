import type { Layout } from '../../code/layout';
import { block, type Optional, present, statements } from '../../code/shapes';
import type { ClientCertificate } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { credentialHeaders, redirectsKeyHeader } from '../shared/credentials';
import type { Context } from '../types';
import * as java from './syntax';

export const PACKAGE = 'org.asynchttpclient';

function declareTls(files: ClientCertificate, context: Context): Layout {
  const tls = java.fluent(
    `${java.type('io.netty.handler.ssl.SslContextBuilder', context)}.forClient()`,
    [
      java.call('.keyManager', [
        java.file(files.certificatePath, context),
        java.file(files.keyPath, context),
      ]),
      context.insecure &&
        `.trustManager(${java.type('io.netty.handler.ssl.util.InsecureTrustManagerFactory', context)}.INSTANCE)`,
      context.insecure && '.endpointIdentificationAlgorithm(null)',
      '.build()',
    ],
  );
  return java.declare('var', 'tls', tls);
}

/** On its way to another host, the library holds back `Authorization` and cookies only. */
function keyFilter(request: PreparedRequest, context: Context): Layout {
  const filterContext = `${java.type(`${PACKAGE}.filter.FilterContext`, context)}<T>`;
  const method = java.braces(
    `public <T> ${filterContext} filter(${filterContext} context)`,
    `${java.type(`${PACKAGE}.uri.Uri`, context)} uri = context.getRequest().getUri();`,
    'String location = context.getResponseHeaders().get("Location");',
    java.braces(
      'if (location != null && !Uri.create(uri, location).isSameBase(uri))',
      ...credentialHeaders(request).map(
        (name) => `context.getRequest().getHeaders().remove(${java.string(name)});`,
      ),
    ),
    'return context;',
  );
  const filter = java.type(`${PACKAGE}.filter.ResponseFilter`, context);
  return block(`.addResponseFilter(new ${filter}() {`, statements('@Override', method), '})');
}

/** The declaration of `config`, when the defaults will not do. */
export function configuration(request: PreparedRequest, context: Context): Optional {
  const files = request.clientCertificate;
  // By default a request ends after a minute.
  const never =
    context.output === 'stream' && `(${java.type('java.time.Duration', context)}.ofMillis(-1))`;
  const settings = present([
    files ? '.setSslContext(tls)' : context.insecure && '.setUseInsecureTrustManager(true)',
    never && `.setRequestTimeout${never}`,
    never && `.setReadTimeout${never}`,
    // By default it is sent up to five more times when the connection drops.
    /^(?:POST|PATCH)$/.test(request.method) && '.setMaxRequestRetry(0)',
    redirectsKeyHeader(request) && keyFilter(request, context),
  ]);
  if (settings.length === 0) return undefined;
  return statements(
    files && declareTls(files, context),
    java.declare('var', 'config', java.fluent('Dsl.config()', settings)),
  );
}
