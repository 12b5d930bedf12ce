// Sends a step's request, without the values that are not there yet, and follows its redirect.
import type { Layout } from '../../code/layout';
import { statements } from '../../code/shapes';
import { mapRequest } from '../../request/map-request';
import { type HttpRequest, NO_BODY, type Pair } from '../../request/model';
import { prepare } from '../../request/prepare';
import {
  concatText,
  type Secret,
  secretsIn,
  type Text,
  type ValueSource,
} from '../../request/text';
import { encodeQuery, fullUrl, type UrlParts } from '../../request/url';
import { partsOf } from '../../workflow/values';
import { NoSample } from '../no-sample';
import { suitedTo } from '../render';
import { mustResend, resends } from '../shared/second-call';
import type { Client } from '../types';
import { combined, compared, hasValue, type Test } from './conditions';
import type { PlannedStep } from './plan';
import type { Expression } from './types';
import { integer, textCode, type Variable, type Writer } from './writer';

/** Each optional value doubles the code, since the request is written with and without it. */
const MOST_OPTIONAL_VALUES = 2;

export interface SenderSettings extends PlannedStep {
  readonly client: Client;
  readonly headers: string | undefined;
  /** The names of the headers in the variable `headers`, in lower case. */
  readonly commonNames: readonly string[];
  readonly isOptional: (source: ValueSource) => boolean;
}

export function asText(writer: Writer, variable: Variable): Text {
  return [writer.part(variable.name, () => writer.read(variable))];
}

export function isOtherOrigin(writer: Writer, url: Expression, own: Expression): Test {
  const [a, b] = [url, own].map(({ code }) => textCode(writer.syntax.origin(code)));
  return compared(writer, a!, '!=', b!);
}

/** Only a pair or a JSON member can be left out. Any other text stays as it is. */
function without(request: HttpRequest, isLeftOut: (text: Text) => boolean): HttpRequest {
  const { baseUrl, auth } = request;
  const rest = mapRequest(request, {
    body: (text) => text,
    text: (text) => (isLeftOut(text) ? undefined : text),
    member: (value, text) => (!text ? { value } : isLeftOut(text) ? undefined : { text }),
  });
  return { ...rest, baseUrl, auth };
}

export class Sender {
  private readonly writer: Writer;
  private readonly settings: SenderSettings;

  constructor(writer: Writer, settings: SenderSettings) {
    this.writer = writer;
    this.settings = settings;
  }

  /** `optional` is a part of the request that may have no value. */
  send(request: HttpRequest, optional?: Secret): Layout {
    const isOptional = ({ from }: Secret): boolean =>
      !!from && (from === optional?.from || this.settings.isOptional(from));
    return statements(
      this.withOptionalQuery(request, isOptional),
      this.settings.followsRedirect && this.followRedirect(request),
    );
  }

  private isAbsent({ from }: Secret): Test {
    return hasValue(this.writer, this.writer.resolve(from!), null);
  }

  private withOptionalQuery(request: HttpRequest, isOptional: (part: Secret) => boolean): Layout {
    const { writer } = this;
    const optional = request.query.filter(({ value }) => secretsIn(value).some(isOptional));
    if (optional.length === 0) return this.inBranches(request, isOptional);
    const [only] = optional[0]!.value;
    const value =
      optional.length === 1 &&
      optional[0]!.value.length === 1 &&
      writer.resolve((only as Secret).from!);
    if (
      writer.client.omitsNull &&
      value &&
      value.type === 'json' &&
      value.holds &&
      prepare(request).params.length > 0
    ) {
      const bare = [writer.part('value', () => textCode(value.code))];
      const query = request.query.map((pair) =>
        pair === optional[0] ? { ...pair, value: bare } : pair,
      );
      return this.inBranches({ ...request, query }, isOptional);
    }
    const url = writer.commonVariable('request_url', 'text');
    const fixed = request.query.filter((pair) => !optional.includes(pair));
    const start = concatText(
      fullUrl(request.baseUrl, fixed),
      fixed.length === 0 && optional.length > 1 ? '?' : '',
    );
    const separator = fixed.length === 0 && optional.length === 1 ? '?' : '&';
    return statements(
      writer.set(url, writer.text(start)),
      ...optional.map((pair) => {
        const absent = secretsIn(pair.value)
          .filter(isOptional)
          .map((part) => this.isAbsent(part));
        return writer.if(combined(writer, 'any', absent)(true), () =>
          writer.set(
            url,
            writer.text(concatText(asText(writer, url), separator, encodeQuery([pair]))),
          ),
        );
      }),
      this.inBranches({ ...request, baseUrl: asText(writer, url), query: [] }, isOptional),
    );
  }

