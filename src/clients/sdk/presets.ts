import { oapiCodegen } from './go/oapi-codegen';
import { openapiGeneratorPython } from './python';
import type { Preset, PresetName } from './types';
import { heyApi } from './typescript/hey-api';
import { openapiFetch } from './typescript/openapi-fetch';

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  'hey-api': heyApi,
  'openapi-fetch': openapiFetch,
  'openapi-generator-python': openapiGeneratorPython,
  'oapi-codegen': oapiCodegen,
};
