/** No right program can be printed. The message ends a sentence about a step or a workflow. */
export class Unprintable extends Error {}

export function refuse(reason: string): never {
  throw new Unprintable(reason);
}

/** A refusal with the pointer of the step that caused it. */
export class PlacedRefusal extends Unprintable {
  readonly pointer: string;

  constructor(message: string, pointer: string) {
    super(message);
    this.pointer = pointer;
  }
}
