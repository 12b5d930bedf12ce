import { concatText, escaped, joinText, type Text } from '../../request/text';
import { type Data, encodedText, plainText, stringifyData } from '../data';

const EVENT_FIELDS = ['event', 'id', 'retry', 'data'];

function itemsOf(value: Data): Data[] {
  return Array.isArray(value) ? value : [value];
}

export function sequenceText(type: string, value: Data): Text {
  const start = type.includes('json-seq') ? '\x1e' : '';
  return joinText(
    itemsOf(value).map((item) => concatText(start, stringifyData(item), '\n')),
    '',
  );
}

/** A row per item, under a header when the items are objects. */
export function tableText(value: Data, delimiter: string): Text {
  const items = itemsOf(value);
  const names = [...new Set(items.flatMap((row) => (row instanceof Map ? [...row.keys()] : [])))];
  const rows = items.map((row) =>
    row instanceof Map ? names.map((name) => row.get(name) ?? null) : itemsOf(row),
  );
  const cell = (item: Data): Text => {
    const text = plainText(item);
    // A variable may hold anything.
    const isBare = typeof text === 'string' && !/["\r\n]/.test(text) && !text.includes(delimiter);
    const inside = encodedText(text, 'csv', (plain) => escaped(plain, 'csv'));
    return isBare ? text : concatText('"', inside, '"');
  };
  const lines = (names.length > 0 ? [names, ...rows] : rows).map((row) =>
    concatText(joinText(row.map(cell), delimiter), '\n'),
  );
  return joinText(lines, '');
}

/** An item that is not made of an event's fields is that event's data. */
function eventText(item: Data): Text {
  const isEvent =
    item instanceof Map &&
    (item.has('data') || item.has('event')) &&
    [...item.keys()].every((name) => EVENT_FIELDS.includes(name));
  const fields = isEvent ? [...item] : [['data', item] as const];
  const lines = fields.flatMap(([name, value]) =>
    (typeof value === 'string' ? value.split(/\r\n?|\n/) : [plainText(value)]).map((line) =>
      concatText(`${name}: `, line, '\n'),
    ),
  );
  return concatText(...lines, '\n');
}

export function eventStreamText(value: Data): Text {
  return joinText(itemsOf(value).map(eventText), '');
}
