import { own } from '../../../base/read';
import type { PythonModel, PythonSdk, PythonType } from './types';

/** Only what these operations need, so that a page gives away nothing of the others. */
export function partOf(sdk: PythonSdk, operations: ReadonlySet<string>): PythonSdk {
  const methods = Object.entries(sdk.methods).filter(([key]) => operations.has(key));
  const models = new Map<string, PythonModel>();
  const pending: PythonType[] = methods.flatMap(([, { parameters }]) =>
    parameters.map(({ type }) => type),
  );
  for (const { name, args } of pending) {
    pending.push(...args);
    const model = own(sdk.models, name);
    if (!model || models.has(name)) continue;
    models.set(name, model);
    if (model.kind === 'union') pending.push(...model.branches);
    if (model.kind === 'object') pending.push(...model.fields.map(({ type }) => type));
  }
  const used = new Set(methods.flatMap(([, method]) => method.schemes));
  return {
    methods: Object.fromEntries(methods),
    models: Object.fromEntries(models),
    schemes: Object.fromEntries(Object.entries(sdk.schemes).filter(([name]) => used.has(name))),
  };
}
