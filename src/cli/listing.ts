import { type EndpointSnippets, entrySnippets, operationSnippets, type Snippet } from '../api';
import { resolveTarget } from '../clients/registry';
import type { HarEntry } from '../inputs/har';
import type { Operation } from '../openapi';
import { SpecsnipError } from '../base/diagnostics';
import { asText } from '../base/read';
import { ANY_KIND } from './input';
import type { Job, Run } from './run';
import { painter, printable, printableLine } from './terminal';

/** A recorded request, in the shape of an operation's result. */
function entryResult(
  entry: HarEntry,
  operation: Operation,
  position: number,
  job: Job,
): EndpointSnippets {
  const { method, path } = operation;
  const { snippets, warnings } = entrySnippets(entry, position, job.targets, job.options);
  const url = asText(entry?.request?.url)?.replace(/^([^/]*\/\/)[^/?#]*@|[?#].*/gs, '$1') ?? '';
  const description = asText(entry?.request?.comment) || 'No description available';
  const resource = path.split('/').findLast(Boolean) ?? '';
  return { method, url, description, resource, snippets, path, warnings };
}

/** In the order of the input, and only as they are asked for. */
export function* results(job: Job): Generator<EndpointSnippets> {
  const { input, operations, positions, targets, options } = job;
  let hasSnippets = false;
  for (const [done, operation] of operations.entries()) {
    const position = positions[done]!;
    const result =
      input.kind === 'har'
        ? entryResult(input.data.log.entries[position]!, operation, position, job)
        : operationSnippets(input.data, operation, targets, options);
    options.onProgress?.(done + 1, operations.length);
    hasSnippets ||= result.snippets.length > 0;
    if (result.snippets.length > 0 || input.kind === 'openapi') yield result;
  }
  if (!hasSnippets && operations.length > 0) {
    throw new SpecsnipError('no-snippets', 'No request in it could be turned into a snippet.');
  }
}

/** One array for all the inputs. */
export async function* jsonListing(run: Run): AsyncGenerator<string> {
  let separator = '[';
  for await (const result of run.each(ANY_KIND, results)) {
    // Inside a list it gets the right indentation, without a pass over the text.
    yield separator + JSON.stringify([result], null, 2).slice(1, -2);
    separator = ',';
  }
  if (separator === ',') yield '\n]\n';
  else if (run.completed > 0) yield '[]\n';
}

/** A comment to the shell, Python and Ruby, so that their listings are still scripts. */
function heading(result: EndpointSnippets, snippet: Snippet, job: Job, run: Run): string {
  const hasAlternatives = result.snippets.some(({ mimeType }) => mimeType !== snippet.mimeType);
  const parts = [
    run.locations.length > 1 && job.input.source.name,
    `${result.method} ${job.input.kind === 'har' ? result.url : result.path}`,
    hasAlternatives && snippet.mimeType,
    snippet.example,
    job.targets.length > 1 && resolveTarget(snippet.id).client.label,
  ];
  return `# ${printableLine(parts.filter(Boolean).join(' | '))}`;
}

function colored(snippet: Snippet): string {
  const { colorCode } = require('./highlight.lazy') as typeof import('./highlight.lazy');
  return colorCode(printable(snippet.content), resolveTarget(snippet.id).language.id);
}

function withLineEnd(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** A lone snippet has no heading, so that it can be piped into its interpreter. */
export function textListing(run: Run, isColored: boolean): AsyncGenerator<string> {
  const paint = painter(isColored);
  let gap = '';
  return run.each(ANY_KIND, function* (job) {
    const isOneRequest = run.locations.length === 1 && job.operations.length === 1;
    for (const result of results(job)) {
      for (const snippet of result.snippets) {
        const isAlone = isOneRequest && result.snippets.length === 1;
        const title = isAlone ? '' : `${paint('bold', heading(result, snippet, job, run))}\n`;
        yield gap + title + withLineEnd(isColored ? colored(snippet) : snippet.content);
        gap = '\n';
      }
    }
  });
}
