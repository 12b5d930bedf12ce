import { asList, type Fields, isFields } from '../base/read';
import { exact } from '../base/spellings';

const NO_EXAMPLES: readonly unknown[] = [];

export function examplesIn(node: Fields): readonly unknown[] {
  if (node.example === undefined && node.examples === undefined && node['x-example'] === undefined)
    return NO_EXAMPLES;
  const { example = node['x-example'], examples } = exact(node);
  // Authors also write a parameter's map of named examples on a schema.
  const others = isFields(examples)
    ? Object.values(exact(examples)).map((entry) => (isFields(entry) ? exact(entry).value : entry))
    : asList(examples);
  if (others.length === 0) return example === undefined ? others : [example];
  return [example, ...others].filter((each) => each !== undefined);
}
