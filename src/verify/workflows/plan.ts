// Builds the workflows of a run for the server under test.
import type { WorkflowItem } from '../../api/workflow-item';
import type { Warn } from '../../base/diagnostics';
import type { Operation } from '../../openapi/types';
import { reachableSteps } from '../../workflow/flow';
import { stepWith } from '../plan/steps';
import type { Step } from '../plan/types';
import type { VerifyOptions } from '../types';
import type { PlannedWorkflow } from './types';

export interface WorkflowPlanning {
  /** An operation's published sample, with its fields. */
  readonly sampleOf: (operation: Operation) => Step;
  readonly options: VerifyOptions;
  readonly warn?: Warn;
}

/** None when it has no program, which a warning explains. */
export function planWorkflow(
  build: WorkflowItem['build'],
  { sampleOf, options, warn }: WorkflowPlanning,
): PlannedWorkflow | undefined {
  const samples = new Map<string, Step>();
  const { workflow, warnings } = build({
    audience: 'published',
    readsEnvironment: true,
    overridesFor(operation, id) {
      const sample = sampleOf(operation);
      samples.set(id, sample);
      return { server: sample.server };
    },
  });
  for (const warning of warnings) warn?.(warning);
  return (
    workflow && {
      workflow: { ...workflow, steps: reachableSteps(workflow.steps) },
      samples,
      sampleWith: (id, values, isGiven) => stepWith(samples.get(id)!, values, options, isGiven),
    }
  );
}
