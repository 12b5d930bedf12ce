// Which operations can give the values that another one needs. This reads the whole document.
import { addTo } from '../base/groups';
import { once } from '../base/once';
import { own } from '../base/read';
import { operationName } from '../openapi/operations';
import type { Operation } from '../openapi/types';
import { REFRESH_FIELD } from '../vocabulary/accounts';
import { readerOf } from './contents';
import { effectOf, isSafeMethod, sessionOf } from './effects';
import { Facts } from './facts';
import { declaredInputs } from './inputs';
import { KeyFields } from './keys';
import {
  bodyExpression,
  type LinkedValue,
  linkedValues,
  narrowed,
  LOCATION,
  namesKey,
} from './links';
import { isIdField, ownField, shapeOf, spellingsOf } from './names';
import { isName, isSubject, needsOf, type OpenNeed } from './needs';
import { outputOf } from './outputs';
import type { Resources } from './resources';
import type { Input, Need, OperationNode, Provider, Resource, Role } from './types';
import { documents } from './verbs';

/** What holds for an operation, whichever inputs its request has. */
interface Summary extends Omit<OperationNode, 'needs' | 'names' | 'subject'> {
  readonly role: Role | undefined;
  readonly inputs: readonly Input[];
}

/** A noun such as `items` may have thousands of creates. */
const MOST_PROVIDERS = 12;

export class DependencyGraph {
  readonly resources: Resources;
  private readonly operations: readonly Operation[];
  private readonly summaries = new Map<string, Summary>();
  private readonly nodes = new Map<Operation, OperationNode>();
  private readonly byId = new Map<string, { resource: Resource; keys: KeyFields }>();

  /** Only `operations` can be providers. */
  constructor(resources: Resources, operations: readonly Operation[]) {
    this.resources = resources;
    this.operations = operations;
  }

  /** By an id that a node has given. */
  resource(id: string): Resource {
    return this.byId.get(id)!.resource;
  }

  /** Without `inputs`, those that the document declares. A sample may have fewer, or others. */
  nodeOf(operation: Operation, inputs?: readonly Input[]): OperationNode {
    if (inputs) return this.describe(operation, inputs);
    if (!this.nodes.has(operation)) this.nodes.set(operation, this.describe(operation));
    return this.nodes.get(operation)!;
  }

  private describe(operation: Operation, inputs?: readonly Input[]): OperationNode {
    const { role, inputs: declared, ...summary } = this.summaryOf(operation);
    const sent = inputs ?? declared;
    const call = { resources: this.resources, operation, role };
    const open = needsOf(sent, call);
    const needs = sent.flatMap((input): Need[] => {
      const links = [...this.linksTo(operation, input.key), ...this.loginsGiving(input, summary)];
      const need = open.find(({ key }) => key === input.key);
      if (need) {
        const field = this.fieldOf(need, input);
        const providers = [...links, ...this.providersOf(need, field, summary.name)];
        return [{ ...need, resource: need.resource?.id, field, providers }];
      }
      const { key, name } = input;
      const linked = {
        key,
        name,
        kind: 'reference',
        nouns: [],
        keyField: '',
        field: 'id',
      } as const;
      return links.length > 0 ? [{ ...linked, providers: links }] : [];
    });
    const siblings = this.resources.operationsAt(operation.path);
    const effect =
      summary.isSafe && inputs ? effectOf(operation, role, inputs, siblings) : summary.effect;
    const isNamed = (input: Input): boolean =>
      isName(input, call) && !open.some(({ key }) => key === input.key);
    const isInPath = ({ key }: Need): number => Number(key.startsWith('path.'));
    return {
      ...summary,
      effect,
      isSafe: summary.isSafe && effect === 'read',
      subject: sent.find((input) => input.type !== 'other' && isSubject(input, role))?.key,
      needs: needs.sort((a, b) => isInPath(b) - isInPath(a)),
      names: /read|delete/.test(effect) ? [] : sent.filter(isNamed).map(({ key }) => key),
    };
  }

  /** Where an operation with these inputs gives a field of its record, as a runtime expression. */
  expressionOf(operation: Operation, field: string, inputs: readonly Input[]): string | undefined {
    return expressionFor({ ...this.summaryOf(operation), inputs }, field);
  }

  toJSON(): { operations: OperationNode[]; resources: Resource[] } {
    const operations = this.operations.map((operation) => this.nodeOf(operation));
    return { operations, resources: Array.from(this.byId.values(), (each) => each.resource) };
  }

  private keysOf(resource: Resource): KeyFields {
    if (!this.byId.has(resource.id)) {
      const keys = new KeyFields(new Facts(resource, this.resources));
      this.byId.set(resource.id, { resource, keys });
    }
    return this.byId.get(resource.id)!.keys;
  }

  /** The role by its path, corrected for a POST or PUT to a record by what that declares. */
  private roleOf(operation: Operation, inputs: readonly Input[]): Role | undefined {
    const role = this.resources.roleOf(operation);
    const last = inputs.find(({ key }) => key === `path.${role?.slot?.parameter}`);
    if (!role || !last) return role;
    // In `POST /services/{action}`, an enum in the path names no new record.
    if (last.type === 'other') return role.action === 'create' ? undefined : role;
    const isCreate =
      operation.method === 'POST' && documents(operation, 201) && !documents(operation, 200);
    return isCreate && !role.resource.isRpc ? { ...role, action: 'create' } : role;
  }

