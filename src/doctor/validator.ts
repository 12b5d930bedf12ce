import type { ErrorObject, SchemaValidateFunction, ValidateFunction } from 'ajv';
import type { Ajv2020 } from 'ajv/dist/2020';
import { splitPointer } from '../base/pointer';
import type { Fields, Located } from '../base/read';
import type { Resolver } from '../openapi/resolver';
import { DEFERRED, SchemaConverter } from './json-schema';

const LISTED_CHOICES = 8;
/** Only the last ones are explained. */
const ERRORS_KEPT = 8;

/** Many patterns are not valid in Unicode mode, and some in none. The last kind matches anything. */
function lenientPattern(pattern: string): RegExp {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      continue;
    }
  }
  return /(?:)/;
}

function createAjv(): Ajv2020 {
  const { Ajv2020 } = require('ajv/dist/2020') as typeof import('ajv/dist/2020');
  const addFormats = require('ajv-formats') as typeof import('ajv-formats').default;
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    ownProperties: true,
    multipleOfPrecision: 6,
    code: { optimize: false, regExp: Object.assign(lenientPattern, { code: 'lenientPattern' }) },
  });
  addFormats(ajv, { keywords: false });
  return ajv;
}

function explain({ instancePath, keyword, params, message }: ErrorObject): string {
  const subject =
    splitPointer(instancePath)
      .join('.')
      .replace(/^\d+(?=\.|$)/, 'item $&') || 'it';
  if (keyword === 'additionalProperties') {
    return `${subject} must not have the property ${JSON.stringify(params.additionalProperty)}`;
  }
  if (keyword === 'const') return `${subject} must be ${JSON.stringify(params.allowedValue)}`;
  if (keyword === 'type') return `${subject} ${message!.replaceAll(',', ' or ')}`;
  if (keyword !== 'enum') return `${subject} ${message}`;
  const choices = (params.allowedValues as unknown[]).map((each) => JSON.stringify(each));
  const rest = choices.length > LISTED_CHOICES ? ', …' : '';
  return `${subject} must be one of ${choices.slice(0, LISTED_CHOICES).join(', ')}${rest}`;
}

/**
 * Judges values with Ajv. Each subschema is compiled alone and only when a value reaches it, and
 * equal ones once: compiling all that a schema refers to takes minutes in a large document.
 */
export class Validator {
  private readonly ajv = createAjv();
  private readonly converter: SchemaConverter;
  private readonly byNode = new Map<Fields, ValidateFunction>();
  private readonly byText = new Map<string, ValidateFunction>();
  /** Of the value at hand, by schema and place. */
  private readonly verdicts = new Map<string, ErrorObject[]>();

  constructor(resolver: Resolver) {
    this.converter = new SchemaConverter(resolver);
    const validate: SchemaValidateFunction = (number: number, data: unknown, _, context) => {
      // A schema that is named twice at each of many levels would be judged 2^levels times.
      const key = `${number} ${context?.instancePath} ${typeof data === 'string' ? data : ''}`;
      let errors = this.verdicts.get(key);
      if (!errors) {
        const check = this.compiled(this.converter.deferred[number]!);
        errors = check(data, context) ? [] : check.errors!.slice(-ERRORS_KEPT);
        this.verdicts.set(key, errors);
      }
      validate.errors = errors.map((error) => ({ ...error }));
      return errors.length === 0;
    };
    this.ajv.addKeyword({ keyword: DEFERRED, validate });
  }

  /** How the value breaks the schema, if it does. */
  problem(value: unknown, schema: Located): string | undefined {
    const check = this.compiled(schema);
    this.verdicts.clear();
    if (check(value)) return undefined;
    // Those before the last are about branches that need not hold.
    return explain(check.errors!.findLast(({ keyword }) => keyword !== 'if') ?? check.errors![0]!);
  }

  private compiled(schema: Located): ValidateFunction {
    let check = this.byNode.get(schema.node);
    if (check) return check;
    const converted = this.converter.convert(schema);
    const text = JSON.stringify(converted);
    check = this.byText.get(text) ?? this.ajv.compile(converted);
    this.byText.set(text, check);
    this.byNode.set(schema.node, check);
    return check;
  }
}
