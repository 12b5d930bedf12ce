// What the program of an Arazzo workflow prints at its end.
import type { Warn } from '../../base/diagnostics';
import { asFields } from '../../base/read';
import { isPlainJson, plainText } from '../../builder/data';
import type { Output } from '../model';
import { sourceOf } from './expressions';
import type { Inputs } from './inputs';
import { refuse, Unprintable } from './refusal';
import type { Run } from './run';

/** One that cannot be printed is left out with a warning, since the requests are right without it. */
export function outputsOf(run: Run, inputs: Inputs, warn: Warn): Output[] {
  const { node, pointer, id } = run.workflow;
  return Object.keys(asFields(node.outputs)).flatMap((name) => {
    try {
      const value = run.output(name) ?? null;
      const fixed =
        isPlainJson(value) &&
        inputs.declare({
          name: `${name}.output`,
          text: value === null ? 'null' : plainText(value),
        });
      return { name, from: sourceOf(fixed || value) ?? refuse('it is made of several values.') };
    } catch (error) {
      if (!(error instanceof Unprintable)) throw error;
      const message = `The program of "${id}" does not print the output "${name}": ${error.message}`;
      warn({ code: 'unsupported', message, pointer: `${pointer}/outputs` });
      return [];
    }
  });
}
