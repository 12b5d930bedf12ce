import { NO_FIELDS } from '../base/read';
import { Resolver } from '../openapi/resolver';
import type { Document, Operation } from '../openapi/types';
import { Resources } from '../resources';
import { SOURCES } from './sources';
import { KeyValues } from './sources/key-values';
import type { RequestOptions } from './types';

/**
 * What all requests of one call share: the document, the options, and whatever is worked out once
 * for them. Make a new one after the document was edited.
 */
export class BuildContext {
  readonly doc: Document;
  readonly options: RequestOptions;
  readonly resources: Resources;
  readonly nameOf: Resolver['nameOf'];
  readonly sources = SOURCES;
  readonly keyValues: KeyValues = new KeyValues(this);
  /** By a name for the work. See `oncePerCall` in scope.ts. */
  readonly results = new Map<string, unknown>();
  /** How many warnings its operations have met, with repeats. */
  warned = 0;

  /** `operations` are the document's, where the caller has listed them already. */
  constructor(
    doc: Document,
    options: RequestOptions = NO_FIELDS,
    operations?: readonly Operation[],
  ) {
    this.doc = doc;
    this.options = options;
    this.resources = new Resources(doc, operations);
    this.nameOf = new Resolver(doc).nameOf;
  }

  /** For the same document, whose resources need not be worked out again. */
  withOptions(options: RequestOptions): BuildContext {
    const { doc, resources, nameOf } = this;
    return Object.assign(new BuildContext(doc, options), { resources, nameOf });
  }
}
