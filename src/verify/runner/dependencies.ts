// Gets a request the records that it needs: runs their creates and lists, or runs them again.
import { addTo } from '../../base/groups';
import { valueText } from '../../base/json';
import { bind } from '../binding/bind';
import { inPath } from '../plan/needs';
import type { Need, Step } from '../plan/types';
import { type Binding, currentValue, exists, type ServerRecord } from '../records/record';
import { type Change, changed } from '../search/inputs';
import type { Exchanges } from './exchanges';
import type { Task } from './task';
import type { Bindings, Candidate, Observation, Pins, Verdict } from './types';

const MOST_PROVIDERS = 4;
/** Of one list under one parent. */
const MOST_READS = 3;

/** What it asks of the runner. */
export interface DependencyContext {
  readonly exchanges: Exchanges;
  readonly verdicts: ReadonlyMap<Step, Verdict>;
  /** Runs a step that has not had its turn. */
  readonly visit: (step: Step) => Promise<void>;
  /** Sends a step once more, for its record or its list. That changes no verdict. */
  readonly repeat: (step: Step, candidate: Candidate) => Promise<Observation | undefined>;
}

function pinsText(step: Step, pins: Pins): string {
  return [
    step.name,
    ...[...pins.values()].map((each) => each && valueText(currentValue(each))),
  ].join('\n');
}

/** The step's path parameters that have a value among those bindings. */
function parentPins(step: Step, bindings: Iterable<Binding>): Pins {
  const all = [...bindings].filter(
    ({ need }) => need.location === 'path' && need.kind === 'reference',
  );
  return new Map(
    inPath(step).flatMap(({ key, prefix, kind, isGiven }) => {
      const same = all.find(({ need }) => need.prefix === prefix);
      return same && kind === 'reference' && !isGiven ? [[key, same] as const] : [];
    }),
  );
}

function isUnder({ bindings }: Pick<ServerRecord, 'bindings'>, pins: Pins): boolean {
  return [...pins].every(([key, pin]) =>
    bindings.some(
      (each) =>
        each.need.key === key && valueText(currentValue(each)) === valueText(currentValue(pin!)),
    ),
  );
}

export class Dependencies {
  private readonly runner: DependencyContext;
  private readonly byName = new Map<string, Step[]>();
  private readonly awaited: readonly Step[];
  /** The creates that were refused under some parents. */
  private readonly refused = new Set<string>();
  private readonly copies = new Map<string, ServerRecord | undefined>();

  constructor(steps: readonly Step[], runner: DependencyContext) {
    for (const step of steps) addTo(this.byName, step.name, step);
    this.awaited = steps.filter(({ isAwaited, isChosen }) => isAwaited && isChosen);
    this.runner = runner;
  }

  /** Those that a link or the config names, then the creates, then the lists. */
  providersOf({ sources, providers }: Need): Step[] {
    const linked = sources.map(({ step }) => step).filter(({ phase }) => phase !== 'delete');
    if (sources.some(({ isConfigured }) => isConfigured)) return linked;
    const others = providers.flatMap(({ operation, via }) =>
      via === 'link' ? [] : (this.byName.get(operation) ?? []),
    );
    return [...new Set([...linked, ...others])];
  }

  /** Whether no step that has yet to run could change the values of this one. */
  isReady(step: Step): boolean {
    const before = [
      ...this.awaitedBefore(step),
      ...step.needs.flatMap((need) => this.providersOf(need)),
    ];
    return before.every(
      (each) => each === step || !each.isChosen || this.runner.verdicts.has(each),
    );
  }

  async provide(task: Task, sample: Step, pins: Pins): Promise<void> {
    const { exchanges, verdicts, visit } = this.runner;
    for (const awaited of this.awaitedBefore(task.step))
      if (!verdicts.has(awaited)) await visit(awaited);
    let bindings: Bindings | undefined;
    for (const need of sample.needs) {
      const isSet = pins.has(need.key) || need.kind === 'echo' || need.isGiven;
      if (isSet && (need.sources.length === 0 || pins.has(need.key))) continue;
      for (const provider of this.providersOf(need).slice(0, MOST_PROVIDERS)) {
        bindings ??= bind(sample, pins, exchanges);
        const { record } = bindings.get(need) ?? {};
        const isLinked = need.sources.some(({ step }) => step === provider);
        if (isLinked && !verdicts.has(provider) && provider.phase === 'read') await visit(provider);
        else if (
          bindings.has(need) &&
          (record?.origin === 'created' || provider.phase !== 'create')
        )
          break;
        else if (!verdicts.has(provider)) await visit(provider);
        else if (
          !(await this.repeat(
            task,
            provider,
            [...bindings.values()].filter((each) => each.need !== need),
          ))
        )
          continue;
        bindings = undefined;
      }
    }
  }

