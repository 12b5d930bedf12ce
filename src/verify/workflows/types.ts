import type { Json } from '../../base/json';
import type { Step as WorkflowStep, Workflow } from '../../workflow/model';
import type { Field, Step } from '../plan/types';
import type { Verdict } from '../runner/types';
import type { HttpResponse } from '../send/types';

/** A workflow, with the operations of its steps. */
export interface PlannedWorkflow {
  readonly workflow: Workflow;
  /** By the id of each step, the published sample of its operation. */
  readonly samples: ReadonlyMap<string, Step>;
  /** That sample with other values. `isGiven` says which of them the user has chosen. */
  readonly sampleWith: (
    id: string,
    values: ReadonlyMap<string, Json>,
    isGiven: (field: Field) => boolean,
  ) => Step;
  /** It is this step's sample, with its prerequisites, and has no result of its own. */
  readonly sampleOf?: Step;
  /** Where a page shows it: `docs/guide.md:12`. */
  readonly place?: string;
}

/** Why a workflow has stopped early. */
export interface Stop {
  readonly step: WorkflowStep;
  /** What went wrong, unless the step's last response says it. */
  readonly message?: string;
  /** `--changes` or the config rules the step out. */
  readonly isSkip?: boolean;
}

export interface StepVerdict extends Verdict {
  /** The last one of a step that has passed. */
  readonly response?: HttpResponse;
}
