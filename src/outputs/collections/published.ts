import type { PipelineOptions } from '../../api/pipeline';
import { chooseItems, openInput } from '../../api';
import { misspeltOptions } from '../../options/check';
import { warnIfAllHidden } from '../../api/pipeline';
import { qualifierOf, renderItem } from '../../api/render-item';
import { isArazzo } from '../../openapi/arazzo';
import { SpecsnipError, report } from '../../base/diagnostics';
import { asText } from '../../base/read';
import type { Item } from '../../request/item';
import type { HttpRequest } from '../../request/model';
import type { CollectionOptions } from './types';

/** One request to write. */
export interface Published {
  readonly item: Item;
  readonly name: string;
  readonly folders: readonly string[];
  readonly request: HttpRequest;
  /** Reports what the format cannot hold of it. */
  readonly cannot: (message: string) => void;
}

export interface Publication {
  readonly title: string;
  readonly list: ReturnType<typeof openInput>;
  readonly chosen: readonly Item[];
  readonly requests: readonly Published[];
}

/** The requests of any input that may be published, with their warnings reported. */
export function publication(input: object, options: CollectionOptions): Publication {
  if (isArazzo(input)) {
    const message =
      'A collection holds single requests, and an Arazzo document only workflows. Give its OpenAPI description.';
    throw new SpecsnipError('not-openapi', message);
  }
  const { prerequisites, paginate, include }: PipelineOptions = options;
  if (prerequisites || paginate || include?.workflow) {
    const message =
      'A collection holds single requests, without workflows, prerequisites or paging.';
    report({ code: 'ignored-option', message }, options);
  }
  const single = { workflows: undefined, prerequisites: false, paginate: false };
  const list = openInput(input, { ...options, ...single });
  for (const doubt of misspeltOptions(options)) report(doubt, options);
  const chosen = chooseItems(list, options, 'published');
  if (!options.includeInternal) warnIfAllHidden(list, options);
  const requests = chosen.flatMap((item, index) => {
    const { variants } = renderItem(item, item.requests('published'), [], options).requests;
    options.onProgress?.(index + 1, chosen.length);
    const name = item.summary || item.operationId || `${item.method} ${item.path}`;
    return variants.map((variant) => ({
      item,
      name: [name, qualifierOf(variant)].filter(Boolean).join(': '),
      // An operation's tags stand side by side, and a collection's folders inside each other.
      folders: list.toHar ? item.tags : item.tags.slice(0, 1),
      request: variant.request,
      cannot: (message: string) =>
        report({ code: 'unsupported', message, pointer: item.pointer }, options),
    }));
  });
  return { title: asText(list.about.title) || options.name || 'Requests', list, chosen, requests };
}
