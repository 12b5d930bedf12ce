import { SpecsnipError } from '../../base/diagnostics';
import { asFields, asText, type Fields, isFields } from '../../base/read';
import { formatOf, REQUEST_FORMATS } from '../../inputs/formats';
import { refuseOtherTool } from '../../inputs/other-tools';
import type { RequestFormat } from '../../inputs/types';
import { isArazzo } from '../arazzo';

const DOCUMENT = 'an OpenAPI document';

function isDocument(data: unknown): data is Fields {
  const { openapi, swagger, paths } = asFields(data);
  if ((openapi ?? swagger) != null) return true;
  return Object.keys(asFields(paths)).some((path) => path.startsWith('/'));
}

/** Names the formats that people mistake for OpenAPI. */
function describeOther(data: unknown): string {
  if (data == null) return 'it is empty';
  if (Array.isArray(data)) return 'it is a list';
  if (!isFields(data)) return 'it is plain text';
  if (isArazzo(data)) return 'it is an Arazzo document';
  if (data.asyncapi !== undefined) return 'it is an AsyncAPI document';
  if (data.overlay !== undefined) return 'it is an overlay';
  if (data.swaggerVersion !== undefined) return 'it is Swagger 1, which needs converting first';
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

function checkArazzo({ arazzo, workflows }: Fields, name: string): void {
  const version = asText(arazzo) ?? '';
  let problem: string | undefined;
  if (!/^1(?:\.[01](?!\d)|$)/.test(version)) problem = `its version is ${JSON.stringify(version)}`;
  else if (!Array.isArray(workflows) || workflows.length === 0)
    problem = 'it has no list of "workflows"';
  if (!problem) return;
  throw new SpecsnipError('not-openapi', `${name}: Not an Arazzo 1.0 or 1.1 document: ${problem}.`);
}

function notAnyOf(names: readonly string[], name: string, found: string): SpecsnipError {
  const wanted = new Intl.ListFormat('en', { type: 'disjunction' }).format(names);
  return new SpecsnipError('not-openapi', `${name}: Not ${wanted}: ${found}.`);
}

/** The format of a file of requests, or none for an OpenAPI or Arazzo document. Anything else throws, and is named. */
export function recognise(data: unknown, name: string): RequestFormat | undefined {
  const format = formatOf(data);
  if (format) return format;
  if (isArazzo(data)) return void checkArazzo(asFields(data), name);
  refuseOtherTool(data, name);
  if (!isDocument(data)) {
    const names = [DOCUMENT, ...REQUEST_FORMATS.map((each) => each.name)];
    throw notAnyOf(names, name, describeOther(data));
  }
  checkOpenApi(data, name);
  return undefined;
}

/** Throws unless the data is an OpenAPI document, and says what it is instead. */
export function requireDocument(data: unknown, name: string): void {
  const format = formatOf(data);
  if (format || !isDocument(data)) {
    throw notAnyOf([DOCUMENT], name, format ? `it is ${format.name}` : describeOther(data));
  }
  checkOpenApi(data, name);
}

/** Whether a string is an input itself, and not its path or its URL. */
export function isOwnText(source: string): boolean {
  return /\n|^\s*(?:\{\s*"|(?:\$ )?curl(?:\.exe)? |[A-Z]+ (?:https?:|\{\{))/.test(source);
}
