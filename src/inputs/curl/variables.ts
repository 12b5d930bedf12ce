// curl's own variables: `--variable name=text`, and `{{name:function}}` in an `--expand-` flag.
import { fromBase64, toBase64, utf8Bytes, utf8Text } from '../../base/bytes';
import { jsonString } from '../../base/json';
import { percentEncode } from '../../request/url';
import type { Meter } from '../shared/expansion';
import type { Markers } from '../shared/markers';

export class CurlVariables {
  private readonly values = new Map<string, string>();
  private readonly markers: Markers;
  private readonly meter: Meter;

  constructor(markers: Markers, meter: Meter) {
    this.markers = markers;
    this.meter = meter;
  }

  /** `name=text`, `name@file`, or `%NAME` from the environment. */
  define(definition: string): void {
    const [, imports, name, sign, rest = ''] = /^(%?)(\w+)([=@]?)([^]*)$/.exec(definition) ?? [];
    if (name === undefined) return;
    if (imports) this.values.set(name, this.markers.variable(name));
    else this.values.set(name, sign === '@' ? this.markers.file(rest) : rest);
  }

  private apply(name: string, value: string, isInPath: boolean): string | undefined {
    const { markers } = this;
    if (name === 'trim') return value.trim();
    if (name === 'json') return markers.encoded(jsonString(value).slice(1, -1), 'json');
    if (name === 'url') return markers.encoded(percentEncode(value), isInPath ? 'path' : 'query');
    if (markers.isIn(value)) return undefined;
    if (name === 'b64') return toBase64(utf8Bytes(value));
    const bytes = name === '64dec' ? fromBase64(value) : undefined;
    return bytes && utf8Text(bytes);
  }

  expand(text: string, isUrl: boolean, caveats: string[]): string {
    const queryStart = isUrl ? `${text}?`.indexOf('?') : 0;
    return text.replace(
      /\\\{\{|\{\{(\w+)([:\w]*)\}\}/g,
      (_, name?: string, functions = '', at = 0) => {
        if (name === undefined) return '{{';
        let value = this.markers.fill(name, this.meter(this.values.get(name) ?? ''));
        for (const each of (functions as string).split(':').slice(1)) {
          const result = this.apply(each, value, (at as number) < queryStart);
          if (result === undefined)
            caveats.push(`The function ${each} was not applied to {{${name}}}.`);
          value = this.meter(result ?? value);
        }
        return value;
      },
    );
  }
}
