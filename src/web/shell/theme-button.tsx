import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { Button } from '../ui/button';
import { useMediaQuery } from '../ui/use-media-query';
import { useRemembered } from '../ui/use-remembered';

/** The page follows the system until the reader chooses the other theme. */
export function ThemeButton(): VNode {
  const system = useMediaQuery('(prefers-color-scheme: dark)') ? 'dark' : 'light';
  const [remembered, remember] = useRemembered('theme');
  const theme = remembered === 'dark' || remembered === 'light' ? remembered : system;
  const other = theme === 'dark' ? 'light' : 'dark';
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme;
  }, [theme]);
  return (
    <Button
      icon={other === 'dark' ? 'moon' : 'sun'}
      label={`Switch to the ${other} theme`}
      onClick={() => remember(other === system ? 'system' : other)}
    />
  );
}
