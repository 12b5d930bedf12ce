// A step while it is being planned.
import type { BuildContext, OperationOptions } from '../../builder';
import type { Field } from '../../builder/fields';
import type { Operation } from '../../openapi/types';
import type { DependencyGraph, Need } from '../../resources';
import { SECOND_RECORD } from '../../vocabulary/resources';
import type { Binding, PlannedStep, WaitOptions, WorkflowPurpose } from './types';

export type Sample = Pick<PlannedStep, 'overrides' | 'fields' | 'node'>;

export interface Planning extends WorkflowPurpose {
  readonly context: BuildContext;
  readonly graph: DependencyGraph;
  /** Those of added steps, by audience and operation: many samples begin with the same create. */
  readonly samples: Map<string, Sample>;
  /** Whether a step that nobody named may call it. */
  readonly isUsable: (operation: Operation) => boolean;
}

/** A step that is to be added. */
export interface StepSpec {
  readonly operation: Operation;
  readonly id?: string;
  readonly overrides?: OperationOptions;
  readonly wait?: WaitOptions;
  /** What is settled already, by value key. */
  readonly bindings?: ReadonlyMap<string, Binding>;
  /** Steps are added before it for what the earlier ones do not give. */
  readonly addsProviders?: boolean;
  /** The later step for which this one is a prerequisite. */
  readonly dependent?: Draft;
}

/** A step whose needs are being bound. */
export interface Draft extends PlannedStep {
  readonly spec: StepSpec;
  readonly bindings: Map<string, Binding>;
}

export const isInPath = ({ key }: Need): boolean => key.startsWith('path.');
export const isSecond = ({ name }: Need): boolean => SECOND_RECORD.test(name);

export function fieldOf({ fields }: PlannedStep, { key }: Need): Field {
  return fields.find((field) => field.key === key)!;
}

export function dependentsOf({ dependent }: StepSpec): Draft[] {
  return dependent ? [dependent, ...dependentsOf(dependent.spec)] : [];
}
