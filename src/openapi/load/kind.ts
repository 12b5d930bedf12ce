import { SpecsnipError } from '../../base/diagnostics';
import { asFields, type Fields, isFields } from '../../base/read';

export type InputKind = 'openapi' | 'har-log' | 'har-request' | 'trace';

const NAMES: Readonly<Record<InputKind, string>> = {
  openapi: 'an OpenAPI document',
  'har-log': 'a HAR log',
  'har-request': 'a HAR request',
  trace: 'a trace',
};

function isTrace(data: unknown): boolean {
  const records = isFields(data) ? data.requests : data;
  if (!Array.isArray(records)) return false;
  const hasUri = (record: unknown): boolean => typeof asFields(record).uri === 'string';
  return records.some(hasUri) || asFields(data).requests_data_path !== undefined;
}

function isHarRequest({ method, url }: Fields): boolean {
  return url !== undefined || typeof method === 'string';
}

export function inputKind(data: unknown): InputKind | undefined {
  const fields = asFields(data);
  if ((fields.openapi ?? fields.swagger) != null) return 'openapi';
  if (isFields(fields.log)) return 'har-log';
  if (isTrace(data)) return 'trace';
  if (isHarRequest(fields) || isHarRequest(asFields(fields.request))) return 'har-request';
  const hasPaths = Object.keys(asFields(fields.paths)).some((path) => path.startsWith('/'));
  return hasPaths ? 'openapi' : undefined;
}

/** Names the formats that people mistake for OpenAPI. */
function describeOther(data: unknown): string {
  if (data == null) return 'it is empty';
  if (Array.isArray(data)) return 'it is a list';
  if (!isFields(data)) return 'it is plain text';
  if (data.asyncapi !== undefined) return 'it is an AsyncAPI document';
  if (data.overlay !== undefined) return 'it is an overlay';
  if (data.swaggerVersion !== undefined) return 'it is Swagger 1, which needs converting first';
  if (Array.isArray(data.item) && isFields(data.info)) return 'it is a Postman collection';
  return 'it has no "openapi" or "swagger" key';
}

function checkOpenApi({ openapi, swagger, paths }: Fields, name: string): void {
  const version = openapi ?? swagger ?? '3';
  let problem: string | undefined;
  if (isFields(version) || Array.isArray(version)) problem = 'its version is not a number';
  else if (!/^\s*v?[23](?!\d)/.test(String(version))) {
    problem = `its version is ${JSON.stringify(String(version))}`;
  } else if (paths != null && !isFields(paths)) problem = 'its "paths" is not an object';
  if (!problem) return;
  throw new SpecsnipError('not-openapi', `${name}: Not an OpenAPI 2 or 3 document: ${problem}.`);
}

/** Throws unless the data is of an accepted kind, and says what it is instead. */
export function requireKind<Kind extends InputKind>(
  data: unknown,
  name: string,
  accepted: readonly Kind[],
): Kind {
  const kind = inputKind(data);
  if (!accepted.includes(kind as Kind)) {
    const wanted = new Intl.ListFormat('en', { type: 'disjunction' }).format(
      accepted.map((each) => NAMES[each]),
    );
    const found = kind ? `it is ${NAMES[kind]}` : describeOther(data);
    throw new SpecsnipError('not-openapi', `${name}: Not ${wanted}: ${found}.`);
  }
  if (kind === 'openapi') checkOpenApi(data as Fields, name);
  return kind as Kind;
}
