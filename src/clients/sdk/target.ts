import { didYouMean } from '../../base/nearest';
import { own } from '../../base/read';
import { operationKeys } from '../../request/item';
import { literals } from '../literals';
import { NoSample } from '../no-sample';
import { allLanguages, type Target } from '../registry';
import type { Client, Context, Language, Literals } from '../types';
import { operationOf } from './call';
import { invalidSdk } from './options';
import { PRESETS } from './presets';
import type { SdkSettings } from './types';

type Templates = typeof import('./template/template.lazy');

function literalsFor(language: Language): Literals | undefined {
  return language.literals ?? own<Literals>(literals, language.id);
}

function templateLanguage(name: string, id = ''): Language {
  const languages = allLanguages().filter(literalsFor);
  const language = languages.find((each) => each.id === id);
  if (language) return language;
  const ids = languages.map((each) => each.id);
  throw invalidSdk(
    `${name}.language`,
    `is one of ${ids.join(', ')}, not "${id}".${didYouMean(id, ids)}`,
  );
}

/** The target `sdk_NAME`, for checked settings. It is in no registry, so no other call sees it. */
export function sdkTarget(name: string, settings: SdkSettings, kind: string): Target {
  const preset = settings.preset && PRESETS[settings.preset];
  const language = preset?.language ?? templateLanguage(name, settings.language);
  const base = preset?.client({ ...settings, package: settings.package! });
  const compile = (text: string, key: string): Client['render'] =>
    (require('./template/template.lazy') as Templates).compileTemplate(
      text,
      `sdks.${name}.${key}`,
      {
        ...settings,
        language: language.id,
        literals: literalsFor(language)!,
      },
    );
  const setup = settings.setup === undefined ? undefined : compile(settings.setup, 'setup');
  const usual = settings.call === undefined ? base?.render : compile(settings.call, 'call');
  const exceptions = new Map(
    Object.entries(settings.operations ?? {}).map(([key, text]) => [
      key,
      text !== false && compile(text, `operations.${key}`),
    ]),
  );
  const rendererFor = (context: Context): Client['render'] | false | undefined => {
    const key = operationKeys(operationOf(context)).find((each) => exceptions.has(each));
    return key === undefined ? usual : exceptions.get(key);
  };
  const label = settings.label ?? `${language.label} (${kind})`;
  const client: Client = {
    id: name,
    label,
    link: base?.link,
    install: settings.install ?? base?.install,
    spellsJsonVariables: base?.spellsJsonVariables,
    setup: (request, context) =>
      (rendererFor(context) === base?.render ? base?.setup : setup)?.(request, context) ?? '',
    render(request, context) {
      const render = rendererFor(context);
      const code = render ? render(request, context) : '';
      if (code === '') throw new NoSample();
      return code;
    },
  };
  return { id: `sdk_${name}`, title: label, language, client, limits: [] };
}
