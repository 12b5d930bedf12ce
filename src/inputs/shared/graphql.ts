import { jsonString } from '../../base/json';

/** The JSON that carries a query. `variables` is JSON text, or empty. */
export function graphqlText(query: string, variables: string, operationName?: string): string {
  const members = [
    `"query":${jsonString(query)}`,
    operationName && `"operationName":${jsonString(operationName)}`,
    variables.trim() && `"variables":${variables.trim()}`,
  ];
  return `{${members.filter(Boolean).join(',')}}`;
}
