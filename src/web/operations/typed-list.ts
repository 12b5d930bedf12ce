import type { Json } from '../../base/json';
import { callerJson, flatten } from '../../builder/choose';
import type { Scope } from '../../builder/scope';
import type { Parameter } from '../../openapi/parameters';
import { itemSchema } from '../../schema';

/** JSON, or a list as it stands in a URL: `id=1&id=2`, `1|2`. The engine reads both. */
function isSpelledOut(text: string, { name, node }: Parameter): boolean {
  const isPiped =
    (node.style === 'pipeDelimited' || node.collectionFormat === 'pipes') && text.includes('|');
  const [first] = text.replace(/^[;?]/, '').split(/(?:\[\])?=/, 1);
  return (
    /^\s*[[{]|^$/.test(text) ||
    isPiped ||
    (text.includes('=') && first === name.replace(/\[\]$/, ''))
  );
}

/** The items of `a, b`, for the parameter's style to join. `undefined` for any other text. */
export function typedList(scope: Scope, parameter: Parameter, text: string): Json[] | undefined {
  const flat = flatten(scope, parameter.source);
  if (flat.type !== 'array' || isSpelledOut(text, parameter)) return undefined;
  const items = text.split(',').flatMap((item) => item.trim() || []);
  return items.map((item, index) => callerJson(scope, item, itemSchema(flat, index)));
}
