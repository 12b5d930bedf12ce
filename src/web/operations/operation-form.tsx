import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { SnippetOptions } from '../../api/types';
import { stringifyJson, toJson } from '../../base/json';
import { own } from '../../base/read';
import type { Document, Operation } from '../../openapi';
import { BuildContext, buildRequests, usedValues } from '../../builder';
import { flatten } from '../../builder/choose';
import { chosenMedia, listMedia } from '../../builder/body/media';
import { listParameters } from '../../openapi/parameters';
import { createScope, type Trace } from '../../builder/scope';
import { chosenAlternative } from '../../builder/security';
import { ownServers } from '../../builder/servers';
import { isJsonType } from '../../request/media-type';
import type { HttpRequest } from '../../request/model';
import { displayText } from '../../request/text';
import { propertyNames } from '../../schema';
import { jsonAt } from '../../workflow/values';
import { Checkbox } from '../ui/checkbox';
import { type BodyDraft, dataOf, draftOf, withStream } from './body-draft';
import { BodyEditor } from './body-editor';
import { BaseUrl, Credentials, OwnHeaders } from './connection';
import { type Edits, type OwnEdits, type SharedEdits, usableUrl, withEntry } from './edits';
import { FieldRow } from './field-row';
import { type Field, fieldSections, serverVariables } from './fields';
import { parameterNote, serverVariableNote } from './notes';
import { Pickers } from './pickers';
import type { Programs } from './programs';
import { type Shape, shapeOf, withOverrides } from './shaping';

export interface FormProps {
  doc: Document;
  operation: Operation;
  /** Those that the page was published with. */
  options: SnippetOptions;
  programs: Programs;
  edits: Edits;
  onEdit: (change: OwnEdits) => void;
  onShare: (change: SharedEdits) => void;
}

interface Props extends FormProps {
  /** As the snippet holds it. */
  request: HttpRequest | undefined;
}

/** The name of the example that gives the same values as asking for none. */
function usualExample({ doc, operation, options }: Props, shape: Shape): string | undefined {
  const { mediaType } = shape.picked;
  const valuesWith = (edits: Edits): string => {
    const { override } = shapeOf(doc, operation, options, { mediaType, ...edits });
    const used = usedValues(new BuildContext(doc, withOverrides(options, [override])), operation);
    return stringifyJson(toJson(used.map(({ key, value }) => [key, value])));
  };
  const usual = shape.choices.examples.length > 0 ? valuesWith({}) : '';
  return shape.choices.examples.find((example) => valuesWith({ example }) === usual);
}

/** The body as it is sent, unless it is made of named members. A file stands as its name. */
function sentText({ body }: HttpRequest): string | undefined {
  if (body.kind === 'file') return body.path;
  if (body.kind !== 'text' || isJsonType(body.mediaType)) return undefined;
  return /urlencoded|multipart/i.test(body.mediaType) ? undefined : displayText(body.text);
}

export function OperationForm(props: Props): VNode {
  const { doc, operation, request, edits, onEdit, onShare } = props;
  const shape = shapeOf(doc, operation, props.options, edits);
  const { choices, picked, bodySlot, typed } = shape;
  const options = withOverrides(props.options, [shape.withOwnBody]);
  const scope = createScope(new BuildContext(doc, options), operation);
  const trace: Trace = { used: [] };
  buildRequests(scope.context, operation, { trace });
  const { used } = trace;
  const [media] = chosenMedia(scope, listMedia(scope, listParameters(scope)));
  // 2.0's form fields are parameters, and have their rows with the others.
  const hasTree = media !== undefined && trace.body !== undefined;
  const draft = own(edits.bodies ?? {}, bodySlot);
  const takesBaseUrl = ownServers(operation).length === 0;
  const usual = useMemo(() => usualExample(props, shape), [operation, picked.mediaType]);

  const setText = (field: Field, text: string | undefined): void =>
    field.location === 'server'
      ? onShare({ serverVariables: withEntry(edits.serverVariables, field.key, text) })
      : onEdit({ values: withEntry(edits.values, shape.slotOf(field.key), text) });
  // The box and the body's `stream` say one thing, so a change of either moves the other.
  const shown = draft ?? draftOf(trace.body ?? null);
  const streamIn = (each: BodyDraft): unknown => jsonAt(dataOf(each), ['stream']);
  const setBody = (next: BodyDraft | undefined): void =>
    onEdit({
      bodies: withEntry(edits.bodies, bodySlot, next),
      ...(next &&
        dataOf(next) !== undefined &&
        streamIn(next) !== streamIn(shown) && { stream: undefined }),
    });
  const setStream = (stream: boolean): void => {
    const follows =
      draft && media && propertyNames(flatten(scope, media.source)).includes('stream');
    const bodies = follows
      ? withEntry(edits.bodies, bodySlot, withStream(draft, stream))
      : edits.bodies;
    onEdit({ stream, bodies });
  };
  const listed = used.filter(({ location }) => location !== 'body' || !hasTree);
  const variables = serverVariables(doc, operation, picked.server);
  const sections = fieldSections([...variables, ...choices.parameters], listed, typed, (field) =>
    field.location === 'server'
      ? serverVariableNote(field.text, field.suggestions)
      : parameterNote(scope, field.key, field.text),
  );
  const switches = [
    ['checkStatus', 'Fail on an error status'],
    ['parseJson', 'Parse a JSON response'],
  ] as const;

  return (
    <div class="operation-form">
      <div>
        <Pickers
          {...{ shape, onEdit, onShare }}
          usualExample={usual}
          baseUrl={takesBaseUrl ? usableUrl(edits.baseUrl) : undefined}
        />
        {takesBaseUrl && (
          <BaseUrl
            {...{ edits, onShare }}
            hasHost={choices.servers.some((url) => url.includes('//'))}
          />
        )}
      </div>
      <Credentials {...{ doc, edits, onShare }} schemes={chosenAlternative(scope)} />
      {sections.map(({ title, fields }) => (
        <fieldset key={title}>
          <legend>{title}</legend>
          {fields.map((field) => (
            <FieldRow key={field.key} field={field} onChange={(text) => setText(field, text)} />
          ))}
        </fieldset>
      ))}
      {hasTree && (
        <BodyEditor
          key={bodySlot}
          scope={scope}
          schema={media.source}
          mediaType={picked.mediaType ?? ''}
          draft={shown}
          used={new Map([...used, ...shown.sampled].map((each) => [each.key, each]))}
          sentText={request && sentText(request)}
          isEdited={draft !== undefined}
          onChange={setBody}
        />
      )}
      <OwnHeaders {...{ edits, onShare }} />
      <fieldset class="switches">
        <legend>More requests</legend>
        <Checkbox
          checked={!!scope.options.prerequisites}
          onChange={(prerequisites) => onShare({ prerequisites })}
        >
          First create what it needs
        </Checkbox>
        {(operation.method === 'GET' || !!scope.options.paginate) && (
          <Checkbox
            checked={!!scope.options.paginate}
            onChange={(paginate) => onEdit({ paginate })}
          >
            Walk all pages
          </Checkbox>
        )}
      </fieldset>
      <fieldset class="switches">
        <legend>The response</legend>
        {switches.map(([name, label]) => (
          <Checkbox
            key={name}
            checked={scope.options[name] === true}
            onChange={(isOn) => onShare({ [name]: isOn })}
          >
            {label}
          </Checkbox>
        ))}
        <Checkbox
          checked={edits.stream ?? request?.response?.kind === 'stream'}
          onChange={setStream}
        >
          Stream it as it arrives
        </Checkbox>
      </fieldset>
    </div>
  );
}
