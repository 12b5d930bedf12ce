import type { NumberRule, Type } from './types';

function describeNumber({ min, max, above, isWhole }: NumberRule): string {
  const bounds = [
    above !== undefined && `above ${above}`,
    min !== undefined && `from ${min}`,
    max !== undefined && `to ${max}`,
  ];
  return [isWhole ? 'a whole number' : 'a number', ...bounds].filter(Boolean).join(' ');
}

/** What a type accepts, in words: `fake, placeholder or a map`. */
export function describeType(type: Type): string {
  const kinds = [
    ...(type.words ?? []).map(String),
    type.number && describeNumber(type.number),
    type.text && (type.text.noun ?? 'text'),
    type.list && 'a list',
    (type.map ?? type.record) && 'a map',
    type.isFunction && 'a function',
  ].filter(Boolean);
  return [kinds.slice(0, -1).join(', '), kinds.at(-1)].filter(Boolean).join(' or ');
}
