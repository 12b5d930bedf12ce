// Postman prints a request as a curl command with its `{{variables}}` still in it.
import { isCredentialName } from '../../request/credential-names';
import type { Lookup, Template } from '../shared/template';
import type { Arguments } from './arguments';

const REFERENCE = /\{\{[\w$][^{}"]*\}\}/;

/** curl refuses such a URL, and no server takes such a credential. Elsewhere they may be text. */
function isTemplate(args: Arguments): boolean {
  return args.given.some(({ name, value }) => {
    const at = value.search(REFERENCE);
    if (at < 0) return false;
    if (name === 'url') return !args.has('globoff') || !value.slice(0, at).includes('?');
    if (name === 'header') return isCredentialName(value.split(':', 1)[0]!.toLowerCase());
    return name === 'user' || name === 'oauth2-bearer';
  });
}

export function fillTemplate(args: Arguments, template: Template, lookup: Lookup): void {
  if (!isTemplate(args)) return;
  args.given.forEach(({ name, value }, at) => {
    args.given[at] = { name, value: template.fill(value, lookup) };
  });
}
