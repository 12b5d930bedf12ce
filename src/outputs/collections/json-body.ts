import { isContainer, type Json, jsonString } from '../../base/json';
import { childPointer } from '../../base/pointer';
import type { JsonBody } from '../../request/model';
import { typedPart } from '../../request/text';
import type { Variables } from './variables';

/** The inside of a JSON string, in which no runner finds a variable. */
function escaped(plain: string): string {
  return jsonString(plain)
    .slice(1, -1)
    .replace(/(?<=\{)\{/g, '\\u007b');
}

/** Indented JSON, with a `{{variable}}` for each secret. */
export function jsonWithVariables(body: JsonBody, variables: Variables): string {
  const write = (value: Json, pointer: string, margin: string): string => {
    if (typeof value === 'string') {
      const variable = body.variables?.get(pointer);
      const text = variables.text(variable ?? value, escaped);
      return typedPart(variable) ? text : `"${text}"`;
    }
    if (!isContainer(value)) return String(value);
    const inner = `${margin}  `;
    const members = [...value.entries()].map(([key, item]) => {
      const name = typeof key === 'string' ? `"${escaped(key)}": ` : '';
      return inner + name + write(item, childPointer(pointer, key), inner);
    });
    const [open, close] = value instanceof Map ? '{}' : '[]';
    return open + members.join(',') + (members.length > 0 ? margin : '') + close;
  };
  return write(body.value, '', '\n');
}
