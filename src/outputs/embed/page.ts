// A user's page with what each of its markers asks for.
import { errorMessage } from '../../base/diagnostics';
import type { OperationOptions } from '../../builder';
import { conform, splitNames } from '../../options/check';
import { either, integer, names, oneOf, record, text, type ValuesOf } from '../../options/types';
import { parseText } from '../../source/parse-text';
import { type MarkedBlock, type MarkedPage, type PageProblem, readMarkers } from './markers';

const MARKER_FIELDS = {
  operation: { type: text },
  workflow: { type: text },
  step: { type: either(integer(1), text) },
  show: { type: oneOf('request', 'response', 'both') },
  targets: { type: names },
};
const MARKER_TYPE = record(MARKER_FIELDS, { scopes: ['operation'] });

type MarkerKeys = ValuesOf<typeof MARKER_FIELDS>;

export interface Block extends MarkedBlock, Omit<MarkerKeys, 'targets'> {
  /** `docs/guide.md:12`. */
  readonly place: string;
  readonly targets?: readonly string[];
  readonly options: OperationOptions;
}

export interface Page extends MarkedPage {
  readonly name: string;
  readonly text: string;
  readonly blocks: readonly Block[];
}

export function isMdx(name: string): boolean {
  return /\.mdx$/i.test(name);
}

function readSaid(
  said: string,
  onProblem: (message: string) => void,
): MarkerKeys & OperationOptions {
  if (!/^["'{]/.test(said)) return { operation: said.replace(/\s+/g, ' ') || undefined };
  try {
    // Editors put no-break spaces into prose, and YAML does not take them for spaces.
    const given = parseText(said.replace(/(?<=[{,:])\u00a0|\u00a0(?=\})/g, ' '), 'marker.yaml');
    if (typeof given === 'string') return { operation: given };
    const check = { isTyped: true, onProblem: (_: unknown, message: string) => onProblem(message) };
    return conform(given, MARKER_TYPE, [], check) ?? {};
  } catch (error) {
    const advice = said.includes('/{') ? ' Put a path with {braces} in quotes.' : '';
    onProblem(errorMessage(error).replace(/^marker\.yaml[\d:]* /, '') + advice);
    return {};
  }
}

export function readPage(name: string, content: string): Page {
  const marked = readMarkers(content, isMdx(name));
  const problems: PageProblem[] = [...marked.problems];
  const blocks = marked.blocks.map((block): Block => {
    const found: string[] = [];
    const { operation, workflow, step, show, targets, ...options } = readSaid(
      block.said,
      (message) => found.push(message),
    );
    if (found.length === 0 && (operation === undefined) === (workflow === undefined)) {
      found.push('A marker names either an operation or a workflow.');
    }
    if (step !== undefined && workflow === undefined) found.push('"step" goes with "workflow".');
    problems.push(...found.map((message) => ({ line: block.line, message })));
    const ids = targets === undefined ? undefined : splitNames(targets);
    return {
      ...block,
      place: `${name}:${block.line}`,
      operation,
      workflow,
      step,
      show,
      targets: ids,
      options,
    };
  });
  return { ...marked, name, text: content, blocks, problems };
}
