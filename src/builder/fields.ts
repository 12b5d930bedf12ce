// A sample's values, each with its schema.
import { ExactNumber, isContainer, type Json, valueText } from '../base/json';
import { asText, own } from '../base/read';
import { listParameters, type Parameter, valueKey } from '../openapi/parameters';
import type { Input } from '../resources';
import { inputName, inputType } from '../resources/inputs';
import {
  type FlatSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  type SchemaAt,
} from '../schema';
import { snakeCase } from '../vocabulary/words';
import { chosenMedia, listMedia } from './body/media';
import { buildRequests } from './build';
import { flatten, hasExample } from './choose';
import type { Scope } from './scope';
import type { OperationRequests, UsedValue } from './types';
import { isWithin } from './value-keys';

/** One value of a sample: a parameter, or a leaf of the body. */
export interface Field extends Input {
  readonly value: Json;
  readonly schema: FlatSchema;
  /** The user has set it. */
  readonly isGiven: boolean;
  /** The document's author has. */
  readonly isAuthored: boolean;
}

/** That of the body which is published. */
export function bodySchema(scope: Scope, parameters: readonly Parameter[]): SchemaAt | undefined {
  return chosenMedia(scope, listMedia(scope, parameters))[0]?.source;
}

interface Place {
  readonly schema: FlatSchema;
  readonly names: readonly string[];
  readonly isRequired: boolean;
}

/** A property's name may hold dots itself. */
function descend(scope: Scope, from: Place, path: string): Place {
  if (path === '') return from;
  const { schema, names, isRequired } = from;
  const first = path.split('.', 1)[0]!;
  if (schema.type !== 'object' && /^\d+$/.test(first)) {
    const item = flatten(scope, itemSchema(schema, Number(first)));
    return descend(scope, { ...from, schema: item }, path.slice(first.length + 1));
  }
  const name =
    propertyNames(schema).find((each) => each.includes('.') && isWithin(path, each)) ?? first;
  const member = {
    schema: flatten(scope, propertySchema(schema, name)),
    names: [...names, snakeCase(name)],
    isRequired: isRequired && schema.required.has(name),
  };
  return descend(scope, member, path.slice(name.length + 1));
}

function isGiven({ values, options }: Scope, key: string, name: string | undefined): boolean {
  const keys = [
    ...Object.keys(values).filter((each) => own(values, each) !== undefined),
    ...Object.keys({ ...options.files, ...options.fromEnv }),
  ];
  return keys.some((each) => each === name || isWithin(key, each));
}

export function buildSample(scope: Scope): { fields: Field[]; requests: OperationRequests } {
  const parameters = listParameters(scope);
  const body = bodySchema(scope, parameters);
  const root = {
    schema: flatten(scope, body ?? { schema: {}, pointer: '' }),
    names: [],
    isRequired: true,
  };

  function toField({ key, location, value, invented, source }: UsedValue): Field {
    const parameter =
      key === 'body' ? undefined : parameters.find((each) => valueKey(each) === key);
    const rest = key.slice(location.length + 1);
    const { schema, names, isRequired } = parameter
      ? {
          schema: flatten(scope, parameter.source),
          names: [snakeCase(rest)],
          isRequired: parameter.required,
        }
      : descend(scope, root, rest);
    const type = inputType(value instanceof ExactNumber ? 'number' : typeof value, schema);
    const isAuthored = parameter
      ? hasExample(scope, parameter.source)
      : !invented && source !== 'resource';
    const isStated =
      !isContainer(value) && (isAuthored || type === 'other' || location === 'query');
    return {
      key,
      location,
      ...inputName(names),
      type,
      stated: isStated ? valueText(value) : undefined,
      value,
      schema,
      description: asText(parameter?.node.description ?? schema.keywords.description) ?? '',
      isRequired: isRequired || location === 'path',
      isGiven:
        source === 'caller' ||
        isGiven(scope, key, location === 'body' && !parameter ? undefined : rest),
      isAuthored,
    };
  }

  const { context, operation, audience, variant, readsEnvironment } = scope;
  const used: UsedValue[] = [];
  const purpose = { audience, variant, readsEnvironment, trace: { used } };
  const requests = buildRequests(context, operation, purpose);
  const byKey = new Map(
    used.filter(({ location }) => location !== 'server').map((each) => [each.key, each]),
  );
  return { fields: [...byKey.values()].map(toField), requests };
}
