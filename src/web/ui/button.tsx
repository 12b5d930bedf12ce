import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon';

interface Props {
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  primary?: boolean;
  quiet?: boolean;
  disabled?: boolean;
  autofocus?: boolean;
  /** Without it, the button submits its form. */
  onClick?: () => void;
  children?: ComponentChildren;
}

export function Button({ icon, label, primary, quiet, children, ...rest }: Props): VNode {
  const classes = ['button', primary && 'primary', (quiet || label) && 'quiet', label && 'square'];
  return (
    <button
      {...rest}
      type={rest.onClick ? 'button' : 'submit'}
      class={classes.filter(Boolean).join(' ')}
      aria-label={label}
      title={label}
    >
      {icon && <Icon name={icon} />}
      {children && <span>{children}</span>}
    </button>
  );
}
