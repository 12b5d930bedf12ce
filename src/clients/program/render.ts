// From a workflow to a program, for every client that prints them.
import { prepare } from '../../request/prepare';
import { flowProblem, reachableSteps } from '../../workflow/flow';
import type { Workflow } from '../../workflow/model';
import { partsOf } from '../../workflow/values';
import { createContext, type Wants } from '../context';
import { NoSample } from '../no-sample';
import type { Target } from '../registry';
import { assemble, type Rendered, renderPrepared, unknownOptionWarnings } from '../render';
import type { RenderOptions } from '../types';
import { Captures } from './captures';
import { inStep, planStep } from './plan';
import { Program, STEP_MARK } from './program';

export interface RenderedWorkflow extends Rendered {
  /** One text for each step. Joined with nothing between them, they are `content`. */
  readonly steps: string[];
}

export function printsPrograms({ language, client }: Target): boolean {
  return !!language.program && !!client.program;
}

/** One request, sent once, is an ordinary sample. */
function isSingleRequest({ steps, outputs }: Workflow): boolean {
  const { request, paging, until, success, retries, jumps } = steps[0]!;
  const hasLogic =
    paging ?? until ?? success ?? (retries?.length || jumps?.length || outputs?.length);
  return steps.length === 1 && !hasLogic && partsOf(request).length === 0;
}

/** Each block starts at the start of its line. */
function splitSteps(marked: string): string[] {
  return marked
    .replace(new RegExp(`([ \\t]*)${STEP_MARK}`, 'g'), `${STEP_MARK}$1`)
    .split(STEP_MARK);
}

/** Throws `NoSample` when the client prints no programs, or none that would be right. */
export function renderWorkflow(
  given: Workflow,
  target: Target,
  options: RenderOptions = {},
): RenderedWorkflow {
  if (given.steps.length === 0) throw new NoSample('it has no steps.');
  if (isSingleRequest(given)) {
    const request = prepare(given.steps[0]!.request);
    const { content, warnings } = renderPrepared(request, target, options);
    return { content, steps: [content], warnings: [...request.warnings, ...warnings] };
  }
  if (!printsPrograms(target)) throw new NoSample('this client prints only single requests.');
  const workflow = {
    ...given,
    steps: reachableSteps(given.steps),
    outputs: options.showResponse === false ? [] : given.outputs,
  };
  const problem = flowProblem(workflow);
  if (problem) throw new NoSample(problem);
  const warnings = unknownOptionWarnings(target, options);
  const captures = new Captures(workflow);
  const planned = workflow.steps.map((step) =>
    inStep(step, () => planStep(step, captures, warnings)),
  );
  const wants: Wants = { imports: [], versions: [] };
  // Comments and loops need their lines.
  const settled = createContext(
    planned[0]!.prepared,
    target.language,
    { ...options, oneline: false },
    wants,
  );
  const context = {
    ...settled,
    output: 'text',
    saveAs: undefined,
    checkStatus: false,
    operation: undefined,
  } as const;
  const code = new Program({ workflow, planned, captures, target, context, warnings }).write();
  const steps = splitSteps(assemble({ code, wants }, target, options, context));
  const once = warnings.filter(
    ({ message }, index) => warnings.findIndex((each) => each.message === message) === index,
  );
  return { content: steps.join(''), steps, warnings: once };
}
