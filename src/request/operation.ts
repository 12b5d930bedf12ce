// A request as a call of an operation, for clients that print an SDK's method and its arguments.
import type { ExactNumber } from '../base/json';
import type { Fields } from '../base/read';
import { displayText, type Text } from './text';

/** A string that the snippet reads, whole or in part, from the environment. */
export class Variable {
  readonly text: Text;

  constructor(text: Text) {
    this.text = text;
  }

  toString(): string {
    return displayText(this.text);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** A file that the snippet reads from disk. */
export class Upload {
  readonly path: string;
  readonly contentType: string | undefined;

  constructor(path: string, contentType?: string) {
    this.path = path;
    this.contentType = contentType;
  }
}

export interface Members {
  readonly [name: string]: Value;
}

/** Plain data. A number is an `ExactNumber` only when a double would change it. */
export type Value =
  null | boolean | number | string | ExactNumber | Variable | Upload | readonly Value[] | Members;

export type ArgumentLocation = 'path' | 'query' | 'header' | 'cookie';

/** By name, and with the schema's types. The credentials of security schemes are not among them. */
export interface Arguments extends Readonly<Record<ArgumentLocation, Members>> {
  /** `undefined` when the request has none. */
  readonly body: Value | undefined;
}

/** A JSON Schema whose own `$ref` has been followed. */
export interface Schema {
  /** The component's name: `Pet`. */
  readonly name: string | undefined;
  readonly keywords: Fields;
  /** Opens a schema that stands in `keywords`, such as `keywords.items`. */
  readonly open: (schema: unknown) => Schema;
}

export interface DeclaredParameter {
  readonly name: string;
  readonly location: ArgumentLocation;
  readonly required: boolean;
  /** 2.0's `collectionFormat` is given as these three too. */
  readonly style: string;
  readonly explode: boolean;
  readonly delimiter: string;
  readonly schema: Schema;
  /** Whether the operation holds it, refers to it, or has it from its path. */
  readonly origin: 'operation' | 'reference' | 'path';
  /** The parameter object, with its extensions. */
  readonly definition: Fields;
}

export interface DeclaredBody {
  readonly required: boolean;
  /** All that the operation takes, as the document spells them. */
  readonly mediaTypes: readonly string[];
  /** The one that this request is for. */
  readonly mediaType: string;
  readonly schema: Schema;
}

export interface DeclaredScheme {
  /** `apikey`, `oauth2`, `openidconnect`, `mutualtls`, or that of `type: http`: `bearer`. */
  readonly kind: string;
  /** Where an API key goes, and under which name. */
  readonly location?: string;
  readonly name?: string;
  readonly definition: Fields;
}

/** What the document says of an operation. */
export interface Declaration {
  /** The request's URL up to the operation's path. */
  readonly server: Text;
  /** The unused optional ones too. */
  readonly parameters: readonly DeclaredParameter[];
  readonly body: DeclaredBody | undefined;
  /** The security schemes of every alternative. */
  readonly schemes: readonly DeclaredScheme[];
  /** The media types of each response. */
  readonly responseTypes: readonly (readonly string[])[];
}

export interface OperationCall {
  readonly operationId: string | undefined;
  readonly method: string;
  /** With its `{parameters}`. */
  readonly path: string;
  readonly tags: readonly string[];
  readonly arguments: Arguments;
  readonly declaration: () => Declaration;
}

export function isMembers(value: Value | undefined): value is Members {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

export function isValueList(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

export function textValue(text: Text): string | Variable {
  return typeof text === 'string' ? text : new Variable(text);
}
