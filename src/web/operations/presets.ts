import type { SnippetOptions } from '../../api/types';
import type { Document, Operation } from '../../openapi';
import { BuildContext, type OperationChoices, type OperationOptions } from '../../builder';
import { createScope } from '../../builder/scope';
import { ownServers } from '../../builder/servers';
import { own } from '../../base/read';

/** By their labels. */
export type Presets = Readonly<
  Partial<Record<'server' | 'security' | 'mediaType' | 'example', string>>
>;

function byIndex(labels: readonly string[], wish: number | string): string | undefined {
  return /^\d+$/.test(String(wish)) ? labels[Number(wish)] : undefined;
}

/** A page may be published for a server that the document does not list. */
function serverLabel(
  servers: readonly string[],
  wish: OperationOptions['server'],
): string | undefined {
  if (typeof wish === 'object') return servers.flatMap((url) => own(wish, url) ?? [])[0];
  if (wish === undefined) return undefined;
  return byIndex(servers, wish) ?? (typeof wish === 'string' ? wish : undefined);
}

/** What the pickers show before the reader chooses: what the page's own options ask for. */
export function presetsOf(
  doc: Document,
  operation: Operation,
  choices: OperationChoices,
  published: SnippetOptions,
): Presets {
  const { options, overrides } = createScope(new BuildContext(doc, published), operation);
  // The engine passes over an alternative that asks for nothing.
  const security = options.security ?? choices.securities.findIndex((label) => label !== 'none');
  const keepsOwn = ownServers(operation).length > 0 && typeof options.server !== 'object';
  return {
    server: serverLabel(choices.servers, keepsOwn ? overrides.server : options.server),
    security:
      byIndex(choices.securities, security) ??
      choices.securities.find((label) => label.split(' + ').includes(String(security))),
    mediaType: choices.mediaTypes.find((type) => type === options.mediaType),
    example: choices.examples.find((name) => name === options.example),
  };
}
