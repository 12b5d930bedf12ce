import type { MaskOptions } from '../../request/mask/types';

export interface HarPair {
  name: string;
  value: string;
}

export interface HarParam {
  name: string;
  value?: string;
  fileName?: string;
  contentType?: string;
  /** The part's other headers. They are read where the request has `_variables`. */
  _headers?: HarPair[];
}

export interface HarPostData {
  mimeType: string;
  text?: string | null;
  params?: HarParam[];
  /** The body is this file's bytes. */
  _fileName?: string;
}

export interface HarVariable {
  name: string;
  encoding?: 'query' | 'path' | 'json' | 'xml' | 'csv';
  /** It starts the URL, whose `http://` is there only because HAR requires a scheme. */
  isOrigin?: boolean;
  /** It stands as `${NAME}`, since `$NAME` would be taken for text, or text for it. */
  isBraced?: boolean;
}

export interface HarRequest {
  method: string;
  url: string;
  httpVersion?: string;
  headers?: HarPair[];
  queryString?: HarPair[];
  cookies?: HarPair[];
  postData?: HarPostData;
  headersSize?: number;
  bodySize?: number;
  comment?: string;
  /** The response is binary: snippets save it under this file name. */
  _saveAs?: string;
  /** The expected response is a redirect, which snippets follow. */
  _followRedirects?: boolean;
  /** Each `$NAME` of these in the request is read from the environment. */
  _variables?: HarVariable[];
  /** Each `<name>` that the reader is to replace. No valid URL holds one, so `url` has it encoded. */
  _blanks?: string[];
  /** A login that no header can hold: Digest, or one made of variables. */
  _login?: { scheme: 'basic' | 'digest'; username: string; password: string };
  _clientCertificate?: { certificatePath: string; keyPath: string };
}

export interface HarOptions extends MaskOptions {
  /** `false` keeps `= + @ : / ,` in the query as typed. */
  encodeUrl?: boolean;
}

export interface HarContent {
  size?: number;
  mimeType?: string;
  text?: string;
  encoding?: string;
  /** The body is in this file. */
  _fileName?: string;
}

export interface HarResponse {
  status?: number;
  statusText?: string;
  headers?: HarPair[];
  content?: HarContent;
  bodySize?: number;
}

export interface HarEntry {
  request: HarRequest;
  response?: HarResponse;
  startedDateTime?: string;
  time?: number;
  timings?: Partial<Record<string, number>>;
  connection?: string;
  /** A trace record's `id`. */
  _id?: string;
  _threadId?: string;
}

export interface HarLog {
  log: {
    version?: string;
    creator?: { name: string; version: string };
    pages?: unknown[];
    entries: HarEntry[];
    comment?: string;
    /** Where the files of the bodies were written: a trace's `requests_data_path`. */
    _bodyFolder?: string;
  };
}
