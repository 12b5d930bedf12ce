import { operationSnippets } from '../api';
import { expandTargets, resolveTarget, type Target } from '../clients/registry';
import { checkOptions, type Document, listOperations, type Operation } from '../openapi';
import { SpecsnipError, type Warning } from '../base/diagnostics';
import { didYouMean } from '../base/nearest';
import type { OutputOptions, Targets } from './types';

/** One snippet of an operation. */
export interface Sample {
  readonly target: Target;
  readonly code: string;
  /** The example's name, with `allExamples`. */
  readonly example?: string;
}

export interface OperationSamples {
  /** In the order of the targets. None when the operation failed, which a warning explains. */
  readonly samples: readonly Sample[];
  readonly warnings: readonly Warning[];
}

/** What an output works on. Making one checks the targets and the options. */
export interface Selection {
  readonly targets: readonly Target[];
  readonly all: readonly Operation[];
  readonly chosen: readonly Operation[];
  /** Also reports progress, so call it once for each chosen operation. */
  readonly render: (operation: Operation) => OperationSamples;
}

/** Each target once, in the order asked for. */
export function chooseTargets(ids: Targets): Target[] {
  const targets = expandTargets(ids).map(resolveTarget);
  if (targets.length === 0) throw new SpecsnipError('invalid-target', 'No target was given.');
  return [...new Map(targets.map((target) => [target.id, target])).values()];
}

export function checkChoice(
  option: string,
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  const message = `The option "${option}" is one of ${choices.join(', ')}, not "${value}".`;
  throw new SpecsnipError('invalid-option', message + didYouMean(String(value), choices));
}

export function select(doc: Document, ids: Targets, options: OutputOptions): Selection {
  const targets = chooseTargets(ids);
  const targetIds = targets.map(({ id }) => id);
  const all = listOperations(doc, options.onWarning);
  checkOptions(doc, all, options);
  const { includeInternal, filter, onProgress } = options;
  const chosen = all.filter(
    (each) => (includeInternal || !each.internal) && (!filter || filter(each)),
  );
  let done = 0;

  function render(operation: Operation): OperationSamples {
    const { snippets, warnings } = operationSnippets(doc, operation, targetIds, options);
    const samples = targets.flatMap((target) => {
      // Of several media types the first is published, so that a client has one tab and one file.
      const byExample = new Map<string | undefined, Sample>();
      for (const { id, content, example } of snippets) {
        if (id !== target.id || byExample.has(example)) continue;
        byExample.set(example, { target, code: content, example });
      }
      return [...byExample.values()];
    });
    onProgress?.(++done, chosen.length);
    return { samples, warnings };
  }

  return { targets, all, chosen, render };
}
