import { addTo } from '../../base/groups';
import type { Json } from '../../base/json';
import { asFields, own } from '../../base/read';
import type { Body, FormField, Part } from '../../request/model';
import { textValue, Upload, type Value } from '../../request/operation';
import { propertyNames, propertySchema, type SchemaAt } from '../../schema';
import type { Media } from '../body/media';
import { flatten } from '../choose';
import { readStyle, type Style } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { nest } from '../styles';
import { toValue, typedValue } from './typed';

type Field = FormField | Part;

function memberValue(
  scope: Scope,
  name: string,
  fields: Field[],
  at: SchemaAt,
  style?: Style,
): Value {
  const values = fields.map((field) =>
    'path' in field ? new Upload(field.path, field.contentType) : textValue(field.value),
  );
  if (!values.every((value) => typeof value === 'string')) {
    return values.length > 1 || flatten(scope, at).type === 'array' ? values : values[0]!;
  }
  if (fields.some((field) => field.name !== name)) {
    const keysOf = (index: number): string[] =>
      fields[index]!.name.slice(name.length + 1, -1).split('][');
    const data = values.reduce<Json>((held, text, index) => nest(held, keysOf(index), text), null);
    return typedValue(scope, data, at);
  }
  const delimiter = style && !style.explode ? style.delimiter : undefined;
  return typedValue(scope, values.length > 1 ? values : values[0]!, at, delimiter);
}

function formValue(scope: Scope, media: Media, fields: readonly Field[]): Value {
  const flat = flatten(scope, media.source);
  const declared = media.fields?.map(({ name }) => name) ?? propertyNames(flat);
  const byName = new Map<string, Field[]>();
  for (const field of fields) {
    const stem = field.name.replace(/\[.*]$/, '');
    const name = !declared.includes(field.name) && declared.includes(stem) ? stem : field.name;
    addTo(byName, name, field);
  }
  const encodings = asFields(media.source.holders[0]?.node.encoding);
  return Object.fromEntries(
    [...byName].map(([name, group]) => {
      const parameter = media.fields?.find((each) => each.name === name);
      const style = parameter?.style ?? readStyle(asFields(own(encodings, name)), 'formdata');
      const at = parameter?.source ?? propertySchema(flat, name);
      return [name, memberValue(scope, name, group, at, style)];
    }),
  );
}

/** It is read back from the body that is sent, so that the two never differ. */
export function bodyArgument(scope: Scope, media: Media, body: Body): Value | undefined {
  switch (body.kind) {
    case 'none':
      return undefined;
    case 'json':
      return toValue(body.value, body.variables);
    case 'form':
      return formValue(scope, media, body.fields);
    case 'multipart':
      return formValue(scope, media, body.parts);
    case 'text':
      return textValue(body.text);
    case 'file':
      return new Upload(body.path, body.mediaType);
  }
}