  /** Few languages can leave a member out of a literal, so the request is written for each case. */
  private inBranches(request: HttpRequest, isOptional: (part: Secret) => boolean): Layout {
    const parts = partsOf(request).filter(isOptional);
    const [first] = parts;
    if (!first) return this.once(request);
    const isFirst = (part: Secret): boolean => part.env === first.env && isOptional(part);
    const rest = without(request, (text) => secretsIn(text).some(isFirst));
    if (
      partsOf(rest).some(isFirst) ||
      new Set(parts.map(({ env }) => env)).size > MOST_OPTIONAL_VALUES
    ) {
      throw new NoSample('it needs a value that no earlier step gives.');
    }
    const others = (part: Secret): boolean => isOptional(part) && !isFirst(part);
    return this.writer.if(
      this.isAbsent(first)(),
      () => this.inBranches(rest, others),
      () => this.inBranches(request, others),
    );
  }

  private once(request: HttpRequest, isBare = false): Layout {
    const { writer } = this;
    const { client, prepared: original, commonNames, headers, saveAs } = this.settings;
    const { singleLine } = writer.syntax;
    const inHeader = (pair: Pair): Pair => {
      if (!singleLine || typeof pair.value === 'string') return pair;
      const value = pair.value.map((part) => {
        if (typeof part === 'string' || !part.from || !('path' in part.from && 'step' in part.from))
          return part;
        return writer.part(part.env, () =>
          textCode(singleLine(writer.toText(writer.resolve(part.from!)).code)),
        );
      });
      return { ...pair, value };
    };
    const prepared = suitedTo(
      client,
      prepare({
        ...request,
        headers: request.headers.map(inHeader),
        cookies: request.cookies.map(inHeader),
      }),
    );
    const own = prepared.headers.filter(
      ({ name }) => isBare || !commonNames.includes(name.toLowerCase()),
    );
    // With the URL in a variable, only the original knows these.
    const address: Partial<UrlParts> = isBare
      ? {}
      : {
          scheme: original.scheme,
          hostname: original.hostname,
          hasVariableOrigin: original.hasVariableOrigin,
        };
    if (headers) writer.variables.use(headers);
    writer.takesParsedValues = writer.syntax.hasJsonLiterals && prepared.body.kind === 'json';
    return writer.client.send(
      { ...prepared, ...address, headers: own },
      { headers: isBare ? undefined : headers, saveAs },
    );
  }

  /** Libraries differ in the credentials that they pass on, so the program follows by itself. */
  private followRedirect(request: HttpRequest): Layout {
    const { writer } = this;
    const { syntax, client } = writer;
    const original = prepare(this.settings.step.request);
    const status = integer(client.status());
    const isRedirect = combined(writer, 'all', [
      compared(writer, status, '>=', integer(300)),
      compared(writer, status, '<', integer(400)),
    ]);
    const target = writer.commonVariable('location', 'text');
    const baseUrl = asText(writer, target);
    const { needsUserAgent } = request;
    const bare = (): Layout =>
      this.once(
        {
          method: 'GET',
          baseUrl,
          query: [],
          headers: [],
          cookies: [],
          body: NO_BODY,
          needsUserAgent,
        },
        true,
      );
    // A GET in place of a change would look like its success.
    const elsewhere = mustResend(original)
      ? () => syntax.fail(['Redirected to another host: ', writer.read(target)])
      : bare;
    return writer.if(isRedirect(), () => {
      const own = writer.text(request.baseUrl);
      return statements(
        writer.set(target, syntax.resolveUrl(own.code, client.header('Location'))),
        resends(original)
          ? writer.if(isOtherOrigin(writer, writer.read(target), own)(), elsewhere, () =>
              this.once({ ...request, baseUrl, query: [] }),
            )
          : bare(),
      );
    });
  }
}
