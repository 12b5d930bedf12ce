// What a snippet needs from the machine that runs it.
import type { Body } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { type Secret, secretsIn, type Text } from '../../request/text';

export function readsFiles({ body }: PreparedRequest): boolean {
  return (
    body.kind === 'file' ||
    (body.kind === 'multipart' && body.parts.some((part) => part.kind === 'file'))
  );
}

function bodyTexts(body: Body): Text[] {
  switch (body.kind) {
    case 'json':
      return body.variables ? [...body.variables.values()] : [];
    case 'form':
      return body.fields.map(({ value }) => value);
    case 'multipart':
      return body.parts.map((part) => (part.kind === 'field' ? part.value : ''));
    case 'text':
      return [body.text];
    default:
      return [];
  }
}

/** Each place where a value is read from the environment. */
export function secretsOf({ url, cookieHeader, auth, headers, body }: PreparedRequest): Secret[] {
  const texts = [url, cookieHeader, auth?.username, auth?.password, ...bodyTexts(body)];
  for (const { value } of headers) texts.push(value);
  return texts.filter((text) => typeof text === 'object').flatMap(secretsIn);
}

export function hasSecrets(request: PreparedRequest): boolean {
  return secretsOf(request).length > 0;
}
