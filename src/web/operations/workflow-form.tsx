import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { createScope } from '../../builder/scope';
import { chosenAlternative } from '../../builder/security';
import { rootServers } from '../../builder/servers';
import { BaseUrl, Credentials, OwnHeaders } from './connection';
import type { FormProps } from './operation-form';

/** The values of a workflow are its author's, so the reader gives only the address and the credentials. */
export function WorkflowForm({ doc, operation, programs, edits, onShare }: FormProps): VNode {
  const schemes = useMemo(() => {
    const edited = programs.optionsWith([[operation, edits]]);
    const context = programs.context.withOptions(edited);
    const steps = programs.stepsOf([operation], edited);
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
