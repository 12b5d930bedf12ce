import { type EndpointSnippets, openInput, select, toEndpointSnippets } from '../api';
import type { FilesOptions, Targets } from './types';

/** The snippets of each request or operation of any input, in the input's order. */
export function getInputSnippets(
  input: object,
  targets: Targets,
  options: FilesOptions = {},
): EndpointSnippets[] {
  const list = openInput(input, options, 'snippets');
  const { chosen, render } = select(list, targets, options, 'listing');
  return chosen.map((item) => toEndpointSnippets(item, render(item)));
}
