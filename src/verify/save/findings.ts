// What `--save` learns from a run: the saved actions that still hold, and the new ones.
import { addTo } from '../../base/groups';
import { asFields } from '../../base/read';
import { BuildContext } from '../../builder';
import { createScope } from '../../builder/scope';
import { listOperations, operationName } from '../../openapi/operations';
import { documentOrigin, type Overlay, writtenDocument } from '../../openapi/load/origin';
import { actionsOf, applyOverlays, matches } from '../../openapi/overlay/apply.lazy';
import type { Document } from '../../openapi/types';
import type { Masker } from '../../request/mask/masker';
import type { Edits, Step } from '../plan/types';
import type { Observation, Verdict } from '../runner/types';
import type { Changes } from '../types';
import { type Action, inlining, readAction, targetIn } from './actions';
import { Cleaner, type Marks } from './cleaning';
import { type Link, linksAction, linksInto, savedLinks, stillHolds } from './links';
import { OwnData } from './own-data';
import { authoredRequests, requestActions } from './requests';
import { reportsOnlyErrors, responseAction } from './responses';
import type { Saving } from './types';

/** What a run has seen. */
export interface Findings {
  readonly doc: Document;
  readonly changes: Changes;
  readonly steps: readonly Step[];
  readonly verdicts: ReadonlyMap<Step, Verdict>;
  readonly observations: readonly Observation[];
  readonly marks: Marks;
  readonly masker: Masker;
}

function withoutSaved(doc: Document, file: Overlay | undefined): Document {
  if (!file) return doc;
  const actions = actionsOf(file).filter((action) => !readAction(action));
  const overlays = documentOrigin(doc)!.overlays!.map((each) =>
    each === file ? { ...file, data: { ...asFields(file.data), actions } } : each,
  );
  return applyOverlays(writtenDocument(doc), overlays);
}

function joined(first: Edits | undefined, second: Edits): Edits {
  if (!first) return second;
  return {
    ...first,
    ...second,
    values: new Map([...first.values, ...second.values]),
    omit: [...first.omit, ...second.omit],
  };
}

/** A parent that was made again with a flag for its child must have that flag in its own example. */
function repairsOf(accepted: readonly Observation[], saving: Saving): Map<Step, Edits> {
  const repairs = new Map<Step, Edits>();
  const parents = accepted.flatMap(({ candidate }) => candidate.flagged ?? []);
  for (const { step, repair, origins, json } of [...accepted, ...parents]) {
    if (!repair || reportsOnlyErrors(json)) continue;
    if (step.sample !== undefined)
      saving.note(
        step,
        `the server refuses its example or variant "${step.sample}", which stays as it is`,
      );
    else if (saving.ownData && [...origins.values()].some(({ kind }) => kind === 'record')) {
      saving.note(step, 'it passed only with data of an existing record');
    } else repairs.set(step, joined(repairs.get(step), repair));
  }
  return repairs;
}

/** A link that was saved before stays while its value is there, so that saving again changes nothing. */
function linkActions(
  accepted: readonly Observation[],
  steps: readonly Step[],
  old: (id: string) => Action[],
  saving: Saving,
): Action[] {
  const responses = new Map(accepted.map((each) => [each.step.name, each]));
  const sources = new Map(steps.map((step) => [step.name, step]));
  const before = [...sources.values()].flatMap((step) =>
    old(`links ${step.name}`).flatMap((action) => savedLinks(step, action, steps)),
  );
  const statuses = new Map(
    accepted.flatMap(({ origins }) =>
      [...origins.values()].flatMap((origin) =>
        origin.kind === 'response'
          ? [[origin.observation.step.name, origin.observation.response.status!] as const]
          : [],
      ),
    ),
  );
  const bySource = new Map<string, Link[]>();
  const seen = new Set<string>();
  const kept = before.filter((each) => stillHolds(each, responses.get(each.source.name)));
  // A run with saved examples may pick other records, which must not add links on each save.
  const withResponses = [...sources.keys()].filter((name) => old(`response ${name}`).length > 0);
  const settled = new Set(
    withResponses.length > 0 ? [...withResponses, ...kept.map(({ target }) => target.name)] : [],
  );
  for (const { target } of before.filter((each) => !kept.includes(each)))
    settled.delete(target.name);
  const news = accepted.filter(({ step, repair }) => repair ?? !settled.has(step.name));
  for (const link of [...kept, ...news.flatMap((each) => linksInto(each, saving))]) {
    const place = `${link.target.name} ${link.key}`;
    if (seen.has(place)) continue;
    seen.add(place);
    addTo(bySource, link.source.name, link);
  }
  return [...bySource].flatMap(([name, links]) => {
    const status =
      Number(/\['(\d+)']$/.exec(old(`links ${name}`)[0]?.target ?? '')?.[1]) || statuses.get(name);
    return linksAction(sources.get(name)!, status ?? 200, links, saving) ?? [];
  });
}

