// Refusals that Prism gives to any request of a kind, however well it is formed.
import { isFormType, isJsonType, isMultipartType } from '../../src/request/media-type';

interface Problem {
  readonly detail?: string;
  readonly validation?: { location: string[]; message: string }[];
}

/** `fields` are the names in the request's form. */
export function misreading(refusal: string, type: string, fields: string[]): string | undefined {
  const json = /^4\d\d (\{.*)$/s.exec(refusal)?.[1];
  const { detail, validation: errors = [] }: Problem = JSON.parse(json ?? '{}');
  if (detail?.startsWith('No supported content types')) return 'a 2.0 body with no consumes';
  if (errors.length === 0) return undefined;
  const isParsed = [isJsonType, isFormType, isMultipartType].some((isType) => isType(type));
  if (!isParsed && errors.every(({ message }) => message === 'Request body must be object')) {
    return 'an object as XML or text';
  }
  const sent = fields.map((name) => name.split('[')[0]);
  const isUnsent = ([place, name]: string[]): boolean =>
    place === 'body' && name !== undefined && !sent.includes(name);
  const isAboutUnsent = isFormType(type) && errors.every(({ location }) => isUnsent(location));
  return isAboutUnsent ? 'an optional deepObject that was not sent' : undefined;
}
