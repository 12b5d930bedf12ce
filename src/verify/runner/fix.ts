// The lines of the config file that make the published sample the repaired one.
import { type Json, stringifyJson, valueText } from '../../base/json';
import type { Step } from '../plan/types';
import { currentValue } from '../records/record';
import type { Observation } from './types';

function yaml(value: Json): string {
  const isPlain =
    typeof value === 'string' &&
    /^[A-Za-z][\w.-]*$/.test(value) &&
    !/^(?:true|false|null|yes|no|on|off|y|n)$/i.test(value);
  return isPlain ? value : stringifyJson(value);
}

function under(keys: readonly string[], lines: readonly string[]): string[] {
  if (lines.length === 0) return [];
  return keys.reduceRight(
    (inner, key) => [`${yaml(key)}:`, ...inner.map((line) => `  ${line}`)],
    [...lines],
  );
}

function configKey({ operation, name }: Step): string {
  return operation.operationId ?? name;
}

/**
 * The config lines for one repair. An id that came from a response goes under `from`, since a fixed
 * value would be wrong on the next run.
 */
function linesFor({ step, repair, bindings, origins, candidate }: Observation): {
  options: string[];
  from: string[];
} {
  if (!repair) return { options: [], from: [] };
  const { sample, scope } = step;
  const values = new Map(repair.values);
  const from: string[] = [];
  for (const [need, binding] of bindings) {
    const { key } = need;
    if (step.needs.includes(need) && !repair.values.has(key)) continue;
    const origin = origins.get(key);
    const pointer =
      origin?.kind === 'response'
        ? /^\$response\.body#\/(.*)/.exec(origin.expression ?? '')?.[1]
        : undefined;
    const place = binding.record?.origin === 'created' ? binding.field : pointer;
    if (
      origin?.kind === 'response' &&
      place !== undefined &&
      (binding.record || candidate.pins.has(key))
    )
      from.push(`${yaml(key)}: ${yaml(`${configKey(origin.observation.step)}/${place}`)}`);
    else if (valueText(currentValue(binding)) !== valueText(need.value))
      values.set(key, currentValue(binding));
  }
  const isVariant = sample !== undefined && scope.options.variants?.[sample] !== undefined;
  const omitted = [...((isVariant ? scope.variant : scope.overrides)?.omit ?? []), ...repair.omit];
  const lines = [
    ...(['mediaType', 'security'] as const).flatMap((name) =>
      repair[name] === undefined ? [] : `${name}: ${yaml(repair[name])}`,
    ),
    ...under(['headers'], repair.contentType ? [`Content-Type: ${yaml(repair.contentType)}`] : []),
    ...(repair.omit.length > 0 ? [`omit: [${omitted.map(yaml).join(', ')}]`] : []),
    ...under(
      ['values'],
      [...values].map(([key, value]) => `${yaml(key)}: ${yaml(value)}`),
    ),
  ];
  return {
    options: under([configKey(step), ...(isVariant ? ['variants', sample] : [])], lines),
    from: under([configKey(step), 'from'], from),
  };
}

export function fixText(accepted: Observation): string {
  const { flagged } = accepted.candidate;
  const all = [...(flagged ? [flagged] : []), accepted].map(linesFor);
  return [
    ...under(
      ['operations'],
      all.flatMap(({ options }) => options),
    ),
    ...under(
      ['verify', 'operations'],
      all.flatMap(({ from }) => from),
    ),
  ].join('\n');
}
