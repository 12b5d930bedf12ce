// Applies Overlay 1.0 and 1.1 files to a loaded document.
import { JSONPathEnvironment, type JSONValue } from 'json-p3';
import { errorMessage, SpecsnipError, type Warn } from '../../base/diagnostics';
import { asFields, asText, type Fields, isFields } from '../../base/read';
import { exact } from '../../base/spellings';
import { MAX_DEPTH } from '../../source/limits';
import { describePosition } from '../load/locate';
import { documentOrigin, type Overlay, setOrigin } from '../load/origin';
import type { Document } from '../types';
import { Draft, type Location } from './draft';

const ACTION_KEYS = ['target', 'description', 'update', 'copy', 'remove'];
const PATHS = new JSONPathEnvironment({ maxRecursionDepth: MAX_DEPTH * 2 });

export function matches(doc: Document, path: string): boolean {
  return PATHS.match(path, doc as JSONValue) !== undefined;
}

function overlayError({ source }: Overlay, pointer: string, problem: string): SpecsnipError {
  return new SpecsnipError('invalid-overlay', `${describePosition(source, pointer)}: ${problem}`);
}

/** Throws for a file that is no overlay. */
export function actionsOf(overlay: Overlay): readonly unknown[] {
  const { overlay: version, actions } = asFields(overlay.data);
  if (version == null) {
    const message = `${overlay.source.name}: Not an overlay: it has no "overlay" key.`;
    throw new SpecsnipError('invalid-overlay', message);
  }
  if (!/^1(?:\.[01](?:\.|$)|$)/.test(asText(version) ?? '')) {
    throw overlayError(
      overlay,
      '/overlay',
      `Overlay ${asText(version)} is not supported, only 1.0 and 1.1.`,
    );
  }
  if (Array.isArray(actions)) return actions;
  throw overlayError(overlay, '/actions', 'An overlay needs a list of "actions".');
}

class Application {
  readonly draft: Draft;

  constructor(doc: Document) {
    this.draft = new Draft(doc);
  }

  /** Gives whether it matched anything. */
  apply(action: Fields, isStrict: boolean): boolean {
    const stray = Object.keys(action).find(
      (key) => !ACTION_KEYS.includes(key) && !key.startsWith('x-'),
    );
    if (stray !== undefined) throw new Error(`An action has no key "${stray}".`);
    const { remove = false, copy, update } = exact(action);
    if (typeof remove !== 'boolean') throw new Error('"remove" must be true or false.');
    if (!remove && copy !== undefined && update !== undefined)
      throw new Error('An action cannot both "copy" and "update".');
    const targets = this.find(action, 'target');
    if (targets.length === 0) return false;
    if (remove) this.draft.remove(targets);
    else if (copy !== undefined || update !== undefined) {
      const value = copy === undefined ? update : this.copied(action);
      for (const target of targets) this.update(target, value, isStrict);
    }
    return true;
  }

  /** A selected list takes one item or several. All else is merged. */
  private update(target: Location, value: unknown, isStrict: boolean): void {
    const old = this.draft.at(target);
    if (isFields(old) && !isFields(value) && value !== null) {
      throw new Error('The target is an object, so its update must be one.');
    }
    const isItem = Array.isArray(old) && !Array.isArray(value);
    this.draft.merge(target, isItem ? [value] : value, isStrict);
  }

  private copied(action: Fields): unknown {
    const sources = this.find(action, 'copy');
    if (sources.length === 1) return this.draft.share(sources[0]!);
    throw new Error(`"copy" must select one node, and selects ${sources.length}.`);
  }

  /** Each node once, though a path may select it twice. */
  private find(action: Fields, key: 'target' | 'copy'): Location[] {
    const path = action[key];
    if (typeof path !== 'string') throw new Error(`An action's "${key}" must be a JSONPath.`);
    try {
      const found = PATHS.query(path.trim(), this.draft.root as JSONValue).locations();
      return [...new Map(found.map((each) => [JSON.stringify(each), each])).values()];
    } catch (error) {
      const advice = "Put a key with other characters than letters in brackets: $.paths['/pets'].";
      throw new Error(`${path} is no JSONPath of RFC 9535: ${errorMessage(error)}. ${advice}`, {
        cause: error,
      });
    }
  }
}

/** A new document. The given one stays as it is, and is the new one's `origin.written`. */
export function applyOverlays(doc: Document, overlays: readonly Overlay[], warn?: Warn): Document {
  const application = new Application(doc);
  for (const overlay of overlays) {
    const actions = actionsOf(overlay);
    // 1.0 does not say what becomes of an object that a text is merged into. 1.1 forbids it.
    const isStrict = String(asFields(overlay.data).overlay).startsWith('1.1');
    for (const [index, action] of actions.entries()) {
      const pointer = `/actions/${index}`;
      let hasMatched: boolean;
      try {
        hasMatched = application.apply(asFields(action), isStrict);
      } catch (error) {
        throw overlayError(overlay, pointer, errorMessage(error));
      }
      if (hasMatched) continue;
      const message = `${describePosition(overlay.source, pointer)}: The target ${asFields(action).target} matches nothing.`;
      warn?.({ code: 'unused-action', message });
    }
  }
  const origin = documentOrigin(doc)!;
  const result = { ...application.draft.root };
  setOrigin(result, {
    ...origin,
    written: origin.written ?? doc,
    overlays: [...(origin.overlays ?? []), ...overlays],
  });
  return result;
}