  private summaryOf(operation: Operation): Summary {
    const name = operationName(operation);
    let summary = this.summaries.get(name);
    if (summary) return summary;
    const reader = readerOf(this.resources.doc, operation);
    const inputs = declaredInputs(reader);
    const role = this.roleOf(operation, inputs);
    if (role) this.keysOf(role.resource);
    const effect = effectOf(operation, role, inputs, this.resources.operationsAt(operation.path));
    const session = sessionOf(operation, inputs);
    summary = {
      name,
      shape: shapeOf(operation.path),
      effect,
      isSafe: effect === 'read' && isSafeMethod(operation.method),
      resource: role?.resource.id,
      action: role?.action,
      session,
      output: outputOf(reader, role, session === 'login' || session === 'signup'),
      role,
      inputs,
    };
    this.summaries.set(name, summary);
    return summary;
  }

  /** The creates and lists by their resource and their shape, and the creates by their nouns. */
  private readonly sources = once((): Map<string, Summary[]> => {
    const sources = new Map<string, Summary[]>();
    for (const summary of this.operations.map((each) => this.summaryOf(each))) {
      const { effect, shape, action, resource = shape, output } = summary;
      const isList = effect === 'read' && action !== 'read' && !shape.endsWith('}');
      if (effect !== 'create' && !isList) continue;
      for (const word of new Set([resource, shape, ...(isList ? [] : output.nouns)]))
        addTo(sources, word, summary);
    }
    return sources;
  });

  /** By the id or the pointer of the operation that they lead to. */
  private readonly links = once((): Map<string, (LinkedValue & { from: Operation })[]> => {
    const links = new Map<string, (LinkedValue & { from: Operation })[]>();
    for (const from of this.operations) {
      for (const link of linkedValues(readerOf(this.resources.doc, from)))
        addTo(links, link.operationPointer || (link.operationId ?? ''), { ...link, from });
    }
    return links;
  });

  /** Those of a create come first. */
  private linksTo(operation: Operation, key: string): Provider[] {
    const isCreate = ({ from }: { from: Operation }): number =>
      Number(this.summaryOf(from).effect === 'create');
    return [operation.pointer, operation.operationId]
      .flatMap((target) => (target ? (this.links().get(target) ?? []) : []))
      .filter(({ from }) => from.pointer !== operation.pointer)
      .map((link) => narrowed(link, key))
      .filter(({ name }) => namesKey(name, key))
      .sort((a, b) => isCreate(b) - isCreate(a))
      .map(({ from, expression }) => ({ operation: operationName(from), via: 'link', expression }));
  }

  /** A refresh token comes with the login, as if the document had a link for it. */
  private loginsGiving({ name, type }: Input, asker: Pick<Summary, 'name'>): Provider[] {
    if (type !== 'string' || !REFRESH_FIELD.test(name)) return [];
    return this.operations.flatMap((operation): Provider | [] => {
      const login = this.summaryOf(operation);
      if (login.session !== 'login' || login.name === asker.name) return [];
      const [, path] =
        Object.entries(login.output.fields).find(([field]) => REFRESH_FIELD.test(field)) ?? [];
      return path ? { operation: login.name, via: 'link', expression: bodyExpression(path) } : [];
    });
  }

  private fieldOf({ prefix, resource, keyField }: OpenNeed, { type, description }: Input): string {
    const hint = prefix === undefined ? { schema: { type, keywords: {} }, description } : undefined;
    return (resource ? this.keysOf(resource).settle(keyField, hint) : keyField) || 'id';
  }

  private providersOf(
    { kind, prefix, resource, nouns }: OpenNeed,
    field: string,
    asker: string,
  ): Provider[] {
    const places =
      kind === 'reference' ? [prefix?.replace(/\/\{}$/, ''), prefix, resource?.id] : [];
    // A resource with its own create needs no provider that only shares its noun. Nouns from the
    // description still count.
    const isOwnEnough = kind !== 'naming' && (resource?.creators.length ?? 0) > 0;
    const others = kind === 'echo' ? [] : isOwnEnough ? nouns.slice(2) : nouns;
    const found = [...places, ...others].flatMap((word) =>
      word === undefined ? [] : (this.sources().get(word)?.slice(0, MOST_PROVIDERS) ?? []),
    );
    return [...new Set(found)]
      .filter(({ name }) => name !== asker)
      .sort((a, b) => Number(b.effect === 'create') - Number(a.effect === 'create'))
      .map((source): Provider => ({
        operation: source.name,
        via: source.effect === 'create' ? 'create' : 'list',
        expression: expressionFor(source, field),
      }));
  }
}

/** Where the document shows a record's field: in the response, else in the request that created it. */
function expressionFor(
  { output, inputs, role, effect }: Summary,
  field: string,
): string | undefined {
  const path = spellingsOf(field)
    .map((each) => own(output.fields, each))
    .find(Boolean);
  if (path) return bodyExpression(path);
  if (effect !== 'create' || !role) return undefined;
  if (role.slot) return `$request.path.${role.slot.parameter}`;
  const sent = inputs.find(
    ({ name, holder, location, isRequired }) =>
      location === 'body' &&
      holder === undefined &&
      (isRequired || !isIdField(field)) &&
      ownField(name, role.resource.noun) === field,
  );
  if (output.hasLocation && (isIdField(field) || !sent)) return LOCATION;
  return sent && `$request.body#/${sent.key.split('.').slice(1).join('/')}`;
}
