import { basicAuthorization } from '../../base/bytes';
import type { PasswordAuth } from '../../request/model';
import { isOtherMultipart, prepare } from '../../request/prepare';
import { textMatches } from '../../request/text';
import type { CollectionOptions } from './types';
import { httpBody } from './http-body';
import { escapeBraces, escapeLeadingBraces, isEscaped } from './http-text';
import { publication, type Published } from './published';
import { queryString, type Variable, Variables } from './variables';

// httpyac keeps its variables among those of JavaScript.
const RESERVED = 'request response console process require exports module sleep test'.split(' ');

const KNOWN_METHOD = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE|CONNECT)$/;

function canHold(value: string): boolean {
  return /^[^\s"{}\\](?:[^{}\\\r\n]*[^\s"{}\\])?$/.test(value);
}

function definition({ name, value, env }: Variable): string {
  return `@${name} = ${value ?? `{{$processEnv ${env}}}`}`;
}

/** Runners encode a login that stands in plain text. All of them know the form with a blank. */
function authorization({ scheme, username, password }: PasswordAuth, variables: Variables): string {
  const isWord = (text: unknown): boolean =>
    typeof text === 'string' && /^[^\s:"{}\\]+$/.test(text);
  const areWords = isWord(username) && isWord(password);
  if (
    scheme === 'basic' &&
    !areWords &&
    typeof username === 'string' &&
    typeof password === 'string'
  ) {
    return `Basic ${variables.credential('login', basicAuthorization(username, password).slice(6))}`;
  }
  const login = [
    variables.credential('username', username),
    variables.credential('password', password),
  ];
  return `${scheme === 'basic' ? 'Basic' : 'Digest'} ${login.join(areWords ? ' ' : ':')}`;
}

function requestText(published: Published, variables: Variables): string {
  const { item, name, cannot } = published;
  const request = prepare(published.request);
  const url =
    variables.address(request, item).join('') + queryString(variables.query(request.query));
  const body = httpBody(request.body, variables);
  const headers = variables.headers(request, body.contentType);
  if (request.auth) headers.unshift(['Authorization', authorization(request.auth, variables)]);
  const sent = headers.filter(([key]) => !key.startsWith('#'));
  const lines = [
    `${request.method} ${url}`,
    ...sent.map(([key, value]) => `${key}: ${value}`.trimEnd()),
    ...(body.lines.length > 0 ? ['', ...body.lines.map(escapeLeadingBraces)] : []),
  ].join('\n');
  if (sent.length < headers.length) cannot('A header whose name starts with # was left out.');
  if (isEscaped(lines))
    cannot('A .http file cannot hold all of its text. It has escapes that only httpyac reads.');
  if (request.auth?.scheme === 'digest' && textMatches(request.auth.password, /:/)) {
    cannot('Runners split a Digest login at a colon, and its password has one.');
  }
  if (!KNOWN_METHOD.test(request.method))
    cannot(`Not every runner knows the method ${request.method}.`);
  if (isOtherMultipart(request.body))
    cannot('Runners may end the lines between its parts without a CR.');
  if (request.clientCertificate)
    cannot("A .http file holds no client certificate. Add it in the runner's settings.");
  const title = `### ${name.replace(/[\s\0-\x1f\x7f-\x9f]+/g, ' ').trim()}`;
  // A runner's jar would keep only the first cookie of the header.
  return [title, ...(request.cookieHeader ? ['# @no-cookie-jar'] : []), lines].join('\n');
}

/** The requests of any input as a .http file, for REST Client, JetBrains and httpyac. */
export function getHttpFile(input: object, options: CollectionOptions = {}): string {
  let current: Published | undefined;
  const onChange = (): void =>
    current?.cannot('A runner would take {{ for code, so a blank was put between the braces.');
  const variables = new Variables({
    escape: (plain) => escapeBraces(plain, onChange),
    canHold,
    reserved: RESERVED,
  });
  const texts = publication(input, options).requests.map((each) =>
    requestText((current = each), variables),
  );
  return `${[variables.all.map(definition).join('\n'), ...texts].filter(Boolean).join('\n\n')}\n`;
}
