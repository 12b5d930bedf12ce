// Masking for every format that holds requests. It is loaded only when it is asked for.
import type { Warning } from '../base/diagnostics';
import type { Item, ItemRequests } from '../request/item';
import { Masker } from '../request/mask/masker';
import { describeMasking, hidesCredentials } from '../request/mask/options';
import { scrubRequest } from '../request/mask/request';
import type { MaskOptions } from '../request/mask/types';
import { scrubHar } from './har/mask';
import type { HarLog } from './har/types';
import type { RequestFileOptions, RequestList } from './types';

export { Masker, scrubHar };

/** A masker that knows the secrets of a log, or of a part of one. */
export function harMasker(har: unknown, options: MaskOptions): Masker {
  const masker = new Masker(options);
  scrubHar(har, masker.learn);
  return masker;
}

/** A copy of the log that says in its comment what was masked. The masker has learnt it. */
export function maskHar(har: HarLog, masker: Masker): HarLog {
  const { log } = scrubHar(har, masker.hide);
  const comment = [log.comment, describeMasking(masker.report().secrets)]
    .filter(Boolean)
    .join('\n');
  return { log: { ...log, comment } };
}

export function maskWarning(warning: Warning, { hide }: Masker): Warning {
  return { ...warning, message: hide.text(warning.message) };
}

export function maskRequests(requests: ItemRequests, masker: Masker): ItemRequests {
  const { text } = masker.hide;
  return {
    ...requests,
    url: text(requests.url),
    ...(requests.filledUrl !== undefined && { filledUrl: text(requests.filledUrl) }),
    resource: text(`/${requests.resource}`).slice(1),
    variants: requests.variants.map((each) => ({ ...each, request: masker.request(each.request) })),
    warnings: requests.warnings.map((warning) => maskWarning(warning, masker)),
  };
}

export function maskedItem<T extends Item>(item: T, masker: () => Masker): T {
  const hide = (text: string | undefined): string | undefined => text && masker().hide.text(text);
  return {
    ...item,
    get path() {
      return hide(item.path);
    },
    get operationId() {
      return hide(item.operationId);
    },
    get summary() {
      return hide(item.summary);
    },
    get description() {
      return hide(item.description);
    },
    get tags() {
      return item.tags.map(hide);
    },
    requests: (audience) => maskRequests(item.requests(audience), masker()),
  };
}

function learnList(list: RequestList, options: MaskOptions): Masker {
  const masker = new Masker(options);
  for (const { requests, summary = '', description = '' } of list.items) {
    for (const { request } of requests('listing').variants) scrubRequest(request, masker.learn);
    for (const text of [summary, description]) masker.learn.text(text);
  }
  for (const { name, value, credential } of list.variables ?? []) {
    // A request needs its address, so only the secrets inside one go.
    if (credential && !/^https?:/i.test(value)) masker.learn.credential(name, value);
    else masker.learn.field(name, value, 'body');
  }
  // The responses, and the entries that give no request.
  scrubHar(list.toHar(list.items), masker.learn);
  return masker;
}

/**
 * Opens a file so that nothing of it is seen unmasked. Its secrets are learnt from all its items,
 * whichever are chosen, and only once something is read.
 */
export function openMasked(
  open: (options: RequestFileOptions) => RequestList,
  options: RequestFileOptions,
): RequestList {
  let early: Warning[] | undefined = [];
  let learnt: Masker | undefined;
  const masker = (): Masker => (learnt ??= learnList(list, options));
  const warn = (warning: Warning): void => options.onWarning?.(maskWarning(warning, masker()));
  const list = open({
    ...options,
    onWarning: (each: Warning) => (early ? early.push(each) : warn(each)),
  });
  early.splice(0).forEach(warn);
  early = undefined;
  const originals = new Map(list.items.map((item) => [maskedItem(item, masker), item]));
  return {
    ...list,
    variables: undefined,
    items: [...originals.keys()],
    get about() {
      const about = scrubHar(list.about, masker().hide);
      return { ...about, credentialsMasked: hidesCredentials(options), masked: masker().report() };
    },
    filing(item) {
      // Of the masked item, since a secret cannot be told once it is part of a file name.
      const { stem, about } = list.filing(item);
      return { stem: stem && masker().hide.text(stem), about: scrubHar(about, masker().hide) };
    },
    toHar: (items) => maskHar(list.toHar(items.map((item) => originals.get(item)!)), masker()),
  };
}
