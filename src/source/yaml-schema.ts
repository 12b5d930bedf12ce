import type { Schema } from 'js-yaml';
import { ExactNumber, numberFromText } from '../base/json';
import { isJsonNumber } from './json-text';
import { jsYaml } from './yaml-events';

/** `.5`, `5.` and `.inf`: numbers to YAML and to any reader, though JSON cannot spell them. */
const YAML_FLOAT = /^(?:[-+]?\.(?:\d+|inf|Inf|INF)|-?\d+\.)$/;

let schema: Schema | undefined;

/**
 * YAML's core schema with merge keys, where nothing is respelled: `1.10` keeps its zero, and
 * `007`, `+4930123`, `0xBEEF` and dates are text.
 */
function buildSchema(): Schema {
  const yaml = jsYaml();
  const { intCoreTag, floatCoreTag, mapTag, NOT_RESOLVED } = yaml;
  const numberTags = [intCoreTag, floatCoreTag].map((tag) => ({
    ...tag,
    resolve: (source: string, isExplicit: boolean, tagName: string) => {
      if (isJsonNumber(source)) return numberFromText(source);
      if (!isExplicit && !YAML_FLOAT.test(source)) return NOT_RESOLVED;
      return tag.resolve(source, isExplicit, tagName);
    },
  }));
  const textTags = [yaml.timestampTag, yaml.binaryTag].map(({ tagName }) => ({
    ...yaml.strTag,
    tagName,
  }));
  const keyOf = (key: unknown): unknown => (key instanceof ExactNumber ? key.text : key);
  const exactMapTag: typeof mapTag = {
    ...mapTag,
    has: (map, key) => mapTag.has(map, keyOf(key)),
    addPair: (map, key, value) =>
      mapTag.addPair(map, keyOf(key), value) &&
      'a value that starts with "{{" or "{[" needs quotes',
  };
  return yaml.CORE_SCHEMA.withTags(numberTags, textTags, exactMapTag, yaml.mergeTag);
}

export function exactSchema(): Schema {
  return (schema ??= buildSchema());
}
