import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { BuildContext } from '../../builder';
import { createScope } from '../../builder/scope';
import { chosenAlternative } from '../../builder/security';
import { rootServers } from '../../builder/servers';
import { BaseUrl, Credentials, OwnHeaders } from './connection';
import type { FormProps } from './operation-form';
import { editedOptions, stepsOf } from './programs';

/** The values of a workflow are its author's, so the reader gives only the address and the credentials. */
export function WorkflowForm({ doc, operation, options, edits, onShare }: FormProps): VNode {
  const schemes = useMemo(() => {
    const context = new BuildContext(doc, editedOptions(doc, options, [[operation, edits]]));
    const steps = stepsOf(operation, context);
    return [...new Set(steps.flatMap((step) => chosenAlternative(createScope(context, step))))];
  }, [operation, edits.security]);
  const hasHost = rootServers(doc).some(({ url }) => url.includes('//'));
  return (
    <div class="operation-form">
      <BaseUrl {...{ edits, onShare, hasHost }} />
      <Credentials {...{ doc, schemes, edits, onShare }} />
      <OwnHeaders {...{ edits, onShare }} />
    </div>
  );
}
