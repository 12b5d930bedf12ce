import type { ErrorObject } from 'ajv';
import type { Judge } from './judge';

export interface Cause {
  readonly cause: string;
  readonly isUnsatisfiable: boolean;
  readonly detail: string;
}

export function causeOf(errors: ErrorObject[], judge: Judge): Cause {
  const all = errors.map((error) => error.params.origin);
  const e = all.find((x) => x.keyword === 'oneOf' && x.params.passingSchemas) ?? all[0];
  return {
    cause: e.keyword + (e.params.passingSchemas ? ' overlap' : ''),
    isUnsatisfiable: false,
    detail: `${JSON.stringify(e.params)} ${JSON.stringify(e.data)?.slice(0, 100)} ${JSON.stringify(e.source, (k, v) => (k === 'description' ? undefined : v)).slice(0, 300)}`,
  };
}
