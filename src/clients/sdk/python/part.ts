import { own } from '../../../base/read';
import type { PythonModel, PythonSdk, PythonType } from './types';

/**
 * Only what these operations need, so that a page gives away nothing of the others. `isNamed` says
 * whether the page's document has a parameter or a property of that name.
 */
export function partOf(
  sdk: PythonSdk,
  operations: ReadonlySet<string>,
  isNamed: (key: string) => boolean,
): PythonSdk {
  const methods = Object.entries(sdk.methods)
    .filter(([key]) => operations.has(key))
    .map(([key, method]) => {
      const parameters = method.parameters.filter(
        (each) => each.required || each.place === 'body' || isNamed(each.key ?? each.name),
      );
      return [key, { ...method, parameters }] as const;
    });
  const models = new Map<string, PythonModel>();
  const pending: PythonType[] = methods.flatMap(([, { parameters }]) =>
    parameters.map(({ type }) => type),
  );
  for (const { name, args } of pending) {
    pending.push(...args);
    let model = own(sdk.models, name);
    if (!model || models.has(name)) continue;
    if (model.kind === 'union') pending.push(...model.branches);
    if (model.kind === 'object') {
      model = {
        ...model,
        fields: model.fields.filter(({ required, key }) => required || isNamed(key)),
      };
      pending.push(...model.fields.map(({ type }) => type));
    }
    models.set(name, model);
  }
  const used = new Set(methods.flatMap(([, method]) => method.schemes));
  return {
    methods: Object.fromEntries(methods),
    models: Object.fromEntries(models),
    schemes: Object.fromEntries(Object.entries(sdk.schemes).filter(([name]) => used.has(name))),
  };
}
