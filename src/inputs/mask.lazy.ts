// Masking for every format that holds requests. A run on an OpenAPI document never loads it.
import { SpecsnipError, type Warning } from '../base/diagnostics';
import type { Item, ItemRequests } from '../request/item';
import { Masker } from '../request/mask/masker';
import { describeMasking, hidesCredentials } from '../request/mask/options';
import { scrubRequest } from '../request/mask/request';
import type { MaskOptions } from '../request/mask/types';
import { scrubHar } from './har/mask';
import type { HarLog } from './har/types';
import { isDeclaredSecret, withoutSecrets } from './mask-environment';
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
  const comment = [log.comment, describeMasking(masker.report())].filter(Boolean).join('\n');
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

function learnList(list: RequestList, masker: Masker): Masker {
  const { learn } = masker;
  for (const variable of list.variables ?? []) {
    masker.learnVariable(variable.name, variable.value, isDeclaredSecret(variable));
  }
  // Their entries lack what HAR cannot say, such as which header holds an API key.
  for (const { requests, summary = '', description = '' } of list.isConverted ? list.items : []) {
    for (const { request } of requests('listing').variants) scrubRequest(request, learn);
    for (const text of [summary, description]) learn.text(text);
  }
  scrubHar(list.toHar(list.items), learn);
  return masker;
}

/** Throws what the reader throws, without the secrets that its message quotes. */
function opened(open: () => RequestList, masker: Masker): RequestList {
  try {
    return open();
  } catch (error) {
    if (error instanceof SpecsnipError) error.message = masker.hide.text(error.message);
    throw error;
  }
}

/**
 * Opens a file with everything masked. Its secrets are collected from all items, also those that
 * are not chosen, at the first read.
 */
export function openMasked(
  open: (options: RequestFileOptions) => RequestList,
  options: RequestFileOptions,
): RequestList {
  const fresh = new Masker(options);
  let { environment } = options;
  let learnt: Masker | undefined;
  if (environment) {
    const filled = opened(() => open({ ...options, onWarning: undefined }), fresh);
    learnt = learnList(filled, fresh);
    environment = withoutSecrets(environment, filled.variables ?? [], learnt) ?? environment;
  }
  let early: Warning[] | undefined = [];
  const masker = (): Masker => (learnt ??= learnList(list, fresh));
  const warn = (warning: Warning): void => options.onWarning?.(maskWarning(warning, masker()));
  const onWarning = (each: Warning): unknown => (early ? early.push(each) : warn(each));
  const list = opened(() => open({ ...options, environment, onWarning }), fresh);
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
      // The name comes from the masked item, since a secret could not be recognised inside a file
      // name.
      const { stem, about } = list.filing(item);
      return { stem: stem && masker().hide.text(stem), about: scrubHar(about, masker().hide) };
    },
    toHar(items) {
      // Entries that are made anew are made of the masked requests, which know their credentials.
      const har = list.toHar(list.isConverted ? items : items.map((item) => originals.get(item)!));
      return maskHar(har, masker());
    },
  };
}
