import { chooseItems } from '../api';
import { sdkEngine } from '../api/sdks/load.node';
import { chosenSdks, settleTargets } from '../api/targets';
import type { SnippetOptions } from '../api/types';
import { isWorkflow } from '../api/workflow-item';
import { type DocumentEntries, documentEntries } from '../api/workflows';
import type { Target } from '../clients/registry';
import type { RequestFormat } from '../inputs/types';
import { type Document, listOperations, operationName } from '../openapi';
import type { OperationItem } from '../builder';
import { isArazzo, openApiDocuments } from '../openapi/arazzo';
import { documentUrl, recognise } from '../openapi/load';
import { report, SpecsnipError } from '../base/diagnostics';
import { operationKeys } from '../request/item';
import { hidesCredentials } from '../request/mask/options';
import { optionsIn } from '../options/table';
import { SNIPPET_SCOPES } from '../options/types';
import { DATA_ELEMENT, pack, type PageData } from './html-data';
import { toPageInput, trafficInput } from './html-input';
import { withoutOperations } from './prune';
import { withOnlyWorkflows } from './prune/arazzo';
import { removeHidden } from './prune/hidden';
import type { FilesOptions, Targets } from './types';

export interface HtmlOptions extends FilesOptions {
  /** The name of the input's file. It is the title of a page that has no other. */
  name?: string;
}

type Content = Pick<PageData, 'input' | 'url' | 'unlisted' | 'options' | 'masked'>;

const DATA_START = `<script type="application/json" id="${DATA_ELEMENT}">`;

// Only these are copied, so that nothing else on a caller's object is ever published.
const CARRIED = optionsIn(SNIPPET_SCOPES).flatMap(([name, { page }]) =>
  page === false ? [] : (name as keyof SnippetOptions),
);

function carriedOptions(options: HtmlOptions): SnippetOptions {
  const { locale = 'en', onWarning } = options;
  if (locale !== 'en') {
    const message = `The page invents values in English only, so it ignores the locale "${locale}".`;
    onWarning?.({ code: 'ignored-option', message });
  }
  return Object.fromEntries(CARRIED.map((name) => [name, options[name]]));
}

/** The operations that the programs of these items call. */
function stepNames({ workflows }: DocumentEntries, items: readonly OperationItem[]): string[] {
  const purpose = { audience: 'published' } as const;
  return items
    .flatMap(
      (item) =>
        (isWorkflow(item) ? item.build(purpose) : workflows().forOperation(item, {}, purpose))
          .steps,
    )
    .map(({ operation }) => operationName(operation));
}

/** The overrides of an operation that is left out would give its name away. */
function overridesIn(doc: Document, { operations = {} }: HtmlOptions): HtmlOptions['operations'] {
  const kept = openApiDocuments(doc).flatMap((each) => listOperations(each));
  const keys = new Set(kept.flatMap(operationKeys));
  return Object.fromEntries(Object.entries(operations).filter(([key]) => keys.has(key)));
}

function arazzoContent(whole: Document, options: HtmlOptions): Content {
  const chosen = chooseItems(documentEntries(whole, options), options, 'published');
  const { doc, called } = withOnlyWorkflows(
    whole,
    chosen.map(({ workflow }) => workflow!),
    options,
  );
  return {
    input: { kind: 'openapi', doc },
    unlisted: called.map((id) => `workflow/${id}`),
    options: { ...carriedOptions(options), operations: overridesIn(doc, options) },
    masked: false,
  };
}

