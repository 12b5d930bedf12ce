import { group, indent, type Layout, line } from '../../code/layout';
import { list } from '../../code/shapes';
import type { JsonBody } from '../../request/model';
import {
  isReplacing,
  type Secret,
  secretsIn,
  type Text,
  withReplacements,
} from '../../request/text';
import * as c from '../c/syntax';
import { jsonLiteral } from '../shared/json';

export { assign, assignLiteral, braces } from '../c/syntax';

const TRAILING = { trailing: true };

export function string(plain: string): string {
  return `@${c.string(plain)}`;
}

/** `[receiver first:a second:b]`. Each part is a keyword with its argument. */
export function message(receiver: Layout, ...parts: readonly Layout[]): Layout {
  return group([
    '[',
    receiver,
    ' ',
    parts[0]!,
    indent(parts.slice(1).map((part) => [line, part])),
    ']',
  ]);
}

/** The program must have declared `environment`, and for a JSON string `JSON_ESCAPER`. */
function lookup({ env, encoding }: Secret): string {
  const value = `environment[@"${env}"]`;
  if (isReplacing(encoding))
    return withReplacements(
      value,
      encoding,
      (code, from, to) =>
        `[${code} stringByReplacingOccurrencesOfString:${string(from)} withString:${string(to)}]`,
    );
  if (encoding === 'json') return `escapeJSON(${value})`;
  return encoding
    ? `[${value} stringByAddingPercentEncodingWithAllowedCharacters:NSCharacterSet.alphanumericCharacterSet]`
    : value;
}

/** The serializer wants a container, so the brackets and the quotes are cut off. */
export const JSON_ESCAPER = c.braces(
  'static NSString *escapeJSON(NSString *text)',
  'NSData *json = [NSJSONSerialization dataWithJSONObject:@[text] options:0 error:NULL];',
  'NSData *inside = [json subdataWithRange:NSMakeRange(2, json.length - 4)];',
  'return [[NSString alloc] initWithData:inside encoding:NSUTF8StringEncoding];',
);

export function text(value: Text): string {
  if (typeof value === 'string') return string(value);
  if (value.length === 1) return lookup(value[0] as Secret);
  return `[NSString stringWithFormat:${[string(c.format(value, '%@')), ...secretsIn(value).map(lookup)].join(', ')}]`;
}

export function utf8(value: Layout): Layout {
  return message(value, 'dataUsingEncoding:NSUTF8StringEncoding');
}

export function array(items: readonly Layout[]): Layout {
  return list('@[', items, ']', TRAILING);
}

export function json({ value, variables }: JsonBody): Layout {
  return jsonLiteral(
    value,
    {
      null: '[NSNull null]',
      true: '@YES',
      false: '@NO',
      string,
      text,
      number: (digits) => `@${digits}`,
      array,
      member: (key, item) => [string(key), ': ', item],
      object: (members) => list('@{', members, '}', TRAILING),
    },
    variables,
  );
}
