export interface HarPair {
  name: string;
  value: string;
}

export interface HarParam {
  name: string;
  value?: string;
  fileName?: string;
  contentType?: string;
}

export interface HarPostData {
  mimeType: string;
  text?: string | null;
  params?: HarParam[];
  /** The body is this file's bytes. */
  _fileName?: string;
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
}

export interface HarContent {
  size?: number;
  mimeType?: string;
  text?: string;
  encoding?: string;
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
}

export interface HarLog {
  log: {
    version?: string;
    creator?: { name: string; version: string };
    entries: HarEntry[];
  };
}
