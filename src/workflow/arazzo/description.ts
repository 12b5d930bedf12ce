// Finds what an Arazzo document names: its sources, their operations, workflows and components.
import { percentDecode } from '../../base/bytes';
import { didYouMean } from '../../base/nearest';
import { childPointer, joinPointer, splitPointer } from '../../base/pointer';
import {
  asFields,
  asList,
  asText,
  type Fields,
  isFields,
  type Located,
  own,
} from '../../base/read';
import { exact } from '../../base/spellings';
import { BuildContext, type RequestOptions } from '../../builder';
import { isArazzo, SOURCES_KEY } from '../../openapi/arazzo';
import { listOperations } from '../../openapi/operations';
import type { Document, Operation } from '../../openapi/types';
import { refuse } from './refusal';

/** An OpenAPI description. */
export interface Api {
  readonly context: BuildContext;
  readonly operations: readonly Operation[];
  /** The first with each `operationId`. */
  readonly byId: ReadonlyMap<string | undefined, Operation>;
  /** Where it stands in the loaded document. */
  readonly pointer: string;
}

export interface ApiOperation {
  readonly api: Api;
  readonly operation: Operation;
}

export interface WorkflowAt extends Located {
  readonly id: string;
  readonly description: Description;
}

const QUALIFIED = /^\{?\$sourceDescriptions\.([\w-]+)\.(.*?)\}?$/s;

export function locatedItems(holder: Located, key: string): Located[] {
  const pointer = childPointer(holder.pointer, key);
  return asList(holder.node[key]).map((item, index) => ({
    node: exact(asFields(item)),
    pointer: `${pointer}/${index}`,
  }));
}

export class Description {
  readonly doc: Document;
  readonly pointer: string;
  readonly workflows: readonly WorkflowAt[];
  /** For the schemas of inputs. */
  readonly context: BuildContext;
  private readonly options: RequestOptions;
  private readonly opened = new Map<string, Api | Description>();

  constructor(doc: Document, options: RequestOptions, pointer = '') {
    this.doc = doc;
    this.options = options;
    this.pointer = pointer;
    this.context = new BuildContext(doc, options, []);
    this.workflows = locatedItems({ node: doc, pointer }, 'workflows').map((each, index) => ({
      ...each,
      id: asText(each.node.workflowId) ?? `workflow-${index + 1}`,
      description: this,
    }));
  }

  get sources(): Fields[] {
    return asList(this.doc.sourceDescriptions).map(asFields);
  }

  private source(name: string): Api | Description {
    const known = this.opened.get(name);
    if (known) return known;
    const names = this.sources.map((each) => asText(each.name) ?? '');
    if (!names.includes(name))
      refuse(`there is no source description "${name}".${didYouMean(name, names)}`);
    if (this.sources[names.indexOf(name)]!.type === 'asyncapi')
      refuse(`"${name}" is an AsyncAPI description.`);
    const doc = own(asFields(this.doc[SOURCES_KEY]), name);
    if (!isFields(doc)) {
      refuse(
        `the source description "${name}" was not read. ${asText(doc) ?? 'Only loadInput reads it, in Node.'}`,
      );
    }
    const pointer = this.pointer + joinPointer([SOURCES_KEY, name]);
    const source = isArazzo(doc)
      ? new Description(doc, this.options, pointer)
      : this.openApi(name, doc, pointer);
    this.opened.set(name, source);
    return source;
  }

  /** The `server` option may name each source. */
  private openApi(name: string, doc: Document, pointer: string): Api {
    const { server } = this.options;
    const named = typeof server === 'object' ? own(server, name) : undefined;
    const operations = listOperations(doc);
    const context = new BuildContext(doc, { ...this.options, server: named ?? server }, operations);
    const byId = new Map(operations.toReversed().map((each) => [each.operationId, each]));
    return { context, operations, byId, pointer };
  }

  private apis(name: string | undefined): Api[] {
    const candidates = this.sources.filter(({ type }) => type !== 'arazzo' && type !== 'asyncapi');
    const names = name === undefined ? candidates.map((each) => asText(each.name) ?? '') : [name];
    return names.map((each) => this.source(each)).filter((each) => 'operations' in each);
  }

  private byPath(path: string): ApiOperation {
    const [start = '', fragment = ''] = path.split(/#(.*)/s);
    const byUrl = this.sources.find(({ url }) => url === start);
    const name = /^\{?\$sourceDescriptions\.([\w-]+)/.exec(start)?.[1] ?? asText(byUrl?.name);
    const [section, ...keys] = splitPointer(percentDecode(fragment) ?? fragment);
    const method = keys.pop()?.toUpperCase();
    for (const api of section === 'paths' ? this.apis(name) : []) {
      const operation = api.context.resources
        .operationsAt(keys.join('/'))
        .find((each) => each.method === method);
      if (operation) return { api, operation };
    }
    return refuse(`its operationPath "${path}" points at no operation.`);
  }

  operation(step: Fields): ApiOperation {
    const path = asText(step.operationPath);
    const written = asText(step.operationId);
    if (written === undefined) {
      if (path !== undefined) return this.byPath(path);
      return refuse(
        step.channelPath
          ? 'it uses a channel, which is no HTTP request.'
          : 'it names no operation and no workflow.',
      );
    }
    const [, name, id = written] = QUALIFIED.exec(written) ?? [];
    const apis = this.apis(name);
    const [api, ...others] = apis.filter(({ byId }) => byId.has(id));
    if (others.some((other) => other !== api)) {
      refuse(`several source descriptions have "${id}". Write $sourceDescriptions.NAME.${id}.`);
    }
    if (api) return { api, operation: api.byId.get(id)! };
    const ids = apis.flatMap(({ operations }) =>
      operations.flatMap((each) => each.operationId ?? []),
    );
    return refuse(`there is no operation "${id}".${didYouMean(id, ids)}`);
  }

  workflow(written: string): WorkflowAt {
    const [, name, qualified] = QUALIFIED.exec(written) ?? [];
    const holder = name === undefined ? this : this.source(name);
    const workflows = 'workflows' in holder ? holder.workflows : [];
    const id = qualified?.replace(/^workflows\./, '') ?? written;
    const hint = (): string =>
      didYouMean(
        id,
        workflows.map((each) => each.id),
      );
    return (
      workflows.find((each) => each.id === id) ?? refuse(`there is no workflow "${id}".${hint()}`)
    );
  }

  component(reference: string): Fields {
    const [, kind = '', name = ''] = /^\$components\.(\w+)\.(.+)$/s.exec(reference) ?? [];
    const found = own(asFields(own(asFields(this.doc.components), kind)), name);
    return isFields(found) ? exact(found) : refuse(`"${reference}" names no component.`);
  }

  /** A list of parameters or actions, with each reference followed. */
  reusables(holder: Located, key: string): Fields[] {
    return locatedItems(holder, key).map(({ node }) => {
      const reference = asText(node.reference);
      if (reference === undefined) return node;
      return { ...this.component(reference), ...('value' in node && { value: node.value }) };
    });
  }
}
