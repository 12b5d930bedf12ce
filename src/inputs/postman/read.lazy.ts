import { SpecsnipError, type Warn } from '../../base/diagnostics';
import {
  asFields,
  asList,
  asText,
  asTexts,
  type Fields,
  isFields,
  isTrue,
  looseText,
} from '../../base/read';
import { MAX_DEPTH, TOO_DEEP } from '../../source/limits';
import { environmentValues, listedVariables, secretVariables } from '../shared/environment';
import { Template } from '../shared/template';
import { ignoredScripts, type ReadFile, type ReadRequest } from '../shared/written';
import { invalidRequest, readWritten } from '../shared/written-request';
import { setsAuth } from './auth';
import { writeRequest } from './request';

/** What a collection and its folders hand down. */
interface Inherited {
  readonly tags: readonly string[];
  readonly auth: unknown;
  readonly behaviour: Fields;
  /** Those of the folders and the item, the nearest first. Postman itself never reads them. */
  readonly variables: readonly ReadonlyMap<string, string>[];
}

function inherit(parent: Inherited, node: Fields, auth: unknown): Inherited {
  return {
    tags: parent.tags,
    auth: setsAuth(auth) ? auth : parent.auth,
    behaviour: { ...parent.behaviour, ...asFields(node.protocolProfileBehavior) },
    variables: node.variable
      ? [listedVariables(node.variable), ...parent.variables]
      : parent.variables,
  };
}

function descriptionOf({ description }: Fields): string | undefined {
  return asText(isFields(description) ? description.content : description) || undefined;
}

function countScripts({ event }: Fields): number {
  return asList(event)
    .map(asFields)
    .filter(({ script, disabled }) => {
      const { exec = script, src } = asFields(script);
      return !isTrue(disabled) && (src != null || asTexts(exec).some((line) => line.trim() !== ''));
    }).length;
}

/** The requests of a Postman collection, version 2.0 or 2.1. */
export function readCollection(data: unknown, environment?: unknown, warn?: Warn): ReadFile {
  const isWrapped = isFields(asFields(data).collection);
  const collection = asFields(isWrapped ? asFields(data).collection : data);
  const given = environmentValues(environment);
  const shared = listedVariables(collection.variable);
  const source = looseText(collection) + [...given.values()].join();
  const template = new Template(source, { trimsNames: false });
  const requests: ReadRequest[] = [];
  const scripts = { count: 0, pointer: '' };

  function readItem(item: Fields, pointer: string, parent: Inherited): ReadRequest {
    const request =
      typeof item.request === 'string' ? { url: item.request } : asFields(item.request);
    const { tags, auth, behaviour, variables } = inherit(parent, item, request.auth);
    const read = readWritten(template.markers, (addCaveat) => {
      const lookup = (name: string): string | undefined => {
        const value = given.get(name) ?? shared.get(name);
        const nearest = value ?? variables.find((each) => each.has(name))?.get(name);
        if (nearest !== value)
          addCaveat(
            `Only a folder or the item sets {{${name}}}. Postman ignores that value, but the snippet uses it.`,
          );
        return nearest;
      };
      const fill = (value: unknown): string => template.fill(looseText(value), lookup);
      if (!item.request) throw invalidRequest('The item has neither a request nor items.');
      return writeRequest(request, auth, { template, fill, behaviour, addCaveat });
    });
    return {
      name: asText(item.name) || undefined,
      description: descriptionOf(request) ?? descriptionOf(item),
      tags,
      pointer,
      request: read.request,
      filled: read.filled,
      warnings: [...template.takeWarnings(), ...read.warnings],
    };
  }

  function visit(node: Fields, pointer: string, parent: Inherited, depth: number): void {
    if (depth > MAX_DEPTH) throw new SpecsnipError('limit-exceeded', TOO_DEEP, pointer);
    const count = countScripts(node);
    if (count > 0 && scripts.count === 0) scripts.pointer = `${pointer}/event`;
    scripts.count += count;
    if (node.item === undefined) return void requests.push(readItem(node, pointer, parent));
    const name = depth > 0 && asText(node.name);
    const tags = name ? [...parent.tags, name] : parent.tags;
    const inherited = { ...inherit(parent, node, node.auth), tags };
    asList(node.item).forEach((child, index) =>
      visit(asFields(child), `${pointer}/item/${index}`, inherited, depth + 1),
    );
  }

  const top = { tags: [], auth: undefined, behaviour: {}, variables: [] };
  visit(collection, isWrapped ? '/collection' : '', top, 0);
  if (scripts.count > 0) warn?.({ ...ignoredScripts(scripts.count), pointer: scripts.pointer });
  const secrets = [collection, environment].flatMap(secretVariables);
  return { title: asText(asFields(collection.info).name), secrets, requests };
}
