// What a preset must know of an SDK from openapi-generator. It is plain data, so a page can hold it.
export type Scalar = string | number | boolean | null;

/** An annotation without its `Optional` and `Annotated`: `List[Pet]` is `List` with one argument. */
export interface PythonType {
  readonly name: string;
  readonly args: readonly PythonType[];
  /** Pydantic's `ge`, `max_length` and the like. */
  readonly limits?: Readonly<Record<string, number>>;
}

export interface PythonField {
  readonly name: string;
  /** In the JSON. */
  readonly key: string;
  readonly type: PythonType;
  readonly required: boolean;
  /** The model sends a value of its own unless it is given one. */
  readonly hasDefault: boolean;
  /** `None` is sent as null. */
  readonly nullable: boolean;
  readonly readOnly: boolean;
  readonly choices?: readonly Scalar[];
  readonly pattern?: string;
}

export type PythonModel =
  | { readonly kind: 'enum'; readonly members: readonly (readonly [name: string, value: Scalar])[] }
  | {
      readonly kind: 'union';
      readonly branches: readonly PythonType[];
      readonly isExclusive: boolean;
    }
  | {
      readonly kind: 'object';
      readonly fields: readonly PythonField[];
      readonly takesOthers: boolean;
    };

export interface PythonParameter {
  readonly name: string;
  readonly type: PythonType;
  readonly required: boolean;
  /** None for a cookie, which the SDK takes and does not send. */
  readonly place?: 'path' | 'query' | 'header' | 'form' | 'file' | 'body';
  /** Its name in the request. */
  readonly key?: string;
  /** How a list is written: `multi`, `csv`, `ssv`, `tsv` or `pipes`. */
  readonly collection?: string;
  /** An object's members are pairs of their own. */
  readonly explodes: boolean;
  /** The method reads its `.value`, even where the annotation says that it is no enum. */
  readonly isReadAsEnum: boolean;
}

export interface PythonMethod {
  /** An operation with several tags is in several classes. */
  readonly classes: readonly string[];
  readonly name: string;
  readonly parameters: readonly PythonParameter[];
  readonly schemes: readonly string[];
  /** What it sends unless it is told otherwise. */
  readonly accept?: string;
  readonly contentType?: string;
  readonly hasOwnServer: boolean;
}

export interface PythonScheme {
  /** `bearer`, `oauth2`, `basic` or `api_key`. */
  readonly type: string;
  readonly location: string;
  readonly key: string;
}

export interface PythonSdk {
  /** By `GET /pets/{id}`. */
  readonly methods: Readonly<Record<string, PythonMethod>>;
  readonly models: Readonly<Record<string, PythonModel>>;
  readonly schemes: Readonly<Record<string, PythonScheme>>;
}
