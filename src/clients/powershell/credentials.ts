import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { ClientCertificate, Pair, PasswordAuth } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { concatText } from '../../request/text';
import { hasPlainCookies } from '../shared/pairs';
import type { Context } from '../types';
import * as ps from './syntax';

export interface Credentials {
  readonly setup: Layout;
  readonly parameters: readonly ps.Entry[];
  readonly header: Optional;
}

/** A cookie container refuses more cookies for one host. */
const MOST_COOKIES = 20;

/** Windows PowerShell ignores a `Cookie` header, and sends only the cookies of a session. */
export function suitsSession(request: PreparedRequest): boolean {
  const { cookies } = request;
  return (
    hasPlainCookies(request) &&
    cookies.length <= MOST_COOKIES &&
    ps.areDistinctKeys(cookies.map(({ name }) => name)) &&
    cookies.every(({ name, value }) => !name.startsWith('$') && value.length < 4000)
  );
}

function session({ cookies, baseUrl }: PreparedRequest, context: Context): Layout {
  const cookie = ({ name, value }: Pair): Layout =>
    ps.call('[Net.Cookie]::new', [
      ps.string(name, context),
      ps.text(value, context),
      ps.string('/', context),
    ]);
  return statements(
    '$session = New-Object Microsoft.PowerShell.Commands.WebRequestSession',
    ...cookies.map((each) =>
      ps.call('$session.Cookies.Add', [ps.text(baseUrl, context), cookie(each)]),
    ),
  );
}

/** `-Credential` alone would wait for a challenge, which many APIs never send. */
function basicLogin({ username, password }: PasswordAuth, context: Context): Layout {
  const login = ps.text(concatText(username, ':', password), context);
  return [
    '$login = ',
    ps.call('[Convert]::ToBase64String', [`[Text.Encoding]::UTF8.GetBytes(${login})`]),
  ];
}

function digestLogin({ username, password }: PasswordAuth, context: Context): Layout {
  const secure =
    password === ''
      ? '[securestring]::new()'
      : `ConvertTo-SecureString ${ps.text(password, context)} -AsPlainText -Force`;
  return statements(
    `$password = ${secure}`,
    `$credential = [pscredential]::new(${ps.text(username, context)}, $password)`,
  );
}

function certificate(files: ClientCertificate, context: Context): Layout {
  ps.requireSeven(context);
  const paths = [files.certificatePath, files.keyPath].map(
    (path) => `(${ps.onFile('Convert-Path', path, context)})`,
  );
  return [
    '$certificate = ',
    ps.call('[Security.Cryptography.X509Certificates.X509Certificate2]::CreateFromPemFile', paths),
  ];
}

export function credentials(request: PreparedRequest, context: Context): Credentials {
  const { auth, clientCertificate: files } = request;
  const isDigest = auth?.scheme === 'digest';
  const hasSession = suitsSession(request);
  const mayLackTls = request.scheme === 'http' || request.hasVariableOrigin;
  return {
    setup: paragraphs(
      files && certificate(files, context),
      auth && (isDigest ? digestLogin : basicLogin)(auth, context),
      hasSession && session(request, context),
    ),
    parameters: [
      ['WebSession', hasSession && '$session'],
      ['Credential', isDigest && '$credential'],
      ['AllowUnencryptedAuthentication', isDigest && mayLackTls && '$true'],
      ['Certificate', files && '$certificate'],
    ],
    header: auth?.scheme === 'basic' && '"Basic $login"',
  };
}
