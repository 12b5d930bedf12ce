// The inputs of the workflow that is printed, each with the value that a reader starts from.
import type { Warning } from '../../base/diagnostics';
import type { Json } from '../../base/json';
import { variableName } from '../../base/names';
import { NO_FIELDS, own } from '../../base/read';
import { chooseValue, flatten, hasExample } from '../../builder/choose';
import { credentialText } from '../../builder/credentials';
import { createScope, type Purpose, type Scope } from '../../builder/scope';
import { isCredentialName } from '../../request/credential-names';
import { propertyNames, propertySchema } from '../../schema';
import type { Input } from '../model';
import type { WorkflowAt } from './description';
import { type Value, variableOf } from './expressions';

// The builder needs an operation, and an input has none. The role keeps it from looking for
// resources.
const NO_OPERATION = {
  role: 'workflow',
  method: 'POST',
  path: '',
  pointer: '',
  pathPointer: '',
  tags: [],
  deprecated: false,
  internal: false,
  definition: NO_FIELDS,
  pathItem: NO_FIELDS,
} as const;

function scopeOf({ description }: WorkflowAt, purpose?: Purpose): Scope {
  return createScope(description.context, NO_OPERATION, purpose);
}

function schemaOf(
  scope: Scope,
  { node, pointer, description }: WorkflowAt,
): ReturnType<typeof flatten> {
  return flatten(scope, {
    schema: node.inputs,
    pointer: `${pointer.slice(description.pointer.length)}/inputs`,
  });
}

export function inputNames(workflow: WorkflowAt): string[] {
  return propertyNames(schemaOf(scopeOf(workflow), workflow));
}

export function inputDefault(workflow: WorkflowAt, name: string): unknown {
  const scope = scopeOf(workflow);
  return flatten(scope, propertySchema(schemaOf(scope, workflow), name)).keywords.default;
}

export class Inputs {
  /** Those that have a variable at the top of the program. */
  readonly declared: Input[] = [];
  /** The sample value of the parameter that is being read, which knows more than a bare `type`. */
  suggestion: (() => Json) | undefined;
  private readonly values = new Map<string, Value>();
  private readonly purpose: Purpose;
  private readonly warn: (warning: Warning) => void;

  constructor(purpose: Purpose, warn: (warning: Warning) => void) {
    this.purpose = purpose;
    this.warn = warn;
  }

  /** A variable with a fixed value. */
  declare(input: Input): Value {
    this.declared.push(input);
    return variableOf({ input: input.name, path: [] });
  }

  valueOf(workflow: WorkflowAt, name: string): Value {
    if (!this.values.has(name)) this.values.set(name, this.choose(workflow, name));
    return this.values.get(name);
  }

  private choose(workflow: WorkflowAt, name: string): Value {
    const scope = scopeOf(workflow, this.purpose);
    const entry = <T>(map: Readonly<Record<string, T>> = {}): T | undefined =>
      own(map, `inputs.${name}`) ?? own(map, name);
    const env = entry(scope.options.fromEnv);
    if (env !== undefined) return this.declare({ name, text: [{ env }] });
    const given = entry(scope.options.values);
    const source = { ...propertySchema(schemaOf(scope, workflow), name), holders: [] };
    const { type = 'string', keywords } = flatten(scope, source);
    const isStated =
      given !== undefined ||
      hasExample(scope, source) ||
      (keywords.default ?? keywords.enum ?? keywords.const) !== undefined;
    const isSecret =
      type === 'string' && (keywords.format === 'password' || isCredentialName(name));
    if (
      isSecret &&
      given === undefined &&
      (!isStated || scope.readsEnvironment || scope.options.credentials === 'env')
    ) {
      const upper = variableName(name);
      return this.declare({
        name,
        text: credentialText(scope, undefined, { placeholder: `YOUR_${upper}`, env: upper }),
      });
    }
    const sampled = chooseValue(scope, source, { name, location: 'body', given }).value;
    const suggested =
      isStated || Object.keys(keywords).some((key) => !/^(?:type|description|title)$/.test(key))
        ? undefined
        : this.suggestion?.();
    const value =
      suggested !== undefined &&
      typeof suggested === typeof sampled &&
      Array.isArray(suggested) === Array.isArray(sampled)
        ? suggested
        : sampled;
    for (const { pointer, ...rest } of scope.warnings)
      this.warn({ ...rest, pointer: workflow.description.pointer + (pointer ?? '') });
    // Every language has a plain literal for these. Other values stand where they are used.
    const isPlain =
      typeof value === 'string' || (typeof value === 'number' && (value | 0) === value);
    return isPlain ? this.declare({ name, value }) : value;
  }
}
