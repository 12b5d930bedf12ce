import type { Warning } from '../base/diagnostics';
import type { Item } from '../request/item';
import { displayText } from '../request/text';
import { splitBaseUrl } from '../request/url';
import type { Position } from '../source/position';
import { completeHar } from './har/complete';
import { toHarEntry } from './har/to-entry';
import type { RequestList } from './types';
import type { ReadFile, ReadRequest } from './shared/written';

// In letters of up to four bytes.
const LONGEST_STEM = 56;
const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu;

function toItem(read: ReadRequest, index: number): Item {
  const { request } = read;
  const pointer = read.pointer ?? `/${index}`;
  const path = request ? displayText(splitBaseUrl(request.baseUrl).path) : '';
  const warnings = read.warnings.map((warning): Warning => ({ pointer, ...warning }));
  return {
    method: request?.method ?? '',
    path,
    pointer,
    summary: read.name,
    description: read.description,
    tags: read.tags,
    deprecated: false,
    internal: false,
    requests: () => ({
      url: request ? displayText(request.baseUrl) : '',
      resource: path.split('/').findLast(Boolean) ?? '',
      variants: request ? [{ request }] : [],
      warnings,
    }),
  };
}

export function toRequestList({ title, secrets = [], requests }: ReadFile): RequestList {
  const items = requests.map(toItem);
  const numbers = new Map(items.map(({ pointer }, index) => [pointer, index + 1]));
  const digits = Math.max(String(items.length).length, 3);
  const positionOf = (pointer: string): Position | undefined => {
    const line = requests[(numbers.get(pointer) ?? 0) - 1]?.line;
    return line === undefined ? undefined : { line, column: 1 };
  };
  return {
    items,
    noun: 'requests',
    isConverted: true,
    variables: [...secrets, ...requests.flatMap(({ filled }) => filled)],
    about: { title, credentialsMasked: false },
    filing({ pointer, method, path, summary }) {
      const index = numbers.get(pointer)!;
      const words = summary?.normalize().match(WORD) ?? `${method} ${path}`.match(WORD);
      const letters = [...(words?.join('-') ?? 'request').toLowerCase()];
      const name = letters.slice(0, LONGEST_STEM).join('');
      return {
        stem: `${String(index).padStart(digits, '0')}_${name.replace(/-$/, '')}`,
        about: { index, name: summary, method, path },
      };
    },
    toHar(chosen) {
      const entries = chosen.flatMap(({ requests, summary }) =>
        requests('listing').variants.map(({ request }) => toHarEntry(request, summary)),
      );
      return completeHar({ log: { entries } });
    },
    placeOf(pointer) {
      const position = positionOf(pointer);
      return position ? { position } : { pointer };
    },
  };
}
