import { remembered } from '../../base/remembered';
import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import { BINARY_TYPE, FORM_TYPE, MULTIPART_TYPE } from '../../request/media-type';
import type { Body, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import { BODY_ON_GET, withoutBodyOnGet } from '../shared/body-on-get';
import { credentialHeaders } from '../shared/credentials';
import { GZIP_ONLY } from '../shared/encodings';
import { DOT_SEGMENTS } from '../shared/limits';
import { baseName, disposition } from '../../request/multipart';
import { headersToSend, isAscii } from '../shared/pairs';
import type { Client, Context } from '../types';
import type { Dialect } from './okhttp-dialect';
import { buildFileEntry } from './shared';
import { fluent } from './syntax';

const REQUIRES_BODY = /^(?:POST|PUT|PATCH|PROPPATCH|QUERY|REPORT)$/;
const SHORTCUTS = /^(?:POST|PUT|PATCH|DELETE|HEAD)$/;

const qualified = /* @__PURE__ */ remembered((type) => `okhttp3.${type}`);

class OkHttpWriter {
  private readonly dialect: Dialect;
  private readonly context: Context;

  constructor(dialect: Dialect, context: Context) {
    this.dialect = dialect;
    this.context = context;
  }

  /** A call whose first arguments are texts. */
  private call(name: string, texts: readonly Text[], ...rest: Layout[]): Layout {
    const { dialect, context } = this;
    const literals = texts.map((text) => dialect.text(text, context));
    return dialect.call(name, rest.length > 0 ? [...literals, ...rest] : literals);
  }

  private pairCalls(name: string, pairs: readonly Pair[]): Layout[] {
    return pairs.map((pair) => this.call(name, [pair.name, pair.value]));
  }

  private build(type: string, links: readonly Optional[]): Layout {
    this.context.use(qualified(type));
    return fluent(`${this.dialect.create}${type}.Builder()`, [...links, '.build()']);
  }

  private headers(pairs: readonly Pair[]): Layout {
    const add = ({ name, value }: Pair): Layout =>
      this.call(isAscii(value) ? '.add' : '.addUnsafeNonAscii', [name, value]);
    return this.build('Headers', pairs.map(add));
  }

  private part(part: Part): Layout {
    const { dialect, context } = this;
    const { name, contentType, headers } = part;
    let content: Layout;
    if (part.kind === 'file')
      content = dialect.fileBody(part.path, contentType ?? BINARY_TYPE, context);
    else if (contentType) content = dialect.typedBody(part.value, contentType, context);
    else if (headers) content = dialect.textBody(dialect.text(part.value, context), context);
    else return this.call('.addFormDataPart', [name, part.value]);

    if (headers) {
      const head = [{ name: 'Content-Disposition', value: disposition(part) }, ...headers];
      return dialect.call('.addPart', [this.headers(head), content]);
    }
    return part.kind === 'file'
      ? this.call('.addFormDataPart', [name, baseName(part.path)], content)
      : this.call('.addFormDataPart', [name], 'null', content);
  }

  /** The declaration that a body needs, and the expression that gives it. */
  private body(body: Body): [setup: Optional, content: Layout] {
    const { dialect, context } = this;
    const declared = (type: string, links: Layout[]): [Layout, Layout] => [
      dialect.declare(type, 'body', this.build(type, links)),
      'body',
    ];
    if (body.kind === 'none') return [undefined, dialect.textBody('""', context)];
    if (body.kind === 'file') return [undefined, dialect.fileBody(body.path, undefined, context)];
    if (body.kind === 'multipart') {
      const type =
        body.mediaType === MULTIPART_TYPE
          ? 'MultipartBody.FORM'
          : dialect.mediaType(body.mediaType, context);
      return declared('MultipartBody', [
        `.setType(${type})`,
        ...body.parts.map((part) => this.part(part)),
      ]);
    }
    if (isPlainForm(body)) return declared('FormBody', this.pairCalls('.add', body.fields));
    // The type goes in a header: given with a string, it would gain a charset.
    return [
      dialect.declare('String', 'body', dialect.bodyLiteral(body, context)),
      dialect.textBody('body', context),
    ];
  }

  private methodCall(method: string, content: Optional): Optional {
    if (method === 'GET') return undefined;
    return SHORTCUTS.test(method)
      ? [`.${method.toLowerCase()}(`, content || '', ')']
      : this.call('.method', [method], content || 'null');
  }

  private authorization({ auth }: PreparedRequest): Optional {
    if (auth?.scheme !== 'basic') return undefined;
    this.context.use('okhttp3.Credentials');
    const login = [auth.username, auth.password];
    const charset = login.every(isAscii) ? [] : [this.dialect.charset(this.context)];
    return this.call(
      '.header',
      ['Authorization'],
      this.call('Credentials.basic', login, ...charset),
    );
  }

  /** OkHttp waits ten seconds for a response, and holds back only `Authorization` from another host. */
  client(credentials?: readonly string[]): Layout {
    const { dialect, context } = this;
    context.use('java.time.Duration');
    const names = credentials?.filter((name) => name !== 'Authorization');
    const built = this.build('OkHttpClient', [
      '.readTimeout(Duration.ZERO)',
      names && dialect.interceptor(names.map((name) => this.call('.removeHeader', [name]))),
    ]);
    return dialect.declare('OkHttpClient', 'client', built);
  }

  private url({ urlForParams, params }: PreparedRequest): Optional {
    if (params.length === 0) return undefined;
    const { dialect, context } = this;
    const base = dialect.httpUrl(dialect.text(urlForParams, context), context);
    const links = ['.newBuilder()', ...this.pairCalls('.addQueryParameter', params), '.build()'];
    return dialect.declare('HttpUrl', 'url', fluent(base, links));
  }

  write(request: PreparedRequest): Layout {
    const { method, body } = request;
    const sendsBody = body.kind !== 'none' || REQUIRES_BODY.test(method);
    const [setup, content] = sendsBody ? this.body(body) : [];
    const headers = headersToSend(request, { ownContentType: isPlainForm(body) });
    const url = this.url(request);
    const built = this.build('Request', [
      url ? '.url(url)' : this.call('.url', [request.url]),
      ...(headers.every(({ value }) => isAscii(value))
        ? this.pairCalls('.header', headers)
        : [['.headers(', this.headers(headers), ')']]),
      this.authorization(request),
      this.methodCall(method, content),
    ]);
    const steps = [
      url,
      setup,
      this.dialect.declare('Request', 'request', built),
      request.followRedirects && request.hasCustomCredentials
        ? this.client(credentialHeaders(request))
        : this.client(),
    ];
    return this.dialect.program(request, steps, this.context);
  }
}

function isPlainForm(body: Body): body is Extract<Body, { kind: 'form' }> {
  return body.kind === 'form' && body.mediaType === FORM_TYPE;
}

export function okhttpClient(label: string, dialect: Dialect): Client {
  return {
    id: 'okhttp',
    label,
    link: 'https://square.github.io/okhttp/',
    requires: dialect.requires,
    spellsJsonVariables: () => true,
    install: buildFileEntry('com.squareup.okhttp3:okhttp-jvm:5.5.1'),
    limits: [DOT_SEGMENTS, GZIP_ONLY, BODY_ON_GET],
    render: (request, context) =>
      new OkHttpWriter(dialect, context).write(withoutBodyOnGet(request)),
  };
}
