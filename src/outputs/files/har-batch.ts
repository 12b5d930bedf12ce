import { entrySnippets } from '../../api';
import type { Target } from '../../clients/registry';
import { harEntries, type HarEntry } from '../../inputs/har';
import { SpecsnipError } from '../../base/diagnostics';
import { asFields, asText, type Fields } from '../../base/read';
import { chooseTargets } from '../selection';
import type { FilesOptions, Targets } from '../types';
import { type Batch, type Item, jsonFile, snippetFile } from './batch';
import { maskUrl } from '../../inputs/har/mask-url';
import { maskEntry, maskRecord } from './mask';

const LONGEST_PART = 80;

function positionsIn(entries: readonly HarEntry[], wanted?: readonly number[]): number[] {
  const absent = wanted?.find((index) => !Number.isInteger(index) || !(index in entries));
  if (absent !== undefined) {
    const message = `There is no entry ${absent}: the HAR has ${entries.length}, counted from 0.`;
    throw new SpecsnipError('invalid-option', message);
  }
  return [...new Set(wanted ?? entries.keys())];
}

function namePart(text: string): string {
  const safe = text.replace(/[^A-Za-z\d.-]+/g, '-').slice(0, LONGEST_PART);
  return safe.replace(/^[.-]+|[.-]+$/g, '') || 'unknown';
}

/** A request that got no response has the status 0, as in a browser's HAR. */
function describeEntry(entry: HarEntry): { method: string; url: string; status: number } {
  const { request, response } = asFields(entry);
  const { method, url } = asFields(request);
  const status = Number(asFields(response).status);
  return {
    method: asText(method)?.toUpperCase() ?? '',
    url: asText(url) ?? '',
    status: Number.isInteger(status) && status > 0 && status < 1000 ? status : 0,
  };
}

function isMasked({ maskCredentials, credentials }: FilesOptions): boolean {
  return maskCredentials === true || credentials === 'env';
}

function* items(
  entries: readonly HarEntry[],
  positions: readonly number[],
  targets: readonly Target[],
  options: FilesOptions,
): Iterable<Item> {
  const ids = targets.map(({ id }) => id);
  const digits = Math.max(String(entries.length).length, 3);
  for (const [done, position] of positions.entries()) {
    const entry = entries[position]!;
    const { snippets, warnings } = entrySnippets(entry, position, ids, options);
    const { method, url, status } = describeEntry(entry);
    const index = position + 1;
    const host = URL.canParse(url) ? new URL(url).hostname : '';
    const stem = [String(index).padStart(digits, '0'), namePart(method), status, namePart(host)];
    const files = snippets.map(({ content }, at) =>
      snippetFile(stem.join('_'), targets[at]!, content),
    );
    options.onProgress?.(done + 1, positions.length);
    const about = { index, method, url: isMasked(options) ? maskUrl(url) : url, status };
    yield { about, files, warnings };
  }
}

/** The log with only these entries, and the pages that they belong to. */
function subset(log: Fields, entries: readonly HarEntry[], masked: boolean): unknown {
  const used = new Set(entries.map((entry) => asFields(entry).pageref));
  const pages = Array.isArray(log.pages)
    ? log.pages.filter((page) => used.has(asFields(page).id))
    : undefined;
  return {
    log: {
      version: '1.2',
      creator: { name: 'specsnip', version: '' },
      ...log,
      pages: masked ? maskRecord(pages) : pages,
      entries: masked ? entries.map(maskEntry) : entries,
    },
  };
}

export function harBatch(har: Fields, ids: Targets, options: FilesOptions): Batch {
  const targets = chooseTargets(ids);
  const entries = harEntries(har);
  const positions = positionsIn(entries, options.entries);
  const chosen = positions.map((position) => entries[position]!);
  return {
    about: { credentialsMasked: isMasked(options) },
    targets,
    items: items(entries, positions, targets, options),
    attachments: () => [
      jsonFile('requests.har', subset(asFields(har.log), chosen, isMasked(options))),
    ],
  };
}
