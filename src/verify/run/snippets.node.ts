// Runs a step's printed snippet with the reader's own tool.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type RenderedItem, renderItem } from '../../api/render-item';
import { chosenSdks, type NamedTarget } from '../../api/targets';
import { describeTarget } from '../../clients/registry';
import type { RenderOptions } from '../../clients/types';
import { prepare } from '../../request/prepare';
import { stepRequests } from '../plan/request';
import type { Edits, Step } from '../plan/types';
import { isSafeMethod, isSuccess, notSent } from '../send/answer';
import { isStream } from '../send/direct.node';
import type { Post } from '../send/post.node';
import type { Answer } from '../send/types';
import { staysWithin, uploadsOf } from '../send/uploads.node';
import type { Courier } from '../story/attempt';
import { type Ending, runProcess } from './process.node';
import { type Recipe, recipeFor } from './recipes';
import { Relay } from './relay.node';
import { nearestEntry, sdkRecipe } from './sdk-recipes.node';

/** Beyond the request's own limit, for a compiler and for the waits after a 429. */
const SPARE_SECONDS = 200;

export interface SnippetSettings extends Post {
  readonly renderOptions: RenderOptions;
}

function judged(answer: Answer | undefined, { succeeded, how, said }: Ending): Answer {
  if (!answer) return notSent(`The snippet sent nothing and ${how}. ${said}`.trim());
  // A snippet may well fail on a refusal, or on an answer that we have cut.
  if (succeeded || !isSuccess(answer) || answer.isCut || answer.fault) return answer;
  return { ...answer, fault: `The server accepted it, but the snippet ${how}. ${said}`.trim() };
}

export class SnippetCourier implements Courier {
  private readonly target: NamedTarget;
  private readonly settings: SnippetSettings;
  private readonly recipe: Recipe | undefined;
  private readonly relay: Relay;
  private readonly folder = mkdtempSync(join(tmpdir(), 'specsnip-verify-'));
  private relayOrigin = '';
  private program: string | undefined;

  constructor(target: NamedTarget, settings: SnippetSettings) {
    this.target = target;
    this.settings = settings;
    const [sdk] = chosenSdks([target.target], settings.renderOptions);
    this.recipe = sdk ? sdkRecipe(target.target, sdk[1], settings.env) : recipeFor(target.target);
    this.relay = new Relay(settings.sender);
  }

  async open(): Promise<void> {
    if (!this.recipe) return;
    const { files = {}, links = [], programs, probe } = this.recipe;
    for (const [name, content] of Object.entries(files))
      writeFileSync(join(this.folder, name), content);
    for (const name of links) {
      const found = nearestEntry(name);
      if (found) symlinkSync(found, join(this.folder, name), 'junction');
    }
    for (const program of programs) {
      if (!this.program && (await this.run(program, probe)).succeeded) this.program = program;
    }
    this.relayOrigin = await this.relay.listen();
  }

  close(): void {
    this.relay.close();
    rmSync(this.folder, { recursive: true, force: true });
  }

  readonly refusal = (step: Step): string | undefined => {
    if (!this.recipe) return `verify cannot run ${this.target.target.client.label} snippets.`;
    if (!this.program) return `${this.recipe.tool} is not installed. Run: ${this.recipe.install}`;
    const built = stepRequests(step);
    const request = built.variants[0]?.request;
    const { samples, warnings } = this.render(step, built);
    if (request && samples.length === 0) {
      return warnings.find(({ code }) => code === 'unsupported')?.message ?? 'It has no sample.';
    }
    if (request?.clientCertificate)
      return 'A client certificate does not pass through the relay. Verify it without -t.';
    const stray =
      request &&
      uploadsOf(request.body).find(
        ({ path }) =>
          !this.mayWrite(path) &&
          !(this.settings.uploads.isNamedByUser(path) && resolve(path) === path),
      );
    return stray && `It uploads ${stray.path}, which cannot be put beside the snippet.`;
  };

  readonly deliver = async (step: Step, edits: Edits, signal?: AbortSignal): Promise<Answer> => {
    const { credentials, uploads } = this.settings;
    const [, login = '', rest = ''] = /^[^/]*\/\/([^/]*@)?[^/?]*(.*)$/s.exec(step.server!)!;
    const built = stepRequests(step, edits, this.relayOrigin.replace('//', `//${login}`) + rest);
    const code = this.render(step, built).samples[0]?.snippet.content;
    if (code === undefined) return notSent(built.warnings.at(-1)?.message ?? 'It has no sample.');
    if (!code.includes(new URL(this.relayOrigin).port))
      return notSent('The snippet was not run: it does not say which server it calls.');
    const request = prepare(built.variants[0]!.request);
    credentials.note(request);
    for (const upload of uploadsOf(request.body).filter(({ path }) => this.mayWrite(path))) {
      mkdirSync(dirname(join(this.folder, upload.path)), { recursive: true });
      writeFileSync(join(this.folder, upload.path), uploads.read(upload));
    }
    const { fileName } = describeTarget(this.target.target);
    writeFileSync(join(this.folder, fileName), `${code}\n`);
    const { method } = request;
    const answers: Promise<Answer>[] = [];
    this.relay.passage = {
      origin: new URL(step.server!).origin,
      method,
      signal,
      answers,
      expectsStream: isStream(request, step),
    };
    const ending = await this.run(
      this.program!,
      [...this.recipe!.args, fileName],
      isSafeMethod(method) ? signal : undefined,
    );
    this.relay.passage = undefined;
    return judged((await Promise.all(answers)).at(-1), ending);
  };

  private render({ operation }: Step, built: ReturnType<typeof stepRequests>): RenderedItem {
    const requests = { ...built, url: built.templateUrl, resource: '' };
    return renderItem(operation, requests, [this.target], this.settings.renderOptions);
  }

  /** An upload must not land in the user's project, or where the tool would take it for its own. */
  private mayWrite(path: string): boolean {
    const { files = {}, links = [] } = this.recipe!;
    const first = join(path).split(/[\\/]/, 1)[0]!;
    const isTaken = first.startsWith('.') || links.includes(first) || Object.hasOwn(files, first);
    return (
      staysWithin(this.folder, path) &&
      !isTaken &&
      first !== describeTarget(this.target.target).fileName
    );
  }

  private run(program: string, args: readonly string[], signal?: AbortSignal): Promise<Ending> {
    const kept = Object.entries(this.settings.env).filter(([name]) => !/_proxy$/i.test(name));
    const env = {
      PATH: process.env.PATH,
      ...Object.fromEntries(kept),
      no_proxy: '127.0.0.1',
      ...this.recipe!.env,
    };
    return runProcess(program, args, {
      cwd: this.folder,
      env,
      seconds: this.settings.seconds + SPARE_SECONDS,
      signal,
    });
  }
}