  /** Reads the list in which the request creates, unless it has been read under these parents. */
  async list(task: Task, { sample, bindings }: Observation): Promise<void> {
    const lister = this.runner.exchanges.lookups.listerOf(sample);
    if (lister) await this.repeat(task, lister, bindings.values(), { pins: new Map() });
  }

  /** Another record like this one, under the same parents. One that is still unused serves again. */
  async createAgain(
    task: Task,
    record: ServerRecord,
    flags: readonly Change[] = [],
  ): Promise<ServerRecord | undefined> {
    const { step } = record;
    const accepted = this.runner.verdicts.get(step)?.accepted;
    const pins = parentPins(step, record.bindings);
    const name = `${pinsText(step, pins)}\n${flags.map(({ key }) => key).join()}`;
    const copy = this.copies.get(name);
    if (copy?.flag === 'useless') copy.flag = undefined;
    if (copy && exists(copy) && (flags.length > 0 || !copy.isChanged)) return copy;
    if (!accepted || (this.copies.has(name) && !copy) || step.phase !== 'create') return undefined;
    const { repair, pins: own } = flags.length > 0 ? changed(accepted, flags) : accepted.candidate;
    task.spent++;
    const candidate = {
      repair,
      pins: new Map([...this.bodyPins(own), ...pins]),
      hasFreshNames: true,
    };
    const made = (await this.runner.repeat(step, candidate))?.records[0];
    this.copies.set(name, made);
    return made;
  }

  /** The steps with `until` on the record that this one lies under: a job, before its result. */
  private awaitedBefore(step: Step): Step[] {
    return this.awaited.filter(({ shape }) => step.shape.startsWith(`${shape}/`));
  }

  /**
   * The pins that also hold for another record: those outside the path whose records still exist.
   */
  private bodyPins(pins: Pins): Pins {
    return new Map(
      [...pins].filter(
        ([key, pin]) => !key.startsWith('path.') && (!pin?.record || exists(pin.record)),
      ),
    );
  }

  /** Sends a provider again, if its records are used up or lie under other parents. */
  private async repeat(
    task: Task,
    provider: Step,
    bindings: Iterable<Binding>,
    working = this.runner.verdicts.get(provider)?.accepted?.candidate,
  ): Promise<boolean> {
    const { store, counts } = this.runner.exchanges;
    if (!working || !task.maySearch) return false;
    const pins = parentPins(provider, bindings);
    const name = pinsText(provider, pins);
    if (provider.phase === 'create') {
      const hasRecord = store.created.some(
        (each) => each.step === provider && exists(each) && isUnder(each, pins),
      );
      const isUnderExisting = [...pins.values()].at(-1)?.record?.origin === 'listed';
      const wasThere = store.created.some((each) => each.step === provider && isUnder(each, pins));
      if (hasRecord || (isUnderExisting && !wasThere) || this.refused.has(name)) return false;
    } else {
      const reads = (store.accepted.get(provider) ?? []).filter((each) =>
        isUnder({ bindings: [...each.bindings.values()] }, pins),
      );
      // A list that was read for an early create may have been filled since.
      const isStale =
        reads.length < MOST_READS &&
        reads.every((each) => each.changesBefore < counts.changes) &&
        task.observations.length > 0;
      if (provider.phase !== 'read' || this.refused.has(name) || (reads.length > 0 && !isStale))
        return false;
    }
    task.spent++;
    const observation = await this.runner.repeat(provider, {
      repair: working.repair,
      pins: new Map([...this.bodyPins(working.pins), ...pins]),
    });
    if (!observation) this.refused.add(name);
    return observation !== undefined;
  }
}
