import type { Target } from '../../clients/registry';
import { report } from '../../base/diagnostics';
import { own } from '../../base/read';
import { styleOf } from '../styles';
import type { AnnotateOptions, SampleStyle, Site } from '../types';

/** Where an operation holds its list of samples, and what a sample's fields are called. */
export interface Extension {
  readonly keys: readonly string[];
  readonly lang: string;
  readonly label: string;
  readonly code: string;
  readonly install?: string;
}

interface SiteRules {
  readonly extension: Extension;
  /** By target or language id. Any other language goes by its id. */
  readonly langs: Readonly<Record<string, string>>;
  /** Extensions that the site shows instead of ours. */
  readonly hiddenBy?: readonly (readonly string[])[];
}

const CODE_SAMPLES: Extension = {
  keys: ['x-codeSamples'],
  lang: 'lang',
  label: 'label',
  code: 'source',
};

const README_SAMPLES: Extension = {
  keys: ['x-readme', 'code-samples'],
  lang: 'language',
  label: 'name',
  code: 'code',
  install: 'install',
};

/** Sites read it when the newer extension is absent, so adding that one would hide its samples. */
export const OLDER_KEYS = ['x-code-samples'];

/** Every place of an operation where annotation may have put samples. */
export const LIST_KEYS = [CODE_SAMPLES.keys, README_SAMPLES.keys, OLDER_KEYS];

/** The entry of `LIST_KEYS` with which this path of keys ends. */
export function listKeysOf(way: readonly string[]): readonly string[] | undefined {
  return LIST_KEYS.find((keys) => keys.every((key, index) => way.at(index - keys.length) === key));
}

/** Redoc's languages unless its `codeSamples.languages` says otherwise. */
const REDOC_LISTED = {
  shell_curl: 'curl',
  javascript: 'JavaScript',
  node: 'Node.js',
  python: 'Python',
  java: 'Java',
  csharp: 'C#',
  php: 'PHP',
  go: 'Go',
  ruby: 'Ruby',
  r: 'R',
};

const REDOC_OTHERS = {
  shell: 'Shell',
  c: 'C',
  clojure: 'Clojure',
  crystal: 'Crystal',
  dart: 'Dart',
  http: 'HTTP',
  kotlin: 'Kotlin',
  objc: 'Objective-C',
  ocaml: 'OCaml',
  powershell: 'PowerShell',
  rust: 'Rust',
  swift: 'Swift',
  typescript: 'TypeScript',
  cmd: 'Batch',
};

const SITES: Readonly<Record<Site, SiteRules>> = {
  redoc: { extension: CODE_SAMPLES, langs: { ...REDOC_LISTED, ...REDOC_OTHERS } },
  scalar: {
    extension: CODE_SAMPLES,
    langs: { shell_curl: 'curl', node: 'javascript', objc: 'objectivec' },
    hiddenBy: [
      ['x-scalar-examples'],
      ['x-stainless-snippets'],
      ['x-stainless-examples'],
      README_SAMPLES.keys,
    ],
  },
  mintlify: { extension: CODE_SAMPLES, langs: { shell: 'bash' } },
  readme: { extension: README_SAMPLES, langs: { objc: 'objectivec' } },
};

export function extensionOf(site: Site = 'redoc'): Extension {
  return SITES[site].extension;
}

/** With no site named, the document may end up on Scalar. */
export function hidingExtensions(site: Site = 'scalar'): readonly (readonly string[])[] {
  return SITES[site].hiddenBy ?? [];
}

function spelling(langs: SiteRules['langs'], { id, language }: Target): string | undefined {
  return own(langs, id) ?? own(langs, language.id);
}

/**
 * Redoc 3 takes a sample's label for its language, and hides the languages that it does not list.
 * Each target is reported once.
 */
export function hiddenLabelReporter(
  options: AnnotateOptions,
): (target: Target, label: string) => void {
  const reported = new Set<Target>();
  return (target, label) => {
    if (options.site !== 'redoc' || reported.has(target)) return;
    reported.add(target);
    const remedy =
      label === target.client.label ? 'set that label under "samples"' : 'use ignoreWarnings';
    const message =
      `Redoc 3 hides the ${target.id} samples unless its codeSamples.languages lists "${label}". ` +
      `Once it does, ${remedy} to end this warning.`;
    report({ code: 'hidden-samples', message }, options);
  };
}

function redocLabeller(options: AnnotateOptions): (target: Target) => string {
  const used = new Set<string>();
  const reportHidden = hiddenLabelReporter(options);
  return (target) => {
    const { label } = target.client;
    const listed = spelling(REDOC_LISTED, target);
    if (listed !== undefined && !used.has(listed)) {
      used.add(listed);
      return label.toLowerCase() === listed.toLowerCase() ? label : listed;
    }
    reportHidden(target, label);
    return label;
  };
}

/** The `lang` and `label` of each target. */
export function siteStyles(
  targets: readonly Target[],
  options: AnnotateOptions,
): Map<Target, Required<SampleStyle>> {
  const { langs } = SITES[options.site ?? 'redoc'];
  const labelOf =
    options.site === 'redoc'
      ? redocLabeller(options)
      : ({ client }: Target): string => client.label;
  return new Map(
    targets.map((target) => {
      const { lang = spelling(langs, target) ?? target.language.id, label = labelOf(target) } =
        styleOf(target, options);
      return [target, { lang, label }];
    }),
  );
}
