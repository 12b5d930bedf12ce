import type { Client, Language } from '../types';
import type { PythonSdk } from './python/types';
import type { HeyFunctions } from './typescript/hey-api-source';

export type PresetName = 'hey-api' | 'openapi-fetch' | 'openapi-generator-python' | 'oapi-codegen';
export type LetterCase =
  'snake_case' | 'camel_case' | 'pascal_case' | 'kebab_case' | 'constant_case';

/** One entry under `sdks`: a preset, or a language with a template. */
export interface SdkOptions {
  preset?: PresetName;
  /** What the sample imports. For `openapi-fetch`, the module of types. */
  package?: string;
  /** The folder of the generated code, for a preset that reads its names. */
  source?: string;
  /** The text on its tab. */
  label?: string;
  /** The command that installs the SDK. */
  install?: string;
  /** The id of a template's language. */
  language?: string;
  /** The template for what comes before the call: imports, and making the client. */
  setup?: string;
  /** The template for the call. */
  call?: string;
  /** The case of the arguments' names in a template. */
  argumentCase?: LetterCase | 'unchanged';
  /** By id or as `GET /pets/{id}`: that operation's own `call`, or `false` for no sample. */
  operations?: Record<string, string | false>;
}

/** The options with what was read from `source`, so that rendering needs no files. */
export interface SdkSettings extends SdkOptions {
  generated?: PythonSdk;
  functions?: HeyFunctions;
}

export interface Preset {
  readonly language: Language;
  /** What the language can import. */
  readonly packagePattern: RegExp;
  readonly packageExample: string;
  readonly client: (settings: SdkSettings & { package: string }) => Omit<Client, 'id' | 'label'>;
}
