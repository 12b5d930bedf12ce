import type { HarPair, HarPostData, HarRequest } from '../../inputs/har';

export type TargetId = string;
export type ClientId = string;
export type Extension = string | null;
/** A repeated name holds a list. */
export type ReducedHelperObject = Record<string, string | string[]>;

/** The shape that Node's `url.parse(url, true)` gives. */
export interface UriObject {
  protocol: string;
  slashes: boolean;
  auth: string | null;
  host: string;
  port: string | null;
  hostname: string;
  hash: null;
  search: string;
  query: ReducedHelperObject;
  pathname: string;
  path: string;
  href: string;
}

export interface RequestExtras {
  postData: HarPostData & { jsonObj?: unknown; paramsObj?: ReducedHelperObject; boundary?: string };
  fullUrl: string;
  uriObj: UriObject;
  queryObj: ReducedHelperObject;
  headersObj: Record<string, string>;
  cookiesObj: Record<string, string>;
  allHeaders: Record<string, string>;
}

/** What a plug-in converts. Its `url` has no query. */
export type Request = HarRequest &
  Record<'headers' | 'cookies' | 'queryString', HarPair[]> &
  RequestExtras;

export type Converter<Options = Record<string, unknown>> = {
  // A method's parameters are compared both ways, so a plug-in may declare its own options.
  convert(request: Request, options?: Options): string;
}['convert'];

export interface ClientInfo {
  key: ClientId;
  title: string;
  link?: string;
  description?: string;
}

/** Version 3's form. */
export interface Client<Options = Record<string, unknown>> {
  info: ClientInfo;
  convert: Converter<Options>;
}

/** Version 2's form. */
export type FunctionClient = Converter & { info: ClientInfo };

export interface TargetInfo {
  key: TargetId;
  title: string;
  extname: Extension;
  default: ClientId;
}

/** Version 3's form. */
export interface ObjectTarget {
  info: TargetInfo;
  clientsById: Record<ClientId, Client>;
}

/** Version 2's form: each client stands beside `info`. */
export interface FunctionTarget {
  info: TargetInfo;
  [client: ClientId]: FunctionClient | TargetInfo;
}

export interface AvailableTarget extends TargetInfo {
  clients: ClientInfo[];
}
