// What the search may use after a refusal.
import { VERB_PARAMETER } from '../../vocabulary/actions';
import { snakeCase } from '../../vocabulary/words';
import { type Cleaning, removeChildren } from '../own/clean-up';
import { complaintsOf } from '../search/complaints';
import { targetsOf } from '../search/targets';
import { inputsOf } from '../search/inputs';
import type { Refusal } from '../search/sources';
import type { Dependencies } from './dependencies';
import type { Exchanges } from './exchanges';
import type { Task } from './task';
import type { Observation, RunnerSettings } from './types';

export interface RunnerParts {
  readonly settings: RunnerSettings;
  readonly exchanges: Exchanges;
  readonly dependencies: Dependencies;
  readonly cleaning: Cleaning;
}

export function toRefusal(task: Task, observation: Observation, parts: RunnerParts): Refusal {
  const { settings, exchanges, dependencies, cleaning } = parts;
  const { store, admits, unique, lookups, ownership } = exchanges;
  const { sample, response } = observation;
  // In `?action=list`, another word could make a change of a read.
  const inputs = inputsOf(sample).filter(
    ({ name }) => settings.changes === 'all' || !VERB_PARAMETER.test(snakeCase(name)),
  );
  const targets = complaintsOf(response)
    .flatMap((complaint) => targetsOf(complaint, observation, inputs))
    .filter(({ input }, at, all) => all.findIndex((other) => other.input.key === input.key) === at);
  for (const { input, complaint } of targets)
    if (complaint.kind === 'missing') task.demanded.add(input.key);
  return {
    observation,
    demanded: task.demanded,
    inputs,
    targets,
    changes: settings.changes,
    store,
    admits,
    unique,
    lookups,
    signal: settings.signal,
    mayUse: (record) => !ownership || sample.isSafe || record.proof === 'mark',
    list: async () => void (ownership || (await dependencies.list(task, observation))),
    createAgain: (record, flags) => dependencies.createAgain(task, record, flags),
    removeChildren: (record) => removeChildren(record, cleaning),
  };
}
