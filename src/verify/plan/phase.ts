import { asFields } from '../../base/read';
import { flatten } from '../../builder/choose';
import type { Scope } from '../../builder/scope';
import type { Role } from '../../openapi/resources';
import type { Operation } from '../../openapi/types';
import { childPointer } from '../../base/pointer';
import { snakeCase } from '../../vocabulary/words';
import { itemSchema } from '../../schema';
import { isSafeMethod } from '../send/answer';
import type { Field, Phase, Step } from './types';
import { ASKS, DESTROYS, SETS_BACK, shapeOf, toNoun } from './words';

/** The fixed segments of a path, in snake case. A custom verb, as in `{id}:cancel`, is one. */
function wordsOf(path: string): string[] {
  return shapeOf(path)
    .replace(/\.(?:json|xml)$/, '')
    .split(/[/:.]/)
    .map((each) => snakeCase(each.replaceAll('{}', '')))
    .filter(Boolean);
}

function isLocking({ name, value }: Field): boolean {
  return value === true
    ? /^(?:is_)?(?:archived|locked|disabled|suspended|paused|closed)$/.test(name)
    : value === false && /^(?:is_)?(?:active|enabled)$/.test(name);
}

export function phaseOf(
  { method, path }: Operation,
  role: Role | undefined,
  fields: readonly Field[],
): Phase {
  const verb = wordsOf(path).at(-1) ?? '';
  const endsInWord = !shapeOf(path).endsWith('}');
  if (isSafeMethod(method)) return 'read';
  if (role?.action === 'read' || role?.action === 'list') return 'read';
  if (method === 'DELETE' || role?.action === 'delete' || (endsInWord && DESTROYS.test(verb)))
    return 'delete';
  if (method === 'POST' && endsInWord && ASKS.test(verb)) return 'read';
  if (role?.action === 'create') return 'create';
  return (!role && SETS_BACK.test(verb)) || fields.some(isLocking) ? 'setback' : 'update';
}

function answerSchemaName(scope: Scope): string | undefined {
  const { definition, pointer } = scope.operation;
  const [status, written] =
    Object.entries(asFields(definition.responses)).find(([each]) => each[0] === '2') ?? [];
  const response = scope.resolver.follow(written, `${pointer}/responses/${status}`);
  if (!response) return undefined;
  const [type, media] = Object.entries(asFields(response.node.content))[0] ?? [];
  const at =
    type === undefined ? response.pointer : childPointer(`${response.pointer}/content`, type);
  const flat = flatten(scope, {
    schema: asFields(media ?? response.node).schema,
    pointer: `${at}/schema`,
  });
  const { name } = flat.type === 'array' ? flatten(scope, itemSchema(flat)) : flat;
  return name
    ?.replace(/.*\./, '')
    .replace(/(?:Response|Read|Out|Public|Dto|DTO|Details?|List|Model)+$/, '');
}

/** What an answer is about: by the resource, else by the path's last noun; and by its schema. */
export function answerNouns(scope: Scope, role: Role | undefined): string[] {
  const noun =
    role?.resource.noun ?? wordsOf(scope.operation.path).findLast((word) => !ASKS.test(word));
  return [
    ...new Set([noun, answerSchemaName(scope)].flatMap((word) => (word ? toNoun(word) : []))),
  ];
}

const PHASES: readonly Phase[] = ['create', 'read', 'update', 'setback', 'delete'];

/** Lower goes first. Deletes start with the deepest path, and end with whole collections. */
function rankIn(step: Step): number[] {
  const depth = step.shape.split('{').length;
  const length = step.shape.split('/').length;
  if (step.phase === 'create') return [depth, length];
  if (step.phase === 'read') return [depth, Number(step.operation.method !== 'GET')];
  if (step.phase === 'delete') return [-depth, -length];
  return step.phase === 'setback' ? [-depth] : [];
}

/** What needs another step's answer calls for it when its turn comes, whatever this order is. */
export function inStoryOrder(steps: readonly Step[]): Step[] {
  const ranked = steps.map((step) => ({
    step,
    rank: [PHASES.indexOf(step.phase), ...rankIn(step)],
  }));
  ranked.sort((a, b) => a.rank.map((each, at) => each - (b.rank[at] ?? 0)).find(Boolean) ?? 0);
  return ranked.map(({ step }) => step);
}
