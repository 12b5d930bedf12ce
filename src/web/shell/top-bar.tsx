import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { asFields, asText } from '../../base/read';
import { FileButton } from '../input/file-button';
import { PasteButton } from '../input/paste-button';
import type { Opened } from '../input/source';
import type { Opener } from '../input/use-session';
import { Icon } from '../ui/icon';
import { HelpButton } from './help-button';
import { ThemeButton } from './theme-button';

export function TopBar({ opened, opener }: { opened?: Opened; opener: Opener }): VNode {
  const info = asFields(opened?.input.kind === 'openapi' && opened.input.doc.info);
  const written = opened?.input.kind === 'traffic' ? opened.input.written : undefined;
  const title = asText(info.title) || written?.title || opened?.name;
  const version = asText(info.version);
  useEffect(() => {
    document.title = title ? `${title} · specsnip` : 'specsnip';
  }, [title]);
  return (
    <header class="top-bar">
      <span class="brand">
        <Icon name="logo" />
        <span>specsnip</span>
      </span>
      {opened && (
        <div class="subject">
          <h1 class="clip" title={opened.name}>
            {title}
          </h1>
          {version && <span class="badge clip">{version}</span>}
        </div>
      )}
      <div class="top-actions">
        {opened && (
          <>
            <FileButton quiet opener={opener}>
              Open
            </FileButton>
            <FileButton quiet folder opener={opener}>
              Folder
            </FileButton>
            <PasteButton quiet opener={opener} />
          </>
        )}
        <HelpButton />
        <ThemeButton />
      </div>
    </header>
  );
}
