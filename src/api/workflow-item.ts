// A named workflow as an item, beside the operations.
import { NO_FIELDS } from '../base/read';
import type { OperationItem } from '../builder';
import type { Item, ItemIdentity, ItemRequests, RequestVariant } from '../request/item';
import { displayText } from '../request/text';
import type { BuiltWorkflow, WorkflowPurpose } from '../workflow/build/types';
import type { Workflow } from '../workflow/model';

/** Its `request` is the plain sample, for a client that prints no programs. */
export interface WorkflowVariant extends RequestVariant {
  readonly workflow?: Workflow;
}

/** A named workflow. It has no method and no path. */
export interface WorkflowItem extends OperationItem {
  readonly workflow: string;
  readonly build: (purpose?: WorkflowPurpose) => BuiltWorkflow;
}

export function isWorkflow(item: Item): item is WorkflowItem {
  return item.workflow !== undefined;
}

/** `operations` are those of its steps. With a hidden one among them, it is hidden too. */
export function workflowItem(
  name: string,
  operations: readonly ItemIdentity[],
  build: WorkflowItem['build'],
  about: Pick<ItemIdentity, 'summary' | 'description'> & { pointer?: string } = {},
): WorkflowItem {
  const requests = (audience: WorkflowPurpose['audience']): ItemRequests => {
    const { workflow, warnings } = build({ audience });
    const variants: WorkflowVariant[] = workflow
      ? [{ request: workflow.steps.at(-1)!.request, workflow }]
      : [];
    return { url: displayText(workflow?.server ?? ''), resource: '', variants, warnings };
  };
  const titles = operations.map(
    ({ summary, method, path }) => summary?.replace(/\s+/g, ' ').trim() || `\`${method} ${path}\``,
  );
  return {
    workflow: name,
    role: 'workflow',
    operations,
    method: '',
    path: '',
    pointer: '',
    pathPointer: '',
    definition: NO_FIELDS,
    pathItem: NO_FIELDS,
    summary: name,
    description: titles.map((title, at) => `${at + 1}. ${title}`).join('\n'),
    ...about,
    tags: [],
    deprecated: false,
    internal: operations.some(({ internal }) => internal),
    requests,
    build,
  };
}
