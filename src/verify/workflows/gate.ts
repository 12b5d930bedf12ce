// Every request of a running workflow passes here, from specsnip itself or from a printed program.
import type { Step as WorkflowStep } from '../../workflow/model';
import type { Draft } from '../runner/types';
import { notSent } from '../send/response';
import { checkResponse } from '../send/checks.node';
import type { HttpResponse, Outgoing, Send } from '../send/types';
import { PageWatch } from './pages';
import { pathValues } from './request-values';
import type { PlannedWorkflow, Stop } from './types';

type Request = Omit<Outgoing, 'origin'>;

export interface GateSettings {
  readonly send: Send;
  /** Only under `--changes own`. */
  readonly guard?: {
    readonly permit: (step: WorkflowStep, request: Request) => Promise<Draft | string>;
    readonly record: (draft: Draft, response: HttpResponse) => Promise<unknown>;
  };
  readonly signal?: AbortSignal;
}

function repeats({ paging, until, retries, request }: WorkflowStep): boolean {
  return Boolean(paging ?? until ?? retries?.length) || request.auth?.scheme === 'digest';
}

export class Gate {
  /** The latest of each step, in the order in which they last ran. */
  readonly responses = new Map<WorkflowStep, HttpResponse>();
  /** After it, nothing more is sent. */
  stop: Stop | undefined;
  private readonly planned: PlannedWorkflow;
  private readonly settings: GateSettings;
  private current: WorkflowStep | undefined;
  private pages: PageWatch | undefined;

  constructor(planned: PlannedWorkflow, settings: GateSettings) {
    this.planned = planned;
    this.settings = settings;
  }

  /** The step that a program's request belongs to: the one at hand if it repeats, else the next that fits. */
  stepOf({ method, pathAndQuery }: Request): WorkflowStep | undefined {
    const {
      workflow: { steps },
      samples,
    } = this.planned;
    const { current } = this;
    const at = current ? steps.indexOf(current) + (repeats(current) ? 0 : 1) : 0;
    const fits = (step: WorkflowStep): boolean =>
      step.request.method === method &&
      pathValues(samples.get(step.id)!, pathAndQuery.split('?', 1)[0]!) !== undefined;
    const isNextPage = method === 'GET' && this.pages?.nextUrl === pathAndQuery;
    return isNextPage ? current : [...steps.slice(at), ...steps.slice(0, at)].find(fits);
  }

  /**
   * `walker` is the origin to which the workflow sends its requests: the relay's, for a program.
   */
  async pass(step: WorkflowStep, request: Request, walker?: string): Promise<HttpResponse> {
    const { send, guard, signal } = this.settings;
    const sample = this.planned.samples.get(step.id)!;
    const isGuarded = guard && !sample.isSafe && sample.node.session !== 'login' && !this.stop;
    const draft = signal?.aborted
      ? 'The run was interrupted.'
      : isGuarded
        ? await guard.permit(step, request)
        : undefined;
    if (typeof draft === 'string') this.stop ??= { step, message: draft, isSkip: true };
    if (this.stop) return notSent('specsnip verify has stopped this workflow.');
    if (step !== this.current) this.pages = step.paging && new PageWatch(step.paging);
    this.current = step;
    const { origin } = new URL(sample.server!);
    const received = await send(
      { ...request, origin },
      { signal, expectsStream: step.request.response?.kind === 'stream' },
    );
    if (typeof draft === 'object') await guard!.record(draft, received);
    const checked = checkResponse(sample, received);
    const response =
      this.pages?.pass(checked, new URL(origin + request.pathAndQuery), walker ?? origin) ??
      checked;
    this.responses.delete(step);
    this.responses.set(step, response);
    if (response.fault) this.stop = { step, message: response.fault };
    return response;
  }
}
