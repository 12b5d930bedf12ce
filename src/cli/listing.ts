import {
  type EndpointSnippets,
  qualifierOf,
  type Sample,
  select,
  toEndpointSnippets,
} from '../api';
import { SpecsnipError } from '../base/diagnostics';
import type { Job, Run } from './run';
import { painter, printable, printableLine } from './terminal';

interface Listed {
  readonly result: EndpointSnippets;
  readonly samples: readonly Sample[];
  /** No other item of its input was chosen. */
  readonly isOnly: boolean;
}

/** In the order of the input, and only as they are asked for. */
export function* listed({ input, targets, options }: Job): Generator<Listed> {
  const { chosen, render } = select(input.list, targets, options, 'listing');
  let hasSnippets = false;
  for (const item of chosen) {
    const rendered = render(item);
    const { samples } = rendered;
    hasSnippets ||= samples.length > 0;
    // An operation that failed is still one of the API's; a `data:` entry is no request at all.
    if (samples.length === 0 && !input.document) continue;
    yield { result: toEndpointSnippets(item, rendered), samples, isOnly: chosen.length === 1 };
  }
  if (!hasSnippets && chosen.length > 0) {
    throw new SpecsnipError('no-snippets', 'No request in it could be turned into a snippet.');
  }
}

/** One array for all the inputs. */
export async function* jsonListing(run: Run): AsyncGenerator<string> {
  let separator = '[';
  for await (const { result } of run.each('any', listed)) {
    // Inside a list it gets the right indentation, without a pass over the text.
    yield separator + JSON.stringify([result], null, 2).slice(1, -2);
    separator = ',';
  }
  if (separator === ',') yield '\n]\n';
  else if (run.completed > 0) yield '[]\n';
}

/** A comment to the shell, Python and Ruby, so that their listings are still scripts. */
function heading(
  result: EndpointSnippets,
  { snippet, target }: Sample,
  job: Job,
  run: Run,
): string {
  const hasAlternatives = result.snippets.some(({ mimeType }) => mimeType !== snippet.mimeType);
  const parts = [
    run.locations.length > 1 && job.input.source.name,
    result.workflow ?? `${result.method} ${job.input.document ? result.path : result.url}`,
    hasAlternatives && snippet.mimeType,
    qualifierOf(snippet),
    job.targets.length > 1 && target.client.label,
  ];
  return `# ${printableLine(parts.filter(Boolean).join(' | '))}`;
}

function colored({ snippet, target }: Sample): string {
  const { colorCode } = require('./highlight.lazy') as typeof import('./highlight.lazy');
  return colorCode(printable(snippet.content), target.language.id);
}

function withLineEnd(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** A lone snippet has no heading, so that it can be piped into its interpreter. */
export function textListing(run: Run, isColored: boolean): AsyncGenerator<string> {
  const paint = painter(isColored);
  let gap = '';
  return run.each('any', function* (job) {
    for (const { result, samples, isOnly } of listed(job)) {
      const isAlone = run.locations.length === 1 && isOnly && samples.length === 1;
      for (const sample of samples) {
        const title = isAlone ? '' : `${paint('bold', heading(result, sample, job, run))}\n`;
        yield gap + title + withLineEnd(isColored ? colored(sample) : sample.snippet.content);
        gap = '\n';
      }
    }
  });
}
