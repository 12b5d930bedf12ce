import type { VNode } from 'preact';
import sample from '../../../specs/petshop.yaml';
import { FileButton } from '../input/file-button';
import { PasteButton } from '../input/paste-button';
import type { Opener } from '../input/use-session';
import { Icon } from '../ui/icon';

export function Welcome({ opener }: { opener: Opener }): VNode {
  return (
    <div class="welcome">
      <h1>Code samples that run</h1>
      <p>Open an API description or recorded traffic, and take its requests as code.</p>
      <div class="drop-zone">
        <Icon name="download" />
        <h2>Drop an OpenAPI document, a HAR or a trace</h2>
        <p>
          OpenAPI 2.0 to 3.2 as JSON or YAML. Also curl commands, Postman collections and .http
          files.
        </p>
        <div class="drop-actions">
          <FileButton primary opener={opener}>
            Choose a file
          </FileButton>
          <FileButton folder opener={opener}>
            Choose a folder
          </FileButton>
          <PasteButton opener={opener} />
        </div>
        <button type="button" class="link" onClick={() => opener.openText(sample, 'petshop.yaml')}>
          Try a sample document
        </button>
      </div>
      <p class="privacy">
        <Icon name="lock" /> Your files stay on this computer: the page makes no network request.
      </p>
    </div>
  );
}
