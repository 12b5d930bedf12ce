import type { VNode } from 'preact';
import type { ResponseExample } from '../../builder/response-example';
import { isJsonType } from '../../request/media-type';
import { CopyButton } from '../ui/copy-button';
import { CodeBlock } from './code-block';

/** The response to a request that succeeds. */
export function ResponsePanel({ status, mediaType = '', text }: ResponseExample): VNode {
  const language = isJsonType(mediaType) ? 'json' : mediaType.includes('xml') ? 'xml' : undefined;
  return (
    <section class="snippet response" aria-label="Response">
      <div class="snippet-bar">
        <strong>Response {status}</strong>
        <span class="snippet-file clip">{mediaType}</span>
        {text !== undefined && <CopyButton text={text} label="Copy the response" />}
      </div>
      {text !== undefined && (
        <CodeBlock label="What the API returns" code={text} language={language} />
      )}
    </section>
  );
}
