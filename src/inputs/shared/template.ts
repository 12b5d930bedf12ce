// The `{{variables}}` of collections and .http files.
import type { Warning } from '../../base/diagnostics';
import { variableName } from '../../base/names';
import { isCredentialName } from '../../request/credential-names';
import { percentEncode } from '../../request/url';
import { dynamicValue } from './dynamic-variables';
import { createMeter, type Meter } from './expansion';
import { Markers } from './markers';

export type Lookup = (name: string) => string | undefined;

const REFERENCE = /\{\{([^{}\n]+)\}\}/g;
const FROM_ENVIRONMENT = /^(?:\$(?:processEnv|dotenv)\s+|\$env\.|process\.env\.)([A-Za-z_]\w*)$/;
// Only `$auth.token("id")` and `$datetime "YYYY"` have quotes. With any other, it is JSON.
const NAME = /^(?:[\p{L}\d_$%][^"]*|\$[\w.]+[( ].*)$/u;
const MOST_LEVELS = 20;

/** `login.response.body.$.token` is best called `LOGIN_TOKEN`. */
function environmentName(name: string): string {
  return variableName(name.replace(/\.response\.(?:body|headers)\b/, ''));
}

/** Fills in the variables of one file. One that has no value is read from the environment. */
export class Template {
  readonly markers: Markers;
  private readonly trimsNames: boolean;
  private readonly meter: Meter;
  private readonly reported = new Set<string>();
  private fresh: Warning[] = [];

  /** `source` holds all the text that may be filled in. Postman does not trim `{{ name }}`. */
  constructor(source: string, { markers = new Markers(source), trimsNames = true } = {}) {
    this.trimsNames = trimsNames;
    this.markers = markers;
    this.meter = createMeter(source.length);
  }

  /** Each variable is reported once, with the first request that uses it. */
  takeWarnings(): Warning[] {
    const warnings = this.fresh;
    this.fresh = [];
    return warnings;
  }

  private report(name: string, message: string): void {
    if (!this.reported.has(name)) this.fresh.push({ code: 'unresolved-variable', message });
    this.reported.add(name);
  }

  unresolved(name: string, written = `{{${name}}}`): string {
    const given = FROM_ENVIRONMENT.exec(name)?.[1];
    if (given) return this.markers.variable(given);
    const invented = dynamicValue(name);
    if (invented) {
      this.report(name, `${written} changes with each request. Snippets send ${invented}.`);
      return invented;
    }
    const env = environmentName(name);
    this.report(name, `${written} has no value, so snippets read ${env} from the environment.`);
    return this.markers.variable(env);
  }

  private value(name: string, lookup: Lookup, open: readonly string[]): string {
    const found = open.includes(name) || open.length > MOST_LEVELS ? undefined : lookup(name);
    // A shared file leaves these blank for its reader to fill in.
    const isBlank =
      found === '' && (isCredentialName(name) || /url$|host$|user(?:name)?$/i.test(name));
    if (found !== undefined && !isBlank)
      return this.markers.fill(name, this.fill(this.meter(found), lookup, [...open, name]));
    // After `%` stands a variable that holds the name.
    const [, reader, key] = /^(\$processEnv|\$dotenv)\s+%(.+)/.exec(name) ?? [];
    if (key) return this.unresolved(`${reader} ${lookup(key) ?? key}`);
    if (!name.startsWith('%')) return this.unresolved(name);
    return this.markers.encoded(percentEncode(this.value(name.slice(1), lookup, open)), 'query');
  }

  fill(text: string, lookup: Lookup, open: readonly string[] = []): string {
    if (!text.includes('{{')) return text;
    const replace = (within: string, isKnown: (name: string) => boolean): string =>
      within.replace(REFERENCE, (whole, inner: string) => {
        const name = this.trimsNames ? inner.trim() : inner;
        return isKnown(name) ? this.value(name, lookup, open) : whole;
      });
    const isDefined = (name: string): boolean => lookup(name) !== undefined;
    // A name may be made of variables, as in `{{url-{{stage}}}}`.
    const named = text.replace(/\{\{[^{}\n]*(?:\{\{[^{}\n]+\}\}[^{}\n]*)+\}\}/g, (nested) => {
      return `{{${replace(nested.slice(2, -2), isDefined)}}}`;
    });
    return replace(named, (name) => NAME.test(name) || isDefined(name));
  }
}
