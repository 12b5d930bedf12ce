// The inputs that an operation declares: its parameters, and the leaves of its body.
import { valueText } from '../base/json';
import { asList, asText, isTrue } from '../base/read';
import {
  listParameters,
  type OperationReader,
  valueKey,
  valueLocation,
} from '../openapi/parameters';
import type { FlatSchema } from '../schema';
import { ENVELOPE } from '../vocabulary/resources';
import { snakeCase } from '../vocabulary/words';
import { bodyOf } from './contents';
import { type Shown, shownBySchema } from './shapes';
import type { Input } from './types';

/** Keys stand near the top of a body, and a schema may be recursive. */
const DEEPEST = 4;
const MOST_INPUTS = 200;

/** `type` is that of the value, or of its schema. */
export function inputType(type: string | undefined, schema?: FlatSchema): Input['type'] {
  if ((schema?.keywords.enum ?? schema?.keywords.const) !== undefined) return 'other';
  if (type === 'integer' || type === 'number') return 'number';
  return type === 'string' ? type : 'other';
}

/** `names` lead to the value, and are in snake case. */
export function inputName(names: readonly string[]): Pick<Input, 'name' | 'holder'> {
  const holders = names.slice(0, -1).filter((name, at) => at > 1 || !ENVELOPE.test(name));
  return { name: names.at(-1) ?? '', holder: holders.at(-1) };
}

function leaf(shown: Shown, place: Omit<Input, 'type' | 'description'>, prose?: unknown): Input {
  const flat = shown.schema?.flat;
  const { const: fixed, default: usual, enum: listed, description } = flat?.keywords ?? {};
  const value = shown.value();
  return {
    ...place,
    type: inputType(flat ? (flat.type ?? 'string') : typeof value, flat),
    description: asText(prose ?? description) ?? '',
    stated: value === undefined ? asText(fixed ?? usual ?? asList(listed)[0]) : valueText(value),
  };
}

/** Of the optional parameters and properties, only those at the top of the body. */
export function declaredInputs(reader: OperationReader): Input[] {
  const inputs = listParameters(reader).flatMap((parameter) => {
    const { name, location, required, source, node } = parameter;
    if (location === 'body' || !(required || location === 'formdata')) return [];
    const whole = shownBySchema(source, reader.resolver);
    const place = { key: valueKey(parameter), location: valueLocation(parameter) };
    const named = { ...place, name: snakeCase(name), isRequired: required };
    return leaf(whole.item() ?? whole, named, node.description);
  });
  const visit = (whole: Shown, outer: string, names: string[], isRequired: boolean): void => {
    const shown = whole.item() ?? whole;
    const key = shown === whole ? outer : `${outer}.0`;
    if (isTrue(shown.schema?.flat.keywords.readOnly) || inputs.length >= MOST_INPUTS) return;
    if (shown.names().length === 0 && names.length > 0)
      inputs.push(leaf(shown, { key, location: 'body', ...inputName(names), isRequired }));
    const isEntered = isRequired || names.every((name) => ENVELOPE.test(name));
    for (const name of isEntered && names.length < DEEPEST ? shown.names() : []) {
      const isNeeded = isRequired && shown.schema?.flat.required.has(name) !== false;
      visit(shown.member(name)!, `${key}.${name}`, [...names, snakeCase(name)], isNeeded);
    }
  };
  const body = bodyOf(reader).findLast((each) => (each.item() ?? each).names().length > 0);
  if (body) visit(body, 'body', [], true);
  return inputs;
}
