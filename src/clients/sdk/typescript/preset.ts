import type { Layout } from '../../../code/layout';
import type { PreparedRequest } from '../../../request/prepare';
import { carriesJson, type JsContext } from '../../javascript/syntax';
import type { Client } from '../../types';
import { typescript } from '../../typescript';
import type { Preset, SdkSettings } from '../types';

export function typescriptPreset(
  packageExample: string,
  about: Pick<Client, 'link' | 'install'>,
  render: (
    request: PreparedRequest,
    context: JsContext,
    module: string,
    settings: SdkSettings,
  ) => Layout,
): Preset {
  return {
    language: typescript,
    packagePattern: /^[^\s'"`\\]+$/,
    packageExample,
    client: (settings) => ({
      ...about,
      spellsJsonVariables: carriesJson,
      render: (request, context) =>
        render(request, { ...context, isTyped: true }, settings.package, settings),
    }),
  };
}
