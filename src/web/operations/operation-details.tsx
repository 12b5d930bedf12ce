import type { VNode } from 'preact';
import { renderItem } from '../../api/render-item';
import { settleTargets } from '../../api/targets';
import type { Warning } from '../../base/diagnostics';
import { BuildContext } from '../../builder';
import { responseExamples } from '../../builder/response-example';
import type { ClientChoice } from '../snippet/client-picker';
import { ResponsePanel } from '../snippet/response-panel';
import { SnippetPanel } from '../snippet/snippet-panel';
import { Warnings } from '../ui/warnings';
import { type FormProps, OperationForm } from './operation-form';
import { OperationHead } from './operation-head';
import { workflowName } from './programs';
import { WorkflowForm } from './workflow-form';

/** Rewords a warning for the page, which has fields in place of options. */
function forReader(warning: Warning): Warning {
  const message = warning.message.replace('Set the "server" option', 'Type a base URL');
  return { ...warning, message };
}

/** An operation or a workflow. */
export function OperationDetails({ client, ...form }: FormProps & { client: ClientChoice }): VNode {
  const { doc, operation, edits, programs } = form;
  const options = programs.optionsWith([[operation, edits]]);
  const item = programs.itemOf(operation, options);
  const targets = settleTargets([client.target.id], options);
  const { requests, samples, warnings } = renderItem(
    item,
    item.requests('listing'),
    targets,
    options,
  );
  const snippet = samples[0]?.snippet;
  const [variant] = requests.variants;
  const isWorkflow = workflowName(operation) !== undefined;
  const response =
    isWorkflow || !variant
      ? undefined
      : responseExamples(new BuildContext(doc, options))(operation, variant);

  return (
    <article class="operation">
      <OperationHead operation={operation} />
      <div class="operation-snippet">
        <SnippetPanel client={client} code={snippet?.content} />
        <Warnings warnings={[...warnings.map(forReader), ...(snippet?.warnings ?? [])]} />
        {response && <ResponsePanel {...response} />}
      </div>
      {isWorkflow ? (
        programs.api && <WorkflowForm {...form} doc={programs.api} />
      ) : (
        <OperationForm {...form} request={variant?.request} />
      )}
    </article>
  );
}
