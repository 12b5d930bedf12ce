// One run: the plan, a story for each target, the clean-up and the report.
import { passes } from '../api/filter';
import { chooseItems } from '../api/pipeline';
import { distinctTargets, type NamedTarget, settleTargets } from '../api/targets';
import { SpecsnipError, withoutIgnored } from '../base/diagnostics';
import { scrubHar } from '../inputs/har/mask';
import { maskHar } from '../inputs/mask.lazy';
import { assertDocument } from '../openapi';
import { documentItems } from '../builder/items';
import { Masker } from '../request/mask/masker';
import { checkVerifyOptions } from './plan/config';
import { requestOptionsOf } from './plan/request';
import { serverAddresses } from './plan/servers';
import { planSteps } from './plan/steps';
import type { Step } from './plan/types';
import { applyBaseline, checkBaseline } from './report/baseline';
import { toHar } from './report/har';
import { resultOf, summaryOf } from './report/results';
import { withReachableSdks } from './run/sdk-recipes.node';
import { SnippetCourier } from './run/snippets.node';
import { DirectCourier } from './send/direct.node';
import { openPost, type Post } from './send/post.node';
import type { Exchange } from './send/types';
import { cleanUp } from './story/clean-up';
import { Lookout } from './story/lookout';
import { Ownership } from './story/ownership';
import type { Stage } from './story/player';
import { Story } from './story/story';
import { UniqueNames } from './story/unique-name';
import type { Leftover, VerifyOptions, VerifyReport } from './types';

interface Session {
  readonly options: VerifyOptions;
  readonly steps: readonly Step[];
  readonly post: Post;
  readonly stage: Stage;
  readonly onStep: (step: Step) => void;
}

interface Told {
  readonly target?: string;
  readonly story: Story;
  readonly leftovers: Leftover[];
}

async function tell(
  { options, steps, post, stage, onStep }: Session,
  target?: NamedTarget,
): Promise<Told> {
  const courier = new DirectCourier(post);
  // Without its imports a snippet cannot run.
  const renderOptions = {
    ...withReachableSdks(options),
    onWarning: undefined,
    setup: options.setup || undefined,
  };
  const snippets = target && new SnippetCourier(target, { ...post, renderOptions });
  const story = new Story({ steps, stage, courier, sampleCourier: snippets ?? courier, onStep });
  const leftovers: Leftover[] = [];
  try {
    await snippets?.open();
    await story.tell();
  } finally {
    snippets?.close();
    if (stage.ownership)
      leftovers.push(...(await cleanUp(story.cleaning)), ...stage.ownership.untraced.splice(0));
  }
  return { target: target?.name, story, leftovers };
}

function toReport(
  told: readonly Told[],
  samples: readonly Step[][],
  exchanges: readonly Exchange[],
  { options, post }: Session,
): VerifyReport {
  const masker = new Masker({ maskCredentials: true });
  for (const [secret, name] of post.credentials.secrets) masker.know(secret, name);
  const har = options.har ? toHar(exchanges) : undefined;
  if (har) scrubHar(har, masker.learn);
  const known = new Masker({});
  for (const [secret, name] of post.credentials.secrets) known.know(secret, name);
  const hide = (text: string): string => known.hide.text(text);
  const results = told.flatMap(({ story, target }) =>
    samples.map((steps) => resultOf(steps, story.verdicts, target, hide)),
  );
  const leftovers = told
    .flatMap((each) => each.leftovers)
    .map((each) => ({ ...each, name: hide(each.name), reason: hide(each.reason) }));
  const mended = options.baseline ? applyBaseline(results, options.baseline) : [];
  return {
    summary: summaryOf(results),
    results,
    ...(leftovers.length > 0 && { leftovers }),
    ...(mended.length > 0 && { mended }),
    ...(options.signal?.aborted && { interrupted: true }),
    ...(har && { har: maskHar(har, masker) }),
  };
}

export async function verifySamples(doc: object, options: VerifyOptions): Promise<VerifyReport> {
  assertDocument(doc);
  const addresses = serverAddresses(options?.server);
  const requestOptions = requestOptionsOf(options);
  const list = documentItems(doc, requestOptions);
  checkVerifyOptions(options, list.items);
  if (options.baseline) checkBaseline(options.baseline, 'The baseline option');
  const targets = distinctTargets(settleTargets(options.targets ?? [], withReachableSdks(options)));
  const chosen = chooseItems(list, { ...options, onProgress: undefined }, 'published').filter(
    passes(options),
  );
  const steps = planSteps(list.items, new Set(chosen), { doc, options, requestOptions });

  const warnings = steps.flatMap(({ isChosen, requests }) =>
    isChosen && requests ? withoutIgnored([...requests.warnings], requests.ignored) : [],
  );
  for (const warning of warnings) {
    // That one is the operation's result.
    if (warning.code !== 'operation-failed') options.onWarning?.(warning);
  }

  const exchanges: Exchange[] = [];
  const stop = new AbortController();
  let hasAnswered = false;
  const post = openPost(steps, addresses, options, (exchange) => {
    const { answer, outgoing } = exchange;
    if (options.har) exchanges.push(exchange);
    hasAnswered ||= !answer.isUnsent;
    if (hasAnswered) return;
    stop.abort(
      new SpecsnipError('fetch-error', `${outgoing.origin} cannot be reached. ${answer.fault}`),
    );
  });
  const names = new UniqueNames();
  const isOwn = options.changes === 'own';
  // Only the promise to keep to its own things outweighs the filters.
  const usable = steps.filter(({ isChosen }) => isChosen || isOwn);
  const lookout = new Lookout(usable, new DirectCourier(post));
  const stage: Stage = {
    names,
    lookout,
    taken: new Set(),
    ownership: isOwn ? new Ownership(steps, names, lookout) : undefined,
    isLogin: post.credentials.isUsername,
    signal: AbortSignal.any([stop.signal, ...(options.signal ? [options.signal] : [])]),
  };
  const total = steps.filter(({ isChosen }) => isChosen).length * Math.max(targets.length, 1);
  let done = 0;
  const session = {
    options,
    steps,
    post,
    stage,
    onStep: (step: Step) => options.onProgress?.(++done, total, step.name),
  };
  const told: Told[] = [];
  try {
    for (const target of targets.length > 0 ? targets : [undefined])
      told.push(await tell(session, target));
  } finally {
    post.sender.close();
  }
  stop.signal.throwIfAborted();
  const samples = new Map(chosen.map((operation) => [operation, [] as Step[]]));
  for (const step of steps) samples.get(step.operation)?.push(step);
  return toReport(told, [...samples.values()], exchanges, session);
}
