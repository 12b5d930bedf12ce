import type { Target } from '../../clients/registry';
import type { Document } from '../../openapi';
import { asFields, asText } from '../../base/read';
import { operationStems, slug, uniqueStems } from '../names';
import { type Sample, select, type Selection } from '../selection';
import type { FilesOptions, OutputFile, Targets } from '../types';
import { type Batch, type Item, snippetFile } from './batch';

/** No operation's stem has two hyphens in a row, so an example's file cannot take its name. */
function filesOf(stem: string, samples: readonly Sample[]): OutputFile[] {
  const namers = new Map<Target, (name: string) => string>();
  return samples.map(({ target, code, example }) => {
    if (example === undefined) return snippetFile(stem, target, code);
    if (!namers.has(target)) namers.set(target, uniqueStems());
    return snippetFile(`${stem}--${namers.get(target)!(slug(example) || 'example')}`, target, code);
  });
}

function* items({ all, chosen, render }: Selection): Iterable<Item> {
  const stems = operationStems(all);
  for (const operation of chosen) {
    const { method, path, operationId, summary } = operation;
    const { samples, warnings } = render(operation);
    const files = filesOf(stems.get(operation)!, samples);
    yield { about: { method, path, operationId, summary }, files, warnings };
  }
}

export function documentBatch(doc: Document, targets: Targets, options: FilesOptions): Batch {
  const selection = select(doc, targets, options);
  const { title, version } = asFields(doc.info);
  return {
    about: { title: asText(title), version: asText(version) },
    targets: selection.targets,
    items: items(selection),
  };
}
