import { stringifyJson, toJson } from '../../base/json';
import type { HarLog } from '../../inputs/har';
import { completeHar } from '../../inputs/har/complete';

export function harFile(har: HarLog): string {
  return `${stringifyJson(toJson(completeHar(har)), '  ')}\n`;
}
