import type { Need, Step } from '../plan/types';

/** Finds the steps whose answers may give a need its value. */
export class Providers {
  private readonly byWord = new Map<unknown, Step[]>();

  constructor(steps: readonly Step[]) {
    for (const step of steps) {
      const isLister = step.phase === 'read' && !step.shape.endsWith('}');
      if (step.phase !== 'create' && !isLister) continue;
      for (const word of [
        step.role?.resource,
        step.shape,
        ...(step.phase === 'create' ? step.nouns : []),
      ]) {
        if (!this.byWord.has(word)) this.byWord.set(word, []);
        this.byWord.get(word)!.push(step);
      }
    }
  }

  /** Those that a link names, then the creates, then the lists. The nearest of each come first. */
  of(need: Need, asker: Step): Step[] {
    const linked = need.sources.map(({ step }) => step).filter(({ phase }) => phase !== 'delete');
    if (need.sources.some(({ isConfigured }) => isConfigured)) return linked;
    const { prefix, resource, kind, nouns } = need;
    const own = kind === 'reference' ? [prefix?.replace(/\/\{}$/, ''), prefix, resource] : [];
    // A noun that the resource does not have is one that the description names.
    const foreign = nouns.filter(
      (noun) =>
        !resource?.creators.length ||
        kind === 'naming' ||
        (noun === nouns.at(-1) && nouns.length > 2),
    );
    const found = [...own, ...foreign].flatMap((word) =>
      word === undefined ? [] : (this.byWord.get(word) ?? []),
    );
    const inPhase = (phase: string): Step[] => found.filter((step) => step.phase === phase);
    return [...new Set([...linked, ...inPhase('create'), ...inPhase('read')])].filter(
      ({ name }) => name !== asker.name,
    );
  }
}
