import { essence, isJsonType, JSON_TYPE } from '../../request/media-type';
import { isFileSchema } from '../../values';
import { isSwagger2 } from '../document';
import { childPointer } from '../../base/pointer';
import { asFields, asTexts, type Located, NO_FIELDS } from '../../base/read';
import { flatten } from './choose';
import { extensionFor, isBinaryType } from './media-types';
import type { Scope } from './scope';

/** What the documented success means for the request. */
export interface Expectation {
  readonly accept?: string;
  readonly saveAs?: string;
  readonly followRedirects?: boolean;
}

const SUCCESS = /^2(?:\d\d|xx)$/i;
const REDIRECT = /^3(?:0[12378]|xx)$/i;

function offeredTypes(scope: Scope, status: string | undefined, response: Located): string[] {
  const { doc, operation } = scope;
  if (!isSwagger2(doc)) return Object.keys(asFields(response.node.content));
  const isEmpty = status === '204' && response.node.schema === undefined;
  return asTexts(operation.definition.produces ?? (isEmpty ? undefined : doc.produces));
}

function preferredType(types: readonly string[]): string | undefined {
  if (types.includes(JSON_TYPE)) return JSON_TYPE;
  const named = types.filter((type) => type.includes('/') && essence(type) !== '*/*');
  return (
    named.find((type) => essence(type) === JSON_TYPE) ??
    named.find((type) => isJsonType(type) && !type.includes('*')) ??
    named[0]
  );
}

function isBinary(scope: Scope, response: Located, type: string | undefined): boolean {
  const { node, pointer } = response;
  if (asFields(node.schema).type === 'file') return true;
  if (type !== undefined && isJsonType(type)) return false;
  if (type !== undefined && isBinaryType(type)) return true;
  const media =
    type === undefined || node.content === undefined
      ? response
      : scope.resolver.follow(
          asFields(node.content)[type],
          childPointer(`${pointer}/content`, type),
        );
  if (media?.node.schema === undefined) return false;
  const at = { schema: media.node.schema, pointer: `${media.pointer}/schema` };
  return isFileSchema(flatten(scope, at));
}

export function expectation(scope: Scope): Expectation {
  const { definition, pointer, method } = scope.operation;
  const responses = asFields(definition.responses);
  const statuses = Object.keys(responses);
  const success = statuses.find((each) => SUCCESS.test(each));
  const status = success ?? statuses.find((each) => REDIRECT.test(each));
  const at = `${pointer}/responses/${status}`;
  const found = status === undefined ? undefined : scope.resolver.follow(responses[status], at);
  const response = found ?? { node: NO_FIELDS, pointer: at };
  const types = offeredTypes(scope, status, response);
  const accept = preferredType(types);
  const type = accept ?? types[0];
  const saves = method !== 'HEAD' && status !== '204' && isBinary(scope, response, type);
  return {
    accept,
    saveAs: saves ? `response.${extensionFor(type && !isJsonType(type) ? type : '')}` : undefined,
    followRedirects: status === success ? undefined : true,
  };
}