/** `file` is the overlay that is being saved to, if it was there and has been applied. */
export function savedActions(
  findings: Findings,
  file: Overlay | undefined,
): { actions: Action[]; notes: string[] } {
  const { changes, steps, verdicts, observations, marks, masker } = findings;
  const doc = withoutSaved(findings.doc, file);
  const operations = new Map(listOperations(doc).map((each) => [operationName(each), each]));
  const notes = new Set(
    changes === 'none'
      ? [
          'Under --changes none only links are saved, since the responses hold existing records. Examples need --changes own or all.',
        ]
      : [],
  );
  const options = steps[0]?.scope.context.options ?? {};
  const written = new BuildContext(doc, options, [...operations.values()]);
  const saving: Saving = {
    written: ({ name, scope: { audience, variant } }) =>
      createScope(written, operations.get(name)!, { audience, variant }),
    withoutValues: new BuildContext(findings.doc, { seed: options.seed, locale: options.locale }),
    cleaner: new Cleaner(observations, marks, masker),
    ownData: changes === 'own' ? new OwnData(observations, marks) : undefined,
    note: (step, why) => notes.add(`Not saved for ${step.name}: ${why}.`),
  };
  const accepted = steps
    .flatMap((step) => verdicts.get(step)?.accepted ?? [])
    .filter(({ step }) => operations.has(step.name));
  const saved = new Map<string, Action[]>();
  for (const action of (file ? actionsOf(file) : []).flatMap((each) => readAction(each) ?? [])) {
    if (matches(doc, action.target)) addTo(saved, action.id, action);
  }
  const old = (id: string): Action[] => saved.get(id) ?? [];
  const facts = new Map([...saved].filter(([id]) => /^(?:request|response) /.test(id)));
  const withRequests = new Set([...facts.keys()].map((id) => /^request (\S+ \S+)/.exec(id)?.[1]));
  for (const step of steps.filter(({ name }) => withRequests.has(name) && operations.has(name))) {
    for (const id of authoredRequests(step, saving)) facts.delete(id);
  }
  const repairs = changes === 'none' ? new Map<Step, Edits>() : repairsOf(accepted, saving);
  for (const [step, repair] of repairs) {
    const actions = requestActions(step, repair, saving);
    for (const { id } of actions)
      facts.set(
        id,
        actions.filter((each) => each.id === id),
      );
  }
  for (const observation of changes === 'none'
    ? []
    : new Map(accepted.toReversed().map((each) => [each.step.name, each])).values()) {
    const id = `response ${observation.step.name}`;
    const action = responseAction(observation, old(id)[0], saving);
    if (action === null) facts.delete(id);
    else if (action) facts.set(id, [action]);
  }
  const all = [
    ...[...facts.values()].flat(),
    ...linkActions(
      accepted,
      steps.filter(({ name }) => operations.has(name)),
      old,
      saving,
    ),
  ];
  const actions = [...operations.values()].flatMap((operation) => {
    const start = targetIn(operation, []);
    const own = all.filter(({ target }) => target.startsWith(start));
    const places = [
      ['requestBody'],
      ...Object.keys(asFields(operation.definition.responses)).map((key) => ['responses', key]),
    ];
    const used = places.filter((keys) =>
      own.some(({ target }) => target === targetIn(operation, keys)),
    );
    return [...used.flatMap((keys) => inlining(doc, operation, keys)), ...own];
  });
  return { actions, notes: [...notes] };
}
