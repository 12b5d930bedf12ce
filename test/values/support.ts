import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { expect } from 'chai';
import type { RequestOptions } from '../../src/builder';
import type { Warning } from '../../src/base/diagnostics';
import { openapi, requestOf, withBody } from '../openapi/helpers';

export const BODY = '/paths/~1lamps/post/requestBody/content/application~1json/schema';

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/** An object schema that requires all of its properties. */
export function record(properties: Record<string, unknown>, more = {}) {
  return { type: 'object', required: Object.keys(properties), properties, ...more };
}

/** The JSON body that a schema gets, and the warnings about it. */
export function sample(schema: unknown, schemas = {}, options: RequestOptions = {}) {
  const warnings: Warning[] = [];
  const doc = withBody('application/json', { schema }, { components: { schemas } });
  const request = requestOf(doc, { ...options, onWarning: (each) => warnings.push(each) });
  const text = request.postData?.text ?? 'null';
  return { text, value: JSON.parse(text), warnings, codes: warnings.map(({ code }) => code) };
}

/** The value that a property of this name gets. */
export function valueOf(name: string, schema: object = { type: 'string' }, options = {}) {
  return sample(record({ [name]: schema }), {}, options).value[name];
}

/** The decoded value of a required query parameter. */
export function queryValue(parameter: object, options = {}) {
  const parameters = [{ name: 'q', in: 'query', required: true, ...parameter }];
  return requestOf(openapi({ parameters }), options).queryString[0].value;
}

const ajv = addFormats(new Ajv({ strict: false, logger: false, code: { optimize: false } }));

export function validatorOf(schema: object, schemas = {}) {
  return ajv.compile({ ...schema, components: { schemas } });
}

/** Asserts that Ajv accepts the body under several seeds, and that nothing was warned of. */
export function expectValid(schema: object, schemas = {}, seeds = [undefined, 1, 2, 3]) {
  const validate = validatorOf(schema, schemas);
  for (const seed of seeds) {
    const { value, text, warnings } = sample(schema, schemas, { seed });
    expect(validate(value), `${text}: ${ajv.errorsText(validate.errors)}`).to.equal(true);
    expect(warnings).to.deep.equal([]);
  }
}
