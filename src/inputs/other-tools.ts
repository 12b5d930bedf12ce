// Files that are not read, but whose tools can export one that is.
import { SpecsnipError } from '../base/diagnostics';
import { asFields, asList, asText } from '../base/read';

const BRUNO =
  'a Bruno file. In Bruno, open the menu of the collection, choose Share or Export, and export it as a Postman collection';
const INSOMNIA =
  'an Insomnia file. In Insomnia, choose Export and the format HAR, or copy a request as cURL';

export function isPostmanEnvironment(data: unknown): boolean {
  const { values, name, _postman_variable_scope: scope } = asFields(data);
  return Array.isArray(values) && (scope ?? name) !== undefined;
}

function describe(data: unknown): string | undefined {
  const fields = asFields(data);
  const type = asText(fields.type) ?? '';
  if (fields._type === 'export' || type.includes('.insomnia.rest/')) return INSOMNIA;
  const hasBrunoItems = asList(fields.items).some((item) =>
    /^(?:folder|http|graphql)/.test(asText(asFields(item).type) ?? ''),
  );
  const isBrunoRequest = asFields(fields.info).type === 'http' && fields.http !== undefined;
  const isBrunoRoot =
    type === 'collection' || (fields.brunoConfig ?? fields.opencollection) != null;
  if (hasBrunoItems || isBrunoRequest || isBrunoRoot) return BRUNO;
  if (Array.isArray(fields.requests) && Array.isArray(fields.order)) {
    return 'a Postman collection of version 1. Import it into Postman, and export it as version 2.1';
  }
  if (!isPostmanEnvironment(data)) return undefined;
  return 'a Postman environment, which holds no requests. Give it beside its collection, as with --environment';
}

function refusal(name: string, what: string): SpecsnipError {
  return new SpecsnipError('not-openapi', `${name}: It is ${what}.`);
}

export function refuseOtherTool(data: unknown, name: string): void {
  const what = describe(data);
  if (what) throw refusal(name, what);
}

/** A `.bru` file is neither JSON nor YAML. */
export function refuseBruText(text: string, name: string): void {
  const start = /^\s*(?:meta|get|post|put|patch|delete|headers|vars|auth)(?::[\w-]+)? \{[\r\n]/;
  if (start.test(text)) throw refusal(name, BRUNO);
}
