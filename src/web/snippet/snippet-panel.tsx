import type { VNode } from 'preact';
import { describeTarget } from '../../clients/registry';
import { fileContent } from '../../outputs/files/snippet-file';
import { Button } from '../ui/button';
import { CopyButton } from '../ui/copy-button';
import { saveFile } from '../ui/save-file';
import { type ClientChoice, ClientPicker } from './client-picker';
import { CodeBlock } from './code-block';

interface Props {
  client: ClientChoice;
  /** `undefined` when no snippet could be made, which a warning explains. */
  code: string | undefined;
}

export function SnippetPanel({ client, code }: Props): VNode {
  const { language, fileName, install } = describeTarget(client.target);
  return (
    <div class="snippet">
      <div class="snippet-bar">
        <ClientPicker {...client} />
        <span class="snippet-file clip">{fileName}</span>
        {code !== undefined && (
          <>
            <Button
              icon="download"
              label={`Save as ${fileName}`}
              onClick={() => saveFile(fileName, fileContent(code, client.target))}
            />
            <CopyButton text={code} />
          </>
        )}
      </div>
      {code === undefined ? (
        <p class="nothing">There is no snippet for this request.</p>
      ) : (
        <CodeBlock label="Snippet" code={code} language={language} />
      )}
      {install && (
        <div class="snippet-install">
          <span>Install</span>
          <code>{install}</code>
          <CopyButton text={install} label="Copy the install command" />
        </div>
      )}
    </div>
  );
}
