// Most requests without a body differ from many others only in their path, and so do their snippets.
import type { Warning } from '../base/diagnostics';
import type { Body, HttpRequest } from '../request/model';
import { prepare } from '../request/prepare';
import type { Target } from './registry';
import { type Rendered, renderPrepared } from './render';
import type { RenderOptions } from './types';

/** A snippet, cut where its path stood. */
interface Stencil {
  readonly pieces: readonly string[];
  readonly warnings: readonly Warning[];
  readonly firstPath: string;
  /** Two paths have given the same pieces, so these hold for every path length between theirs. */
  isConfirmed: boolean;
  shortest: number;
  longest: number;
}

/** No client escapes anything in such a path, or decides anything by it but its length. */
const PLAIN_URL = /^(https?:\/\/[^/]+)((?:\/[\w-][\w.-]*)+)$/;
const MOST_SHAPES = 200;
const MOST_STENCILS = 8;

function copied(warnings: readonly Warning[]): Warning[] {
  return warnings.map((warning) => ({ ...warning }));
}

/** Unlike `join`, this lets the snippets share the pieces until they are read. */
function filled(pieces: readonly string[], path: string): string {
  let content = pieces[0]!;
  for (let index = 1; index < pieces.length; index++) content += path + pieces[index]!;
  return content;
}

function learn(stencils: Stencil[], { content, warnings }: Rendered, path: string): void {
  const { length } = path;
  const pieces = content.split(path);
  const same = stencils.find(
    (each) =>
      each.pieces.length === pieces.length &&
      each.pieces.every((piece, index) => piece === pieces[index]),
  );
  if (same) {
    same.isConfirmed ||= path !== same.firstPath;
    same.shortest = Math.min(same.shortest, length);
    same.longest = Math.max(same.longest, length);
  } else if (stencils.length < MOST_STENCILS) {
    stencils.push({
      pieces,
      warnings: copied(warnings),
      firstPath: path,
      isConfirmed: false,
      shortest: length,
      longest: length,
    });
  }
}

/** One request, ready for any target. */
export interface Renderer {
  /** As `prepare` gives them. */
  readonly body: Body;
  readonly warnings: readonly Warning[];
  readonly render: (target: Target) => Rendered;
}

export function plainRenderer(request: HttpRequest, options: RenderOptions): Renderer {
  const prepared = prepare(request);
  const { body, warnings } = prepared;
  return { body, warnings, render: (target) => renderPrepared(prepared, target, options) };
}

/** What requests that differ only in their path have in common. */
interface Shape {
  readonly warnings: readonly Warning[];
  readonly stencils: Map<Target, Stencil[]>;
}

/** Renders many requests with the same options, as `plainRenderer` would. */
export class Stencils {
  private readonly options: RenderOptions;
  private readonly shapes = new Map<string, Shape>();

  constructor(options: RenderOptions) {
    this.options = options;
  }

  rendererFor(request: HttpRequest): Renderer {
    const { body, baseUrl } = request;
    const parts = body.kind === 'none' && typeof baseUrl === 'string' && PLAIN_URL.exec(baseUrl);
    if (!parts) return plainRenderer(request, this.options);
    const key = JSON.stringify({ ...request, baseUrl: parts[1], operation: undefined });
    const shape = this.shapes.get(key);
    if (shape) return this.byShape(request, parts[2]!, shape);
    // A stencil is made only from the second request of a shape, since many shapes occur once.
    const renderer = plainRenderer(request, this.options);
    if (this.shapes.size >= MOST_SHAPES) this.shapes.clear();
    this.shapes.set(key, { warnings: copied(renderer.warnings), stencils: new Map() });
    return renderer;
  }

  private byShape(request: HttpRequest, path: string, shape: Shape): Renderer {
    const { length } = path;
    let plain: Renderer | undefined;
    const render = (target: Target): Rendered => {
      let stencils = shape.stencils.get(target);
      if (!stencils) shape.stencils.set(target, (stencils = []));
      for (let index = 0; index < stencils.length; index++) {
        const { isConfirmed, shortest, longest, pieces, warnings } = stencils[index]!;
        if (isConfirmed && shortest <= length && length <= longest)
          return { content: filled(pieces, path), warnings: copied(warnings) };
      }
      const rendered = (plain ??= plainRenderer(request, this.options)).render(target);
      // An SDK or a plug-in may read anything, the operation too.
      if (target.isBuiltIn) learn(stencils, rendered, path);
      return rendered;
    };
    return { body: request.body, warnings: copied(shape.warnings), render };
  }
}