function documentContent(
  whole: Document,
  targets: readonly Target[],
  options: HtmlOptions,
): Content {
  if (isArazzo(whole)) return arazzoContent(whole, options);
  const entries = documentEntries(whole, options);
  const items = chooseItems(entries, options, 'published');
  const chosen = items.filter((each) => !isWorkflow(each));
  const names = new Set(chosen.map(operationName));
  const unlisted = new Set(items.length < entries.items.length ? stepNames(entries, items) : []);
  for (const name of names) unlisted.delete(name);
  const doc = withoutOperations(
    whole,
    (each) => !names.has(operationName(each)) && !unlisted.has(operationName(each)),
  );
  const workflows = items
    .filter(isWorkflow)
    .map(({ workflow }) => [workflow, options.workflows![workflow]]);
  if (!options.includeInternal) removeHidden(doc, (warning) => report(warning, options));
  // With no target named, the page offers every client.
  const offered =
    targets.length > 0 ? chosenSdks(targets, options) : Object.entries(options.sdks ?? {});
  const sdks = offered.map(([name, sdk]) => [
    name,
    sdkEngine().publishable(name, sdk, chosen, () => pack(doc)),
  ]);
  return {
    input: { kind: 'openapi', doc },
    url: documentUrl(whole),
    unlisted: [...unlisted],
    options: {
      ...carriedOptions(options),
      operations: overridesIn(doc, options),
      // One that is left out may name a hidden operation.
      ...(workflows.length > 0 && { workflows: Object.fromEntries(workflows) }),
      ...(sdks.length > 0 && { sdks: Object.fromEntries(sdks) }),
    },
    masked: false,
  };
}

function trafficContent(format: RequestFormat, input: object, options: HtmlOptions): Content {
  const masked = options.maskCredentials ?? true;
  const list = format.open(input, { ...options, maskCredentials: masked, credentials: undefined });
  const chosen = chooseItems(list, options, 'published');
  // The entries of a recording are read only in the page.
  for (const item of list.isConverted ? chosen : []) {
    for (const warning of item.requests('listing').warnings) options.onWarning?.(warning);
  }
  if (masked && !options.omitBodies) {
    const message = `The page holds the recorded bodies, masked as far as their secrets can be told. omitBodies (--omit-bodies) leaves them out.`;
    options.onWarning?.({ code: 'bodies-published', message });
  }
  return { input: trafficInput(list, chosen, options), options: carriedOptions(options), masked };
}

/** With the credentials, which the page masks until its reader asks for them. */
function ownTrafficContent(input: object, name: string, options: HtmlOptions): Content {
  const own = {
    environment: options.environment,
    onWarning: options.onWarning,
    omitBodies: options.omitBodies,
  };
  return {
    input: toPageInput(input, name, own, (list) => chooseItems(list, options, 'published')),
    options: carriedOptions(options),
    masked: false,
  };
}

/**
 * The web page with any input inside. `template` is the text of `specsnip/page.html`. The targets
 * are offered first, and with none the page chooses.
 */
export function getHtmlPage(
  template: string,
  input: object,
  targets: Targets,
  options: HtmlOptions = {},
): string {
  return filledPage(template, input, targets, options, 'public');
}

/** The same, or a page that stays on its owner's machine, and so may hold the whole input file. */
export function filledPage(
  template: string,
  input: object,
  targets: Targets,
  options: HtmlOptions,
  reader: 'public' | 'owner',
): string {
  const at = template.indexOf(`${DATA_START}</script>`);
  if (at < 0) {
    throw new SpecsnipError(
      'invalid-option',
      'The template is not the text of specsnip/page.html.',
    );
  }
  const settled = settleTargets(targets, options).map(({ target }) => target);
  const ids = new Set(settled.map(({ id }) => id));
  const name = options.name ?? 'input';
  const format = recognise(input, name);
  const isWhole = reader === 'owner' && !hidesCredentials({ ...options, credentials: undefined });
  const content = !format
    ? documentContent(input as Document, settled, options)
    : isWhole
      ? ownTrafficContent(input, name, options)
      : trafficContent(format, input, options);
  const data: PageData = { name, targets: [...ids], ...content };
  // Without a `<`, no text in the data can end its element or start a comment.
  const text = pack(data).replaceAll('<', '\\u003c');
  const split = at + DATA_START.length;
  return template.slice(0, split) + text + template.slice(split);
}
