const COMMON_METHOD = /^(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS)$/;

/** `Post` for `POST`, as many libraries name it; `undefined` for a method that few have a name for. */
export function capitalizedMethod(method: string): string | undefined {
  return COMMON_METHOD.test(method) ? method[0] + method.slice(1).toLowerCase() : undefined;
}
