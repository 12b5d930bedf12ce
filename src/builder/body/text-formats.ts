import { isContainer, type Json, stringifyJson } from '../../base/json';
import { plainText } from '../styles';

const EVENT_FIELDS = ['event', 'id', 'retry', 'data'];

function itemsOf(value: Json): Json[] {
  return Array.isArray(value) ? value : [value];
}

export function sequenceText(type: string, value: Json): string {
  const start = type.includes('json-seq') ? '\x1e' : '';
  return itemsOf(value)
    .map((item) => `${start}${stringifyJson(item)}\n`)
    .join('');
}

/** A row per item, under a header when the items are objects. */
export function tableText(value: Json, delimiter: string): string {
  const items = itemsOf(value);
  const names = [...new Set(items.flatMap((row) => (row instanceof Map ? [...row.keys()] : [])))];
  const rows = items.map((row) =>
    row instanceof Map ? names.map((name) => row.get(name) ?? null) : itemsOf(row),
  );
  const cell = (item: Json): string => {
    const text = plainText(item);
    const needsQuotes = /["\r\n]/.test(text) || text.includes(delimiter);
    return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return (names.length > 0 ? [names, ...rows] : rows)
    .map((row) => `${row.map(cell).join(delimiter)}\n`)
    .join('');
}

/** An item that is not made of an event's fields is that event's data. */
function eventText(item: Json): string {
  const isEvent =
    item instanceof Map &&
    (item.has('data') || item.has('event')) &&
    [...item.keys()].every((name) => EVENT_FIELDS.includes(name));
  const fields = isEvent ? [...item] : [['data', item] as const];
  const lines = fields.flatMap(([name, value]) =>
    (isContainer(value) ? [stringifyJson(value)] : plainText(value).split(/\r\n?|\n/)).map(
      (line) => `${name}: ${line}\n`,
    ),
  );
  return `${lines.join('')}\n`;
}

export function eventStreamText(value: Json): string {
  return itemsOf(value).map(eventText).join('');
}
