// What stands in a URL in place of a `{variable}` of the path.
import { concatText, type Text } from '../request/text';
import { percentEncode, repairPath } from '../request/url';
import { asText, asFields, isTrue } from '../base/read';
import type { Key } from '../resources';
import { templateIn } from '../vocabulary/prose/shapes';
import { encodedText } from './data';
import { type Argument, serializedForm, styledValue, toArgument } from './parameter-values';
import type { PathVariable } from '../openapi/path-template';
import { variableFor } from './value-keys';
import { type Parameter, toParameter } from '../openapi/parameters';
import { keepingPlaceholders } from './query';
import { oncePerCall, type Scope } from './scope';
import { pickedKey } from './sources/keys';
import { ownSample } from './sources/own-sample';
import { type Encode, styledText } from './styles';

/** The template's pattern counts where the schema says nothing of the kind. */
function withPattern(parameter: Parameter, { pattern }: PathVariable): Parameter {
  if (pattern === undefined) return parameter;
  const schema = { pattern, ...asFields(parameter.source.schema) };
  return { ...parameter, source: { ...parameter.source, schema } };
}

export function parameterFor(
  scope: Scope,
  parameters: readonly Parameter[],
  variable: PathVariable,
): Parameter {
  const { name, written } = variable;
  const found =
    parameters.find((each) => each.name === written && each.location === 'path') ??
    parameters.find((each) => each.name === name && /^(?:path|query)$/.test(each.location));
  if (found) return withPattern(found, variable);
  const { pointer } = scope.operation;
  const message = `The path holds {${written}}, which no parameter describes.`;
  scope.warn({ code: 'undeclared-parameter', message, pointer });
  const node = { type: 'string' };
  return withPattern(toParameter(scope, { node, pointer }, name, 'path'), variable);
}

function keepsSlashes(scope: Scope, { name, node, style, source }: Parameter): boolean {
  if (style.allowReserved || isTrue(node['x-multi-segment'])) return true;
  // A pattern such as `rooms/[^/]+` spells out several segments.
  if (/\w\/\[\^\/]/.test(asText(asFields(source.schema).pattern) ?? '')) return true;
  // "Format: projects/{project}" says that the value is several segments.
  if (templateIn(asText(node.description) ?? '') !== undefined) return true;
  return isTrue(node['x-ms-skip-url-encoding']) || !!scope.options.multiSegment?.includes(name);
}

function encodeSegments(text: string): string {
  return text.split('/').map(percentEncode).join('/');
}

function pathText(scope: Scope, argument: Argument, isGreedy: boolean): Text {
  const { name, style } = argument.parameter;
  const slashes = isGreedy || keepsSlashes(scope, argument.parameter);
  const variable = variableFor(scope, argument.parameter);
  if (variable) {
    const start = style.name === 'matrix' ? `;${name}=` : style.name === 'label' ? '.' : '';
    const text = slashes
      ? encodedText(variable, undefined, encodeSegments)
      : encodedText(variable, 'path', percentEncode);
    return concatText(start, text);
  }
  const serialized = serializedForm(argument);
  if (serialized !== undefined) {
    const text = slashes ? repairPath(serialized) : repairPath(serialized).replaceAll('/', '%2F');
    const isBare = (style.name === 'label' || style.name === 'matrix') && !/^[.;]/.test(text);
    return isBare ? styledText(name, text, style, String) : text;
  }
  const encode: Encode = style.allowReserved
    ? repairPath
    : slashes
      ? encodeSegments
      : percentEncode;
  return styledText(name, styledValue(argument), style, keepingPlaceholders(scope, 'path', encode));
}

interface Segment {
  readonly argument: Argument;
  readonly text: Text;
}

/** What a parameter of `components` picks, where nothing else about the operation decides its value. */
function sharedKey(
  scope: Scope,
  { name, node, pointer, location, source }: Parameter,
): Key | undefined {
  const { path, role } = scope.operation;
  const { type } = asFields(source.schema);
  const isShared = location === 'path' && /^\/(?:components\/)?parameters\//.test(pointer);
  if (!isShared || (type !== 'string' && type !== 'integer')) return undefined;
  if (role || path.includes('.{') || ownSample(scope)) return undefined;
  return pickedKey(scope.context.keyValues, path, name, asText(node.description));
}

export function filledSegment(
  scope: Scope,
  parameters: readonly Parameter[],
  variable: PathVariable,
  example: string | undefined,
): Segment {
  const parameter = parameterFor(scope, parameters, variable);
  const fill = (): Segment => {
    const argument = toArgument(scope, parameter, example);
    return { argument, text: pathText(scope, argument, variable.isGreedy) };
  };
  const key = example === scope.options.example && sharedKey(scope, parameter);
  if (!key) return fill();
  const name = `${parameter.pointer} ${variable.written} ${key.resource.id} ${key.field}`;
  const shared = oncePerCall(scope, name, fill);
  // Keys that stand beside a `$ref` make another parameter of it.
  return shared.argument.parameter.node === parameter.node ? shared : fill();
}
