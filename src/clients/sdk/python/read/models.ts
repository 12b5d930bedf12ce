import type { PythonField, PythonModel, Scalar } from '../types';
import { parseLine, stringsIn, stringValue, toType, withoutDocstrings } from './expression';

function checksOf(code: string, name: string): Pick<PythonField, 'choices' | 'pattern'> {
  const validators = code
    .split('\n    @')
    .filter((part) => part.startsWith(`field_validator('${name}'`))
    .join('\n');
  const choices = /not in (?:set)?(\(.*\)):$/m.exec(validators)?.[1];
  const pattern = /re\.match\((r"(?:[^"\\]|\\.)*")/.exec(validators)?.[1];
  const listed =
    choices &&
    parseLine(choices)[0]?.args.flatMap((each) => (each.name === '[' ? each.args : each));
  return {
    choices: listed ? listed.map(({ value }) => value ?? null) : undefined,
    pattern: pattern && stringValue(pattern),
  };
}

function readField(
  code: string,
  name: string,
  rest: string,
  readOnly: readonly string[],
): PythonField {
  const [annotation, assigned] = parseLine(rest);
  const field = assigned?.name === 'Field' ? assigned.named : undefined;
  const usual = field ? field.get('default') : assigned;
  return {
    name,
    key: String(field?.get('alias')?.value ?? name),
    type: toType(annotation),
    required: usual === undefined,
    hasDefault: usual !== undefined && usual.name !== 'None',
    nullable: code.includes(`if self.${name} is None and "${name}" in self.model_fields_set`),
    readOnly: readOnly.includes(name),
    ...checksOf(code, name),
  };
}

/** The class in a file of `models/`. A subclass repeats none of its parent's fields. */
function readModel(
  source: string,
): { name: string; parent: string; model: PythonModel } | undefined {
  const code = withoutDocstrings(source);
  const [, name, parent = '', body = ''] = /^class (\S+)\((.*)\):([^]*)/m.exec(code) ?? [];
  if (name === undefined) return undefined;
  if (parent.endsWith('Enum')) {
    const members = [...body.matchAll(/^ {4}(\S+) = (.*)/gm)].map(
      ([, member, value]): [string, Scalar] => [member!, parseLine(value!)[0]?.value ?? null],
    );
    return { name, parent, model: { kind: 'enum', members } };
  }
  const annotated = [...body.matchAll(/^ {4}([^\s_:#@(][^\s:(]*): (.*)/gm)];
  const branches = annotated.filter(([, field]) =>
    /^(?:one|any)of_schema_\d+_validator$/.test(field!),
  );
  if (branches.length > 0) {
    const types = branches.map(([, , rest]) => toType(parseLine(rest!)[0]));
    const isExclusive = branches[0]![1]!.startsWith('one');
    return { name, parent, model: { kind: 'union', branches: types, isExclusive } };
  }
  const readOnly = stringsIn(/excluded_fields: .* = set\(\[([^]*?)]\)/.exec(body)?.[1]);
  const takesOthers = body.includes('self.additional_properties');
  const fields = annotated
    .filter(([, field]) => !(takesOthers && field === 'additional_properties'))
    .map(([, field, rest]) => readField(body, field!, rest!, readOnly));
  return { name, parent, model: { kind: 'object', fields, takesOthers } };
}

export function readModels(sources: readonly string[]): Record<string, PythonModel> {
  const classes = new Map(
    sources.flatMap((source) => readModel(source) ?? []).map((each) => [each.name, each]),
  );
  const fieldsOf = (name: string, depth: number): readonly PythonField[] => {
    const { model, parent = '' } = classes.get(name) ?? {};
    if (model?.kind !== 'object' || depth > classes.size) return [];
    const inherited = fieldsOf(parent, depth + 1);
    const isOwn = ({ key }: PythonField): boolean =>
      model.fields.some((field) => field.key === key);
    return [...inherited.filter((field) => !isOwn(field)), ...model.fields];
  };
  return Object.fromEntries(
    [...classes].map(([name, { model }]) => [
      name,
      model.kind === 'object' ? { ...model, fields: fieldsOf(name, 0) } : model,
    ]),
  );
}
