import { isJsonType } from '../../request/media-type';
import type { FormField } from '../../request/model';
import { Variable } from '../../request/operation';
import { propertySchema, type SchemaAt } from '../../schema';
import { childPointer } from '../../base/pointer';
import { asFields, asText, type Located, own } from '../../base/read';
import { confirmedMember } from '../../values/sample/confirmation';
import { chosenFields } from './form-fields';
import { flatten } from '../choose';
import { appears, callerValue, toArgument } from '../parameter-values';
import { type Parameter, readStyle, type Style, type ValueSource } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { styledFields } from '../styles';
import { type Data, type DataObject, isNested, jsonText, plainText } from '../data';
import { entryFor, variableFor } from '../value-keys';
import { isWithheld } from '../hidden';
import { isUpload } from './uploads';

/** A property of a form or multipart body. */
export interface Member {
  readonly name: string;
  readonly value: Data;
  readonly at: SchemaAt;
  readonly encoding: Located;
  /** Without one, the member is written by its content type. */
  readonly style?: Style;
  /** The value was made from the schema, not written in an example. */
  readonly isSampled?: boolean;
  /** The `files` option names it, so its value is a file's name. */
  readonly isFile?: boolean;
}

export function membersOf(scope: Scope, body: DataObject, source: ValueSource): Member[] {
  const flat = flatten(scope, source);
  const media = source.holders.find(({ node }) => node.encoding !== undefined);
  return [...body].map(([name, value]) => {
    const node = asFields(own(asFields(media?.node.encoding), name));
    const pointer = childPointer(`${media?.pointer}/encoding`, name);
    const isStyled = (node.style ?? node.explode ?? node.allowReserved) !== undefined;
    const style = isStyled ? readStyle(node, 'formdata') : undefined;
    const isFile = scope.options.files?.[`body.${name}`] !== undefined;
    return {
      name,
      value,
      at: propertySchema(flat, name),
      encoding: { node, pointer },
      style,
      isFile,
    };
  });
}

/** 2.0's `formData` parameters, chosen like the properties of any other body. */
export function membersFromParameters(
  scope: Scope,
  fields: readonly Parameter[],
  example: string | undefined,
): Member[] {
  const allowed = fields.filter((field) => {
    const given = callerValue(scope, field);
    return given === undefined ? !isWithheld(scope, field) : given !== null;
  });
  const files = allowed.filter(({ name, source }) => isUpload(scope, name, flatten(scope, source)));
  const isLean = scope.options.properties === 'required';
  const upload = isLean || files.some((field) => appears(scope, field)) ? undefined : files[0];
  const shown = allowed.filter((field) => field === upload || appears(scope, field));
  const chosen = chosenFields(scope, allowed, shown);
  const wanted = allowed.filter((field) => shown.includes(field) || chosen.has(field.name));
  const values = new Map<string, Data>();
  return wanted.map((field) => {
    const { name, source, style, pointer } = field;
    const argument = toArgument(scope, field, example, true);
    const variable = variableFor(scope, field);
    const original = argument.origin === 'caller' ? undefined : confirmedMember(name, values);
    const value = variable ? new Variable(variable) : (values.get(original!) ?? argument.value);
    values.set(name, value);
    const isFile = entryFor(scope.options.files, field) !== undefined;
    return { name, value, at: source, encoding: { node: {}, pointer }, style, isFile };
  });
}

export function declaredType({ encoding }: Member): string | undefined {
  return asText(encoding.node.contentType);
}

function fieldsOf(member: Member): FormField[] {
  const { name, value, style } = member;
  if (isJsonType(declaredType(member) ?? '') && !style) return [{ name, value: jsonText(value) }];
  if (value === null) return [];
  if (style && isNested(value)) return styledFields(name, value, style);
  return (Array.isArray(value) ? value : [value]).map((item) => ({ name, value: plainText(item) }));
}

export function formFields(members: readonly Member[]): FormField[] {
  return members.flatMap(fieldsOf);
}
