import type { VNode } from 'preact';
import { renderItem } from '../../api/render-item';
import { settleTargets } from '../../api/targets';
import type { Warning } from '../../base/diagnostics';
import { BuildContext, operationItem } from '../../builder';
import type { ClientChoice } from '../snippet/client-picker';
import { SnippetPanel } from '../snippet/snippet-panel';
import { Warnings } from '../ui/warnings';
import { type FormProps, OperationForm } from './operation-form';
import { OperationHead } from './operation-head';
import { withSecrets } from './secrets';
import { shapeOf, withOverrides } from './shaping';

/** A reader has fields where a caller has options. */
function forReader(warning: Warning): Warning {
  const message = warning.message.replace('Set the "server" option', 'Type a base URL');
  return { ...warning, message };
}

export function OperationDetails({ client, ...form }: FormProps & { client: ClientChoice }): VNode {
  const { doc, operation, edits } = form;
  const shape = shapeOf(doc, operation, form.options, edits);
  const options = withSecrets(doc, withOverrides(form.options, [shape.override]), edits);
  const item = operationItem(new BuildContext(doc, options), operation);
  const targets = settleTargets([client.target.id], options);
  const { requests, samples, warnings } = renderItem(
    item,
    item.requests('listing'),
    targets,
    options,
  );
  const snippet = samples[0]?.snippet;

  return (
    <article class="operation">
      <OperationHead operation={operation} />
      <div class="operation-snippet">
        <SnippetPanel client={client} code={snippet?.content} />
        <Warnings warnings={[...warnings.map(forReader), ...(snippet?.warnings ?? [])]} />
      </div>
      <OperationForm {...form} shape={shape} request={requests.variants[0]?.request} />
    </article>
  );
}
