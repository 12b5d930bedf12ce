import type { Warning } from '../../base/diagnostics';
import type { Json } from '../../base/json';
import type { BuildContext, OperationOptions } from '../../builder';
import type { Field } from '../../builder/fields';
import type { Operation } from '../../openapi/types';
import type { Audience } from '../../request/item';
import type { ValueSource } from '../../request/text';
import type { Need, OperationNode } from '../../resources';
import type { Workflow } from '../model';

export interface WaitOptions {
  /** Repeats the request until its response has these values, by their paths: `{ state: 'done' }`. */
  until?: Record<string, unknown>;
  /** Values that end the wait as a failure: for every path of `until`, or by path. */
  failOn?: unknown;
  /** Seconds between two requests. */
  interval?: number;
  /** Seconds after which the wait fails. */
  maxWait?: number;
}

export interface StepOptions extends OperationOptions, WaitOptions {
  /** Its id, or `POST /sessions`. */
  operation: string;
  /** For `from`, when an operation appears twice. */
  id?: string;
  /** By value key, an earlier step and a path into its response: `login/user/id`. */
  from?: Record<string, string>;
}

export type WorkflowSteps = readonly (string | StepOptions)[];

export interface WorkflowOptions {
  /** Programs of several requests, by name. */
  workflows?: Record<string, WorkflowSteps>;
}

/** What a workflow is built for. */
export interface WorkflowPurpose {
  readonly audience?: Audience;
  /** It is to be run, so no placeholder stands for a credential. */
  readonly readsEnvironment?: boolean;
  /** Laid over a step's own options: the server to call, the names of one run. */
  readonly overridesFor?: (operation: Operation, stepId: string) => OperationOptions | undefined;
}

/** A value that a step takes from an earlier one: from its response, or what it sent itself. */
export type Binding = {
  readonly need?: Need;
  /** The step that gave the record. */ readonly step?: PlannedStep;
} & ({ readonly source: ValueSource } | { readonly value: Json });

/** A step with its operation, before its request is built. */
export interface PlannedStep {
  readonly id: string;
  readonly operation: Operation;
  readonly overrides: OperationOptions;
  readonly wait?: WaitOptions;
  /** The values of its sample, before any is bound. */
  readonly fields: readonly Field[];
  readonly node: OperationNode;
  /** By value key. */
  readonly bindings: ReadonlyMap<string, Binding>;
}

export interface BuiltWorkflow {
  /** None when a step gives no request, which a warning explains. */
  readonly workflow?: Workflow;
  /** In the order of the workflow's. A list that is only paged has none. */
  readonly steps: readonly PlannedStep[];
  /** An Arazzo workflow has these in place of `steps`, since each may be of another document. */
  readonly operations?: readonly { api: { context: BuildContext }; operation: Operation }[];
  readonly warnings: readonly Warning[];
}
