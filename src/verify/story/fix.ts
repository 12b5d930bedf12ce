// The lines of the config file that make the published sample the repaired one.
import { type Json, stringifyJson, valueText } from '../../base/json';
import type { Step } from '../plan/types';
import type { Attempt } from './attempt';
import { currentValue } from './memory';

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

/** A value in the config is no longer chained, so an added reference says where it came from. */
export function fixText({ step, cast }: Attempt): string {
  const { of: published, omit, values: added } = step.repair!;
  const { sample, scope } = published;
  const values = new Map(added);
  const sources: string[] = [];
  for (const [need, binding] of cast) {
    const { thing, field } = binding;
    const value = currentValue(binding);
    if (published.needs.includes(need)) continue;
    if (thing && thing.origin !== 'mentioned') {
      sources.push(`${yaml(need.key)}: ${yaml(`${configKey(thing.step)}/${field}`)}`);
    } else if (valueText(value) !== valueText(need.value)) values.set(need.key, value);
  }
  const isVariant = sample !== undefined && scope.options.variants?.[sample] !== undefined;
  const omitted = [...((isVariant ? scope.variant : scope.overrides)?.omit ?? []), ...omit];
  const lines = [
    ...(omit.length > 0 ? [`omit: [${omitted.map(yaml).join(', ')}]`] : []),
    ...under(
      ['values'],
      [...values].map(([key, value]) => `${yaml(key)}: ${yaml(value)}`),
    ),
  ];
  return [
    ...under(['operations', configKey(step), ...(isVariant ? ['variants', sample] : [])], lines),
    ...under(['verify', 'operations', configKey(step), 'from'], sources),
  ].join('\n');
}
