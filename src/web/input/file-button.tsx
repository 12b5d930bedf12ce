import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../ui/button';
import { pickedFiles } from './given-files';
import type { Opener } from './use-session';

interface Props {
  opener: Opener;
  folder?: boolean;
  primary?: boolean;
  quiet?: boolean;
  children: string;
}

export function FileButton({ opener, folder, ...button }: Props): VNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button
        {...button}
        icon={folder ? 'folder' : 'file'}
        onClick={() => input.current?.click()}
      />
      <input
        ref={input}
        hidden
        type="file"
        {...(folder ? { webkitdirectory: true } : { multiple: true })}
        onChange={({ currentTarget }) => {
          opener.openFiles(pickedFiles(currentTarget.files ?? []));
          // Picking the same file again, after it was mended, must count as a change.
          currentTarget.value = '';
        }}
      />
    </>
  );
}
