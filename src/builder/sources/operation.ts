// The values that the caller, or the operation itself, gives for a whole parameter or body.
import { ExactNumber, toJson } from '../../base/json';
import { plainExample, preferredExample, snippetSpec } from '../../openapi/examples';
import { NO_BODY } from '../../request/model';
import { isFileSchema, itemSchema, propertyNames } from '../../schema';
import { retype } from '../../values/sample/conform';
import { usualPatch } from '../../values/sample/json-patch';
import { withMarks } from '../../values/sample/marks';
import { completed } from '../../values/sources/complete';
import { hasExample, specValueAt } from '../../values/sources/stated';
import { fileExample } from '../body/files';
import { callerJson, flatten } from '../choose';
import { extensionFor } from '../media-types';
import type { Find } from '../place';
import { expectation } from '../responses';
import { ownSample, writtenFor } from './own-sample';

export const fromCaller: Find = (_, site, { place: { scope, source, choice } }) =>
  site.parent || choice.given === undefined
    ? undefined
    : { value: callerJson(scope, choice.given, source), source: 'caller' };

/** The chosen example of the parameter or media type, its `x-snippet-value`, or any other example. */
export const fromOwnExample: Find = (view, site, sampling) => {
  const { scope, source, choice } = sampling.place;
  if (site.parent || source.holders.length === 0) return undefined;
  let given = preferredExample(scope, source, choice);
  const spec = given ? undefined : snippetSpec(scope, source);
  const drawn = spec && specValueAt(spec, site, sampling);
  given ??=
    drawn === undefined ? plainExample(scope, source, choice) : { data: drawn, holder: spec! };
  if (!given) return undefined;
  const { data, serialized, holder } = given;
  let written = data === undefined ? serialized! : toJson(data);
  if (written instanceof ExactNumber) written = retype(written, view, true);
  const value = choice.location === 'body' ? withMarks(written, view, site, sampling) : written;
  return {
    value,
    serialized: value === written ? serialized : undefined,
    holder,
    source: 'example',
  };
};

/** A file's value is its name. An empty one is invented when the body is spelled. */
export const fromFileExample: Find = (view, _, { place }) =>
  place.takesFiles && isFileSchema(view)
    ? { value: fileExample(view.keywords), source: 'schema' }
    : undefined;

export const fromCurlSample: Find = (view, site, sampling) => {
  const { scope, choice } = sampling.place;
  const sample = site.parent || choice.inside ? undefined : ownSample(scope);
  const written = sample && writtenFor(sample, choice);
  const value = written === undefined ? undefined : completed(written, view, site, sampling);
  return value === undefined ? undefined : { value, source: 'sample', from: sample!.pointer };
};

/** `/report.{format}` asks for the type that the operation answers with. */
export const fromResponseType: Find = (view, { name }, { place: { scope, isSegment } }) => {
  if (!isSegment || view.keywords.enum || !scope.operation.path.includes(`.{${name}}`))
    return undefined;
  const accept = /format|ext|suffix|type/i.test(name) && expectation(scope, NO_BODY).accept;
  const value = accept ? extensionFor(accept) : 'bin';
  return value === 'bin' ? undefined : { value, source: 'schema' };
};

/** A JSON Patch whose schema tells nothing. */
export const fromPatchType: Find = (view, site, { place: { scope, choice } }) => {
  if (
    site.parent ||
    scope.operation.method !== 'PATCH' ||
    !choice.mediaType?.includes('json-patch')
  )
    return undefined;
  const item = view.type === 'array' ? flatten(scope, itemSchema(view)) : view;
  const isOpen = (item.type ?? 'object') === 'object' && propertyNames(item).length === 0;
  return isOpen && !hasExample(item) ? { value: usualPatch(), source: 'schema' } : undefined;
};
