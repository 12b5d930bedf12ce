import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import type { TextualBody } from '../shared/text-block';
import type { Context } from '../types';

/** What Java and Kotlin spell differently. Each function imports what it uses. */
export interface Dialect {
  readonly requires: string;
  /** What comes before a constructor's name. */
  readonly create: string;
  readonly call: (name: Layout, args: readonly Optional[]) => Layout;
  readonly text: (value: Text, context: Context) => Layout;
  readonly declare: (type: string, name: string, value: Layout) => Layout;
  readonly bodyLiteral: (body: TextualBody, context: Context) => Layout;
  readonly charset: (context: Context) => string;
  readonly httpUrl: (url: Layout, context: Context) => Layout;
  readonly mediaType: (type: string, context: Context) => string;
  /** From an expression for a string. */
  readonly textBody: (content: Layout, context: Context) => Layout;
  readonly typedBody: (content: Text, type: string, context: Context) => Layout;
  readonly fileBody: (path: string, type: string | undefined, context: Context) => Layout;
  /** The builder's call that applies these removals to a request for another host. */
  readonly interceptor: (removals: readonly Layout[]) => Layout;
  /** Runs the steps, sends `request` with `client`, and shows the response. */
  readonly program: (
    request: PreparedRequest,
    steps: readonly Optional[],
    context: Context,
  ) => Layout;
}
