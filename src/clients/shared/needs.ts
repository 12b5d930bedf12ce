// What a snippet needs from the machine that runs it.
import { bodyTexts } from '../../request/body';
import type { PreparedRequest } from '../../request/prepare';
import { type Secret, secretsIn, type Text } from '../../request/text';

export function readsFiles({ body }: PreparedRequest): boolean {
  return (
    body.kind === 'file' ||
    (body.kind === 'multipart' && body.parts.some((part) => part.kind === 'file'))
  );
}

function addSecrets(secrets: Secret[], text: Text | undefined): void {
  if (typeof text === 'object') secrets.push(...secretsIn(text));
}

/** Each place where a value is read from the environment. */
export function secretsOf({ url, cookieHeader, auth, headers, body }: PreparedRequest): Secret[] {
  const secrets: Secret[] = [];
  addSecrets(secrets, url);
  addSecrets(secrets, cookieHeader);
  addSecrets(secrets, auth?.username);
  addSecrets(secrets, auth?.password);
  const inBody = bodyTexts(body);
  for (let index = 0; index < inBody.length; index++) addSecrets(secrets, inBody[index]);
  for (let index = 0; index < headers.length; index++) addSecrets(secrets, headers[index]!.value);
  return secrets;
}

export function hasSecrets(request: PreparedRequest): boolean {
  return secretsOf(request).length > 0;
}
