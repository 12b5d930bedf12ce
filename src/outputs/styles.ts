import { settleTarget } from '../api/targets';
import { languageIds, type Target } from '../clients/registry';
import { own } from '../base/read';
import { uniqueNamer } from './names';
import type { OutputOptions, SampleStyle } from './types';

/** What the caller set for a target. Its own entry wins over its language's. */
export function styleOf(target: Target, options: OutputOptions): SampleStyle {
  const { samples = {} } = options;
  const languages = languageIds();
  const key = Object.keys(samples).find(
    (name) => !languages.includes(name) && settleTarget(name, options).target.id === target.id,
  );
  return { ...own(samples, target.language.id), ...(key !== undefined && samples[key]) };
}

/** Where a hand-written sample has a label already, ours says what differs: `Python (Requests)`. */
export function labelBeside(
  written: readonly string[],
  label: string,
  target: Target,
  options: OutputOptions,
): string {
  const isFree = (name: string): boolean =>
    written.every((each) => each.toLowerCase() !== name.toLowerCase());
  if (isFree(label) || styleOf(target, options).label !== undefined) return label;
  return isFree(target.client.label) ? target.client.label : `${label} (generated)`;
}

/** Gives the labels of one group of tabs: each with its qualifiers, and none twice. */
export function tabLabeller(
  taken: readonly string[] = [],
): (label: string, ...qualifiers: (string | undefined)[]) => string {
  const unique = uniqueNamer((name, count) => `${name} (${count})`, taken);
  return (...parts) => unique(parts.filter((part) => part !== undefined).join(': '));
}
