import type { Warn } from '../base/diagnostics';
import type { HarLog } from '../inputs/har';
import type { RequestFileOptions, RequestList } from '../inputs/types';
import type { Document } from '../openapi';
import { recognise } from '../openapi/load';
import { isCredentialName } from '../request/credential-names';
import { percentEncode } from '../request/url';

export type PageInput = { kind: 'openapi'; doc: Document } | { kind: 'traffic'; har: HarLog };

/** The page reads the entries, which do not hold what went wrong in making them. */
export function reportConverted(list: RequestList, items: RequestList['items'], warn?: Warn): void {
  for (const item of list.isConverted ? items : []) {
    for (const warning of item.requests('listing').warnings) warn?.(warning);
  }
}

/** The page masks the entries, so each notes the secret variables that it was filled in with. */
function withSecretVariables({ log }: HarLog, { variables = [] }: RequestList): HarLog {
  const names = new Map<string, string>();
  for (const { name, value, credential } of variables) {
    if (isCredentialName(name)) names.set(value, name);
    else if (credential && !names.has(value)) names.set(value, `${name}_secret`);
  }
  if (names.size === 0) return { log };
  const entries = log.entries.map((entry) => {
    const text = JSON.stringify(entry);
    const used = [...names].filter(([value]) =>
      [JSON.stringify(value).slice(1, -1), percentEncode(value)].some(
        (each) => each && text.includes(each),
      ),
    );
    const secrets = Object.fromEntries(used.map(([value, name]) => [name, value]));
    return used.length > 0 ? { ...entry, _secrets: secrets } : entry;
  });
  return { log: { ...log, entries } };
}

/** What the page can show, in one of its two forms. Anything else throws, naming what it is. */
export function toPageInput(
  data: unknown,
  name: string,
  options: RequestFileOptions = {},
): PageInput {
  const list = recognise(data, name)?.open(data, { ...options, maskCredentials: false });
  if (!list) return { kind: 'openapi', doc: data as Document };
  reportConverted(list, list.items, (warning) => {
    const line = list.placeOf?.(warning.pointer ?? '').position?.line;
    const place = line
      ? `Line ${line}`
      : list.items.find(({ pointer }) => pointer === warning.pointer)?.summary;
    options.onWarning?.({
      code: warning.code,
      message: [place, warning.message].filter(Boolean).join(': '),
    });
  });
  return { kind: 'traffic', har: withSecretVariables(list.toHar(list.items), list) };
}
