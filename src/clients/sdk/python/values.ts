// Arguments as the SDK's own models. `from_dict` would add nulls, and a plain dict may become one.
import { ExactNumber } from '../../../base/json';
import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import { isMembers, isValueList, type Members, type Value } from '../../../request/operation';
import { literals } from '../../literals';
import { someValue } from '../../literals/writer';
import { NoSample } from '../../no-sample';
import * as py from '../../python/syntax';
import type { Context } from '../../types';
import { refuse } from '../call';
import { itemsOf } from '../wire';
import { matchesPattern, meetsLimits, scalarCode } from './scalars';
import type { PythonField, PythonModel, PythonSdk, PythonType } from './types';

const ANY: PythonType = { name: 'Any', args: [] };

function passesChecks(value: Value, { type, choices, pattern }: PythonField): boolean {
  if (value === null) return true;
  const isListed = !choices || itemsOf(value).every((item) => choices.includes(item as string));
  return isListed && meetsLimits(value, type) && (!pattern || matchesPattern(value, pattern));
}

export class ValueWriter {
  private readonly sdk: PythonSdk;
  /** The name under which the sample has the package. */
  private readonly module: string;
  private readonly context: Context;
  /** It refuses what a model's own checks refuse, and so tells the branches of a union apart. */
  private readonly isStrict: boolean;
  /** Shared with the attempts at each branch, since unions may refer to each other in a cycle. */
  private readonly budget: { steps: number };

  constructor(
    sdk: PythonSdk,
    module: string,
    context: Context,
    isStrict = false,
    budget = { steps: 50_000 },
  ) {
    this.sdk = sdk;
    this.module = module;
    this.context = context;
    this.isStrict = isStrict;
    this.budget = budget;
  }

  /** `key` names the value in a refusal. */
  write(value: Value, type: PythonType, key: string, depth = 0): Layout {
    const code =
      --this.budget.steps < 0 || depth > 20 ? undefined : this.codeOf(value, type, key, depth);
    return code ?? refuse(`The SDK's type ${type.name} does not take the value of ${key}.`);
  }

  private codeOf(value: Value, type: PythonType, key: string, depth: number): Layout | undefined {
    const { context } = this;
    const { name, args } = type;
    const model = own(this.sdk.models, name);
    if (model) return this.modelCode(value, name, model, key, depth);
    if (name === 'Any' || name === 'object') {
      const isRounded = someValue(value, (part) => part instanceof ExactNumber && !part.isInteger);
      return isRounded ? undefined : literals.python.value(value, context);
    }
    if (name === 'Union') return this.branchCode(value, args, key, depth);
    if (/^(?:list|set)$/i.test(name)) {
      if (!isValueList(value)) return undefined;
      return py.array(
        value.map((item, index) => this.write(item, args[0] ?? ANY, `${key}.${index}`)),
      );
    }
    if (!/^dict$/i.test(name)) return scalarCode(value, name, context);
    return isMembers(value) ? this.dict(value, args[1] ?? ANY, key) : undefined;
  }

  private dict(members: Members, type: PythonType, key: string): Layout {
    return py.dict(
      Object.entries(members).map(([name, item]) => [
        `${py.string(name, this.context)}: `,
        this.write(item, type, `${key}.${name}`),
      ]),
    );
  }

  private takes(value: Value, type: PythonType, depth: number, isStrict: boolean): boolean {
    const silent = { ...this.context, use: (): void => {} };
    try {
      new ValueWriter(this.sdk, this.module, silent, isStrict, this.budget).write(
        value,
        type,
        '',
        depth + 1,
      );
      return meetsLimits(value, type);
    } catch (error) {
      if (error instanceof NoSample) return false;
      throw error;
    }
  }

  private branchCode(
    value: Value,
    branches: readonly PythonType[],
    key: string,
    depth: number,
  ): Layout | undefined {
    const branch =
      branches.find((each) => this.takes(value, each, depth, true)) ??
      branches.find((each) => !this.isStrict && this.takes(value, each, depth, false));
    return branch && this.write(value, branch, key, depth + 1);
  }

  private modelCode(
    value: Value,
    name: string,
    model: PythonModel,
    key: string,
    depth: number,
  ): Layout | undefined {
    const qualified = `${this.module}.${name}`;
    if (model.kind === 'enum') {
      const member = model.members.find(([, each]) => each === value);
      return member && `${qualified}.${member[0]}`;
    }
    if (model.kind === 'object') {
      return isMembers(value) ? this.objectCode(value, qualified, model, key) : undefined;
    }
    const code = this.branchCode(value, model.branches, key, depth);
    if (!code) return undefined;
    // The wrapper refuses a plain value that two of its branches take.
    const plain = model.branches.filter((each) => !own(this.sdk.models, each.name));
    const isAmbiguous =
      model.isExclusive && plain.filter((each) => this.takes(value, each, depth, true)).length > 1;
    return isAmbiguous
      ? py.call(`${qualified}.model_construct`, [['actual_instance=', code]])
      : py.call(qualified, [code]);
  }

  private objectCode(
    value: Members,
    name: string,
    model: PythonModel & { kind: 'object' },
    key: string,
  ): Layout {
    const { fields, takesOthers } = model;
    const args: Layout[] = [];
    const others: [string, Value][] = [];
    let isValid = true;
    for (const [member, item] of Object.entries(value)) {
      const field = fields.find((each) => each.key === member);
      if (field ? field.readOnly || (item === null && !field.nullable) : !takesOthers) {
        refuse(`The SDK's model ${name} would drop ${key}.${member}.`);
      }
      if (!field) {
        others.push([member, item]);
        continue;
      }
      isValid &&= passesChecks(item, field);
      args.push([
        `${field.name}=`,
        item === null ? 'None' : this.write(item, field.type, `${key}.${member}`),
      ]);
    }
    if (others.length > 0)
      args.push(['additional_properties=', this.dict(Object.fromEntries(others), ANY, key)]);
    const absent = fields.filter((field) => own(value, field.key) === undefined);
    if (this.isStrict && (!isValid || absent.some((field) => field.required && !field.readOnly))) {
      refuse(`${key} is no valid ${name}.`);
    }
    // `None` keeps a default from being sent. `to_dict` also reads each model and nullable field.
    const unset = absent.filter((field) =>
      field.required
        ? field.nullable || this.holdsModel(field.type)
        : field.hasDefault && !field.readOnly,
    );
    args.push(...unset.map((field) => `${field.name}=None`));
    const hidesNulls = unset.some((field) => field.nullable);
    if (isValid && !hidesNulls && !absent.some((field) => field.required))
      return py.call(name, args);
    const nulls = fields
      .filter((field) => own(value, field.key) === null)
      .map((field) => py.string(field.name, this.context));
    const set = nulls.length > 0 ? py.dict(nulls) : 'set()';
    return py.call(`${name}.model_construct`, [...args, hidesNulls && ['_fields_set=', set]]);
  }

  isEnum({ name }: PythonType): boolean {
    return own(this.sdk.models, name)?.kind === 'enum';
  }

  private holdsModel({ name, args }: PythonType): boolean {
    const kind = own(this.sdk.models, name)?.kind;
    return (kind !== undefined && kind !== 'enum') || args.some((each) => this.holdsModel(each));
  }
}
