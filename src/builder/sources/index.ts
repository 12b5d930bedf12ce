// Where values come from. docs/values.md gives the same list.
import type { Source } from '../../values';
import {
  fromConst,
  fromDefault,
  fromDescription,
  fromEnum,
  fromOpenEnum,
} from '../../values/sources/inferred';
import { invented } from '../../values/sources/invented';
import { fromSchemaExample } from '../../values/sources/stated';
import type { Place } from '../place';
import { fromAccount } from './account';
import {
  fromResponseType,
  fromCaller,
  fromCurlSample,
  fromFileExample,
  fromOwnExample,
  fromPatchType,
} from './operation';
import { fromCatalogue, fromResource } from './resource';

/**
 * The first that gives a value wins. They are asked for a whole parameter or body. An object or a
 * list for which none has a value is built, and they are asked for each of its members.
 */
export const SOURCES: readonly Source<Place>[] = [
  { find: fromCaller, isStated: true },
  { find: fromOwnExample, isStated: true },
  { find: fromFileExample, isStated: true },
  { find: fromSchemaExample, isStated: true },
  { find: fromCurlSample, isStated: true },
  { find: fromConst },
  { find: fromDefault },
  { find: fromResponseType },
  { find: fromAccount },
  { find: fromResource },
  { find: fromEnum },
  { find: fromDescription },
  { find: fromOpenEnum },
  { find: fromCatalogue },
  { find: fromPatchType },
  { find: invented },
];
