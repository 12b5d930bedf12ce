// What a block shows: samples in the tabs of a site, a response, or both.
import {
  isWorkflow,
  type RenderedItem,
  select,
  type WorkflowItem,
  type WorkflowVariant,
} from '../../api';
import { passes } from '../../api/filter';
import { reshapedEntry } from '../../api/reshape';
import type { Warn } from '../../base/diagnostics';
import { withOverrides } from '../../builder';
import {
  type ResponseExample,
  type ResponseExamples,
  responseExamples,
} from '../../builder/response-example';
import { operationName } from '../../openapi';
import { reachableSteps } from '../../workflow/flow';
import type { Dialect } from '../markdown/dialects';
import { distinctResponses, responseMarkdown } from '../markdown/responses';
import { sampleTabs } from '../markdown/tabs';
import { writtenTabs } from '../markdown/written';
import type { Block } from './page';
import {
  badMarker,
  configuredStepIds,
  findSubject,
  optionsWith,
  shapingBlocks,
  type Source,
  stepIndex,
  type Subject,
} from './subject';

/** The subject as it is with the options of its markers. */
function reshaped(subject: Subject, shaping: readonly Block[], warn: Warn): Subject {
  const { source } = subject;
  const onWarning: Warn = (warning) => {
    if (!source.findings.some(({ message }) => message === warning.message)) warn(warning);
  };
  const options = { ...optionsWith(subject, shaping), onWarning };
  return {
    source: { ...source, options },
    item: reshapedEntry(source.doc, source.list, subject.item, options),
  };
}

/** Where a step stands in the program, with the prerequisites that were added before it. */
function stepRange(
  subject: Subject,
  { requests }: RenderedItem,
  step: string | number,
): [start: number, end: number] {
  const { workflow } = requests.variants[0] as WorkflowVariant;
  const all = reachableSteps(workflow!.steps).map(({ id }) => id);
  const named = configuredStepIds(subject) ?? all;
  const index = stepIndex(named, step);
  return [all.indexOf(named[index - 1]!) + 1, all.indexOf(named[index]!) + 1];
}

/** Of the step that ends before `end`, or of the last. */
function stepResponse(
  { list, options }: Source,
  item: WorkflowItem,
  end = 0,
): ResponseExample | undefined {
  const { steps, operations, workflow } = item.build({ audience: 'published' });
  const { request } = workflow!.steps.at(end - 1)!;
  if (operations) {
    const { api, operation } = operations.at(end - 1)!;
    const context = api.context.withOptions({ responses: options.responses });
    return responseExamples(context)(operation, { request });
  }
  const { operation, overrides } = steps.at(end - 1)!;
  const context = list.context.withOptions(withOverrides(options, operation, overrides));
  return responseExamples(context)(operation, { request });
}

/** Gives `undefined` for what a filter leaves out, whose block stays as it is. */
export type BlockWriter = (
  block: Block,
  onPage: readonly Block[],
  dialect: Dialect,
  warn: Warn,
) => string | undefined;

export function blockWriter(sources: readonly Source[]): BlockWriter {
  const examples = new Map(
    sources.map((source) => [source, responseExamples(source.list.context)]),
  );
  const examplesOf = (source: Source): ResponseExamples =>
    examples.get(source) ?? responseExamples(source.list.context.withOptions(source.options));

  return (block, onPage, dialect, warn) => {
    const { step, show = 'request' } = block;
    let subject = findSubject(sources, block);
    const name = subject.item.workflow ?? operationName(subject.item);
    const { includeInternal, responses: showsResponses } = subject.source.options;
    if (subject.item.internal && !includeInternal) {
      throw badMarker(
        `${name} is marked internal. includeInternal (--include-internal) publishes it.`,
      );
    }
    if (!passes(subject.source.options)(subject.item)) {
      return void warn({
        code: 'hidden-samples',
        message: `The filters leave out ${name}, so its block stays as it is.`,
      });
    }
    // A block that shows only the response gets it even with `responses: false`.
    const insists = show === 'response' && showsResponses === false;
    const own = insists ? { ...block, options: { ...block.options, responses: true } } : block;
    const shaping = shapingBlocks(own, onPage);
    if (shaping.length > 0) subject = reshaped(subject, shaping, warn);

    const { source, item } = subject;
    const options = {
      ...source.options,
      include: undefined,
      exclude: undefined,
      onProgress: undefined,
    };
    const targets = show === 'response' ? 'shell_curl' : (block.targets ?? source.targets);
    const rendered = select(source.list, targets, options).render(item);
    if (rendered.samples.length === 0) {
      throw badMarker(
        `There is no sample for ${name}. ${rendered.warnings.at(-1)?.message ?? ''}`.trim(),
      );
    }
    const range = step === undefined ? undefined : stepRange(subject, rendered, step);
    const samples = rendered.samples.map(({ target, snippet }) => {
      const content = range
        ? snippet
            .steps!.slice(...range)
            .join('')
            .replace(/^\n+/, '')
            .trimEnd()
        : snippet.content;
      return { target, snippet: { ...snippet, content } };
    });
    // A hand-written sample would not follow what the marker says.
    const written = shaping.length > 0 || block.targets ? [] : writtenTabs(source.doc, item);
    const request = dialect.tabs(sampleTabs(samples, options, written));
    if (show === 'request') return request;

    const responses = isWorkflow(item)
      ? [stepResponse(source, item, range?.[1]) ?? []]
          .flat()
          .map((response) => responseMarkdown(response, dialect))
      : distinctResponses(examplesOf(source), item, rendered.requests.variants).map((each) =>
          responseMarkdown(each.response, dialect, each.name),
        );
    if (show === 'both') return [request, ...responses].join('\n\n');
    if (responses.length === 0)
      throw badMarker(`The document gives no success response for ${name}.`);
    return responses.join('\n\n');
  };
}
