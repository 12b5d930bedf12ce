import type { Layout } from '../../code/layout';
import { type Optional, paragraphs, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { decodesResponse } from '../shared/encodings';
import type { Context } from '../types';
import * as go from './syntax';

/** Go decodes a response by itself only when it wrote `Accept-Encoding` too. */
function decode(context: Context): Layout {
  context.use('compress/gzip');
  return go.braces(
    'if res.Header.Get("Content-Encoding") == "gzip"',
    go.checked('reader', 'gzip.NewReader(res.Body)', context),
    'res.Body = reader',
  );
}

function checkStatus(context: Context): Layout {
  context.use('io');
  context.use('log');
  return go.braces(
    'if res.StatusCode >= 300',
    'data, _ := io.ReadAll(res.Body)',
    'log.Fatalf("%s: %s", res.Status, data)',
  );
}

/** `UseNumber` keeps the digits of a long id. */
function printJson(context: Context): Layout {
  context.use('encoding/json');
  context.use('fmt');
  return statements(
    'var result any',
    'decoder := json.NewDecoder(res.Body)',
    'decoder.UseNumber()',
    go.attempt('decoder.Decode(&result)', context),
    'pretty, _ := json.MarshalIndent(result, "", "  ")',
    'fmt.Println(string(pretty))',
  );
}

function show(context: Context): Optional {
  const { output, saveAs } = context;
  if (output === 'nothing') return undefined;
  if (context.clientOptions.printBody === false) {
    context.use('fmt');
    return 'fmt.Println(res.Status)';
  }
  if (output === 'json') return printJson(context);
  context.use('io');
  context.use(saveAs || output === 'stream' ? 'os' : 'fmt');
  if (output === 'stream') return go.attempt('io.Copy(os.Stdout, res.Body)', context, '_, err :=');
  return statements(
    go.checked('data', 'io.ReadAll(res.Body)', context),
    saveAs
      ? go.attempt(`os.WriteFile(${go.string(saveAs)}, data, 0o644)`, context)
      : `fmt.Println(${output === 'status' ? 'res.Status, ' : ''}string(data))`,
  );
}

export function showResponse(request: PreparedRequest, context: Context): Layout {
  return paragraphs(
    decodesResponse(request, context) && decode(context),
    context.checkStatus && checkStatus(context),
    show(context),
  );
}
