import {
  essence,
  FORM_TYPE,
  isFormType,
  isMultipartType,
  JSON_TYPE,
  MULTIPART_TYPE,
} from '../../request/media-type';
import { isFileSchema, itemSchema, propertyNames } from '../../schema';
import { childPointer } from '../../base/pointer';
import { asFields, asTexts, isFields, isTrue, type Located, NO_FIELDS } from '../../base/read';
import { isPatchOperation } from '../../values/sample/json-patch';
import { flatten } from '../choose';
import { concreteType } from '../media-types';
import { mediaSource, type Parameter, type ValueSource } from '../../openapi/parameters';
import { type Scope, visibleFirst } from '../scope';
import { bodyPaths, entryFor } from '../value-keys';
import { hasFileProperty, holdsFiles, needsFile, withFilesForUrls } from './uploads';

/** One way to send an operation's body, in any OpenAPI version. */
export interface Media {
  /** As the document spells it: maybe a range. */
  readonly written: string;
  /** As it is sent. */
  readonly type: string;
  readonly required: boolean;
  readonly source: ValueSource;
  /** 2.0's `formData` parameters, which stand in for a schema. */
  readonly fields?: readonly Parameter[];
}

/** Whether the `files` option makes a file of one of its properties. */
function namesFiles(scope: Scope, source: ValueSource): boolean {
  const paths = bodyPaths(Object.keys(scope.options.files ?? {}));
  return paths.some((path) => propertyNames(flatten(scope, source)).includes(path));
}

/** Only multipart can carry a file beside other fields, whatever the document says. */
function typeToSend(scope: Scope, written: string, source: ValueSource): string {
  const isUpload =
    written === JSON_TYPE
      ? needsFile(scope, source)
      : (isFormType(written) || essence(written) === '*/*') &&
        (namesFiles(scope, source) || hasFileProperty(scope, source));
  if (isUpload) return MULTIPART_TYPE;
  if (written === JSON_TYPE || written === FORM_TYPE) return written;
  return concreteType(written, () => isFileSchema(flatten(scope, source)));
}

function contentMedia(scope: Scope, body: Located): Media[] {
  const { node, pointer } = body;
  const required = isTrue(node.required);
  // A schema without `content` around it is a slip, and means JSON.
  if (!isFields(node.content) && node.schema !== undefined) {
    return [{ written: JSON_TYPE, type: JSON_TYPE, required, source: mediaSource(body) }];
  }
  const content = asFields(node.content);
  const takesAny = JSON_TYPE in content && FORM_TYPE in content && MULTIPART_TYPE in content;
  return Object.entries(content)
    .filter(([written]) => !/^x-[^/]*$/.test(written))
    .map(([written, each]) => {
      const at = childPointer(`${pointer}/content`, written);
      const media = scope.resolver.follow(each, at) ?? { node: NO_FIELDS, pointer: at };
      const declared = mediaSource(media, body);
      const source = takesAny ? withFilesForUrls(scope, declared) : declared;
      return { written, type: typeToSend(scope, written, source), required, source };
    });
}

function formMedia(
  scope: Scope,
  consumes: readonly string[],
  fields: readonly Parameter[],
): Media[] {
  const hasFile = fields.some(
    (field) =>
      holdsFiles(scope, flatten(scope, field.source)) ||
      entryFor(scope.options.files, field) !== undefined,
  );
  const types = consumes.filter((type) => isMultipartType(type) || (!hasFile && isFormType(type)));
  if (types.length === 0) types.push(hasFile ? MULTIPART_TYPE : FORM_TYPE);
  const source = { holders: [], schema: undefined, pointer: fields[0]!.pointer };
  return types.map((type) => ({ written: type, type, required: true, source, fields }));
}

/** 2.0 describes a body in parameters, and its types in `consumes`. */
function liftedMedia(scope: Scope, parameters: readonly Parameter[]): Media[] {
  const parameter = parameters.find(({ location }) => location === 'body');
  const fields = parameters.filter(({ location }) => location === 'formdata');
  if (!parameter && fields.length === 0) return [];
  const consumes = asTexts(scope.operation.definition.consumes ?? scope.doc.consumes);
  if (!parameter) return formMedia(scope, consumes, fields);
  const { required, source } = parameter;
  return (consumes.length > 0 ? consumes : ['*/*']).map((written) => {
    return { written, type: typeToSend(scope, written, source), required, source };
  });
}

function isPatch(scope: Scope, { source }: Media): boolean {
  const flat = flatten(scope, source);
  if (flat.type === 'array')
    return (
      isPatchOperation(propertyNames(flatten(scope, itemSchema(flat)))) ||
      scope.operation.method === 'PATCH'
    );
  return (
    scope.operation.method === 'PATCH' &&
    (propertyNames(flat).length === 0 || /patch.*doc/i.test(flat.name ?? ''))
  );
}

/** In the document's order, without a range that only repeats a type beside it. */
export function listMedia(scope: Scope, parameters: readonly Parameter[]): Media[] {
  const { definition, pointer } = scope.operation;
  const at = `${pointer}/requestBody`;
  if (definition.requestBody != null && !isFields(definition.requestBody)) {
    const message = 'The request body is not an object, so it was left out.';
    scope.warn({ code: 'invalid-body', message, pointer: at });
  }
  const body = scope.resolver.follow(definition.requestBody, at);
  let all = body ? contentMedia(scope, body) : liftedMedia(scope, parameters);
  if (all.length < 2) return all;
  if (all.some(({ written }) => isMultipartType(written))) {
    // A type that cannot carry the file stays as it is, and comes after multipart.
    const isRetyped = ({ written, type }: Media): boolean =>
      !written.includes('*') && isMultipartType(type) && !isMultipartType(written);
    const others = all.filter(isRetyped).map((media) => ({ ...media, type: media.written }));
    all = [...all.filter((media) => !isRetyped(media)), ...others];
  }
  // ASP.NET lists the type of JSON Patch first for every body.
  if (all[0]!.written.includes('json-patch') && !isPatch(scope, all[0]!)) all.push(all.shift()!);
  const winner = (type: string): Media | undefined =>
    all.find(({ written }) => written === type) ?? all.find((media) => media.type === type);
  return all.filter((media) => winner(media.type) === media);
}

/** The one that answers to the `mediaType` option: exactly, by its essence, or as a range. */
export function findMedia(offered: readonly Media[], wish: string): Media | undefined {
  const wanted = essence(wish);
  const exact =
    offered.find(({ written }) => written === wish) ??
    offered.find(({ type }) => essence(type) === wanted);
  if (exact) return exact;
  const ranges = [wanted.replace(/\/.*/, '/*'), '*/*'];
  const range = offered.find(({ written }) => ranges.includes(essence(written)));
  return range && wanted.includes('/') ? { ...range, type: wish } : undefined;
}

/** All of them, or with the `mediaType` option that one, else the first. */
export function chosenMedia(scope: Scope, offered: readonly Media[]): readonly Media[] {
  const wish = scope.options.mediaType;
  const wanted = wish === undefined ? undefined : findMedia(offered, wish);
  if (wanted) return [wanted];
  const visible = visibleFirst(
    scope,
    offered,
    ({ source }) => source.holders[0]?.node ?? NO_FIELDS,
  );
  return wish === undefined ? visible : visible.slice(0, 1);
}
