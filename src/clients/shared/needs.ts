// What a snippet needs from the machine that runs it.
import { mapped } from '../../base/mapped';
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
      return mapped(body.fields, ({ value }) => value);
    case 'multipart':
      return mapped(body.parts, (part) => (part.kind === 'field' ? part.value : ''));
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
  const secrets: Secret[] = [];
  for (const text of texts) if (typeof text === 'object') secrets.push(...secretsIn(text));
  return secrets;
}

export function hasSecrets(request: PreparedRequest): boolean {
  return secretsOf(request).length > 0;
}
