import type { TOPICS } from '../../options/table';
import type { ValuesOf } from '../../options/types';
import type { MaskOptions } from '../../request/mask/types';
import type { ItemFilter } from '../filter';
import type { ChoiceOptions, SnippetOptions } from '../types';

type Topic = (typeof TOPICS)[keyof typeof TOPICS];
type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;
type Values<Each = Topic> = Intersection<Each extends Topic ? ValuesOf<Each> : never>;

/** The options whose own interfaces say more than the table can. */
interface Declared
  extends SnippetOptions, ChoiceOptions, ItemFilter, Omit<MaskOptions, 'credentials'> {
  input?: string[];
  targets?: string[];
  embed?: string[];
  outputs?: Config[];
  environment?: object;
}

/** Any option of the table. */
export type AllOptions = Declared & Omit<Values, keyof Declared>;

/** What a config file says, ready for the library's functions. */
export type Config = Omit<AllOptions, 'baseline' | 'har'>;
