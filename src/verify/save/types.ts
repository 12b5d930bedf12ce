import type { BuildContext } from '../../builder';
import type { Scope } from '../../builder/scope';
import type { Step } from '../plan/types';
import type { Cleaner } from './cleaning';
import type { OwnData } from './own-data';

/** What the parts of `--save` share. */
export interface Saving {
  /** The step's operation as its authors have it, without the actions that were saved before. */
  readonly written: (step: Step) => Scope;
  /** Builds the samples as published, but for the user's own values. */
  readonly withoutValues: BuildContext;
  readonly cleaner: Cleaner;
  /** Only under `--changes own`. */
  readonly ownData?: OwnData;
  /** Says what could not be saved for a step. */
  readonly note: (step: Step, why: string) => void;
}
