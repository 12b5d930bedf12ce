import { asFields, asList, type Fields, isFields } from '../base/read';
import { exact } from '../base/spellings';

const NO_EXAMPLES: readonly unknown[] = [];

/** An Example Object, which belongs to a parameter or a media type, among a schema's examples. */
function isWrapper(entry: unknown, schema: Fields): entry is Fields {
  if (!isFields(entry) || !('value' in entry) || 'value' in asFields(schema.properties))
    return false;
  const keys = Object.keys(entry);
  const isDeclared = schema.properties !== undefined || (schema.type ?? 'object') !== 'object';
  return (
    (keys.length > 1 || isDeclared) &&
    keys.every((key) => /^(?:value|summary|description|name)$/.test(key))
  );
}

export function examplesIn(node: Fields): readonly unknown[] {
  if (node.example === undefined && node.examples === undefined && node['x-example'] === undefined)
    return NO_EXAMPLES;
  const { example = node['x-example'], examples } = exact(node);
  // Authors also write a parameter's map of named examples on a schema.
  const others = isFields(examples)
    ? Object.values(exact(examples)).map((entry) => (isFields(entry) ? exact(entry).value : entry))
    : asList(examples).map((entry) => (isWrapper(entry, node) ? exact(entry).value : entry));
  if (others.length === 0) return example === undefined ? others : [example];
  return [example, ...others].filter((each) => each !== undefined);
}
