// From planned steps to the workflow that clients print and `verify` runs.
import type { Warning } from '../../base/diagnostics';
import { buildRequests, type OperationOptions } from '../../builder';
import { createScope } from '../../builder/scope';
import { type Text, valueFrom, type ValueSource } from '../../request/text';
import { ENVELOPE } from '../../vocabulary/resources';
import { snakeCase } from '../../vocabulary/words';
import { nounOf, segmentWords } from '../../resources/names';
import { firstVerb } from '../../resources/verbs';
import type { Step } from '../model';
import { titleOf } from '../title';
import { fromResponse } from './bindings';
import { stepWarnings } from './check-step';
import { withToken } from './login';
import { stepPaging } from './paging';
import type { Planning } from './draft';
import type { Binding, BuiltWorkflow, PlannedStep } from './types';
import { untilOf } from './until';

/** What the response holds: `project`, `projects`, `session`. */
function resultNameOf({ node, operation }: PlannedStep, { graph }: Planning): string | undefined {
  if (node.session === 'login') return 'session';
  const noun = node.resource && graph.resource(node.resource).noun;
  const last = segmentWords(operation.path).findLast((word) => firstVerb(word) !== word);
  if (node.action === 'list') return last && nounOf(last) === noun ? last : `${noun}_list`;
  return noun ?? (last && (node.effect === 'read' ? last : nounOf(last)));
}

/** A value from a list, or from a header, is named for the record that it picks. */
function named(source: ValueSource, { need, step }: Binding, { graph }: Planning): ValueSource {
  const isOfRecord =
    'path' in source && source.path.slice(0, -1).every((key) => ENVELOPE.test(String(key)));
  if (isOfRecord || !need || !step?.node.resource) return source;
  const { noun } = graph.resource(step.node.resource);
  const key = 'path' in source ? snakeCase(String(source.path.at(-1))) : need.field;
  return { ...source, name: key.startsWith(noun) ? key : `${noun}_${key}` };
}

export function assemble(
  name: string,
  planned: readonly PlannedStep[],
  planning: Planning,
): BuiltWorkflow {
  const { context, audience, readsEnvironment } = planning;
  const { doc } = context;
  const warnings: Warning[] = [];
  const steps: Step[] = [];
  const servers: (Text | undefined)[] = [];
  // What `from` gives for a credential holds for the later steps too.
  const credentials: Record<string, Text> = {};
  let token: Text | undefined;
  for (const step of planned) {
    const { id, operation, node } = step;
    const values = { ...step.overrides.values };
    const variables: Record<string, Text> = {};
    for (const [key, binding] of step.bindings) {
      const own = step.fields.find((field) => field.key === key)?.value;
      if ('value' in binding) {
        if (binding.value !== own) values[key] = binding.value;
      } else {
        const text = [valueFrom(named(binding.source, binding, planning))];
        (key.startsWith('credential.') ? credentials : variables)[key] = text;
      }
    }
    let variant: OperationOptions = { ...step.overrides, values };
    const scope = createScope(context, operation, { audience, variant });
    const login = token && withToken(scope, token);
    if (login && Object.keys(login.variables).length > 0) {
      // The token takes the place of a fixed `Authorization` header.
      const fixed = Object.keys(scope.options.headers ?? {}).filter((each) =>
        /^authorization$/i.test(each),
      );
      const headers = {
        ...variant.headers,
        ...Object.fromEntries(fixed.map((each) => [each, undefined!])),
      };
      variant = { ...variant, headers, security: login.security ?? variant.security };
    }
    const purpose = {
      audience,
      readsEnvironment,
      variant,
      variables: { ...(login && login.variables), ...credentials, ...variables },
    };
    const built = buildRequests(context, operation, purpose);
    const until = untilOf(doc, operation, step.wait);
    const paging = until ? undefined : stepPaging(scope);
    warnings.push(...built.warnings, ...scope.warnings, ...stepWarnings(doc, step));
    const [first] = built.variants;
    if (!first) return { steps: planned, warnings };
    servers.push(built.server);
    const resultName = resultNameOf(step, planning);
    steps.push({
      id,
      title: titleOf(operation),
      resultName,
      request: first.request,
      paging,
      until,
    });
    if (node.session === 'login' && node.output.token)
      token = [valueFrom({ ...fromResponse(doc, step, node.output.token), name: 'token' })];
  }
  return { workflow: { name, server: servers.at(-1), steps }, steps: planned, warnings };
}
