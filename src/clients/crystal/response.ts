import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { block } from '../ruby/syntax';
import { decodesResponse } from '../shared/encodings';
import type { Context } from '../types';
import * as cr from './syntax';

/** Crystal decodes a response by itself only when it wrote `Accept-Encoding` too. */
function gunzip(body: string, context: Context): Layout {
  context.use('compress/gzip');
  const decoded =
    context.output === 'stream' ? 'new(content)' : 'open(IO::Memory.new(content), &.gets_to_end)';
  return statements(
    `content = ${body}`,
    block(
      'if response.headers["Content-Encoding"]? == "gzip"',
      `content = Compress::Gzip::Reader.${decoded}`,
    ),
  );
}

function show(content: string, context: Context): Optional {
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `puts "#{response.status_code} #{${content}}"`;
    case 'text':
      return `puts ${content}`;
    case 'json':
      context.use('json');
      return statements(`result = JSON.parse(${content})`, 'puts result.to_pretty_json');
    case 'stream':
      return `${content}.each_line { |line| puts line }`;
    case 'file':
      // The client takes the end of the connection for the end of the body.
      return statements(
        'length = response.headers.fetch("Content-Length", "0").to_i64',
        'abort "The download broke off" if response.body.bytesize < length',
        `File.write(${cr.string(context.saveAs!)}, ${content})`,
      );
  }
}

export function showResponse(request: PreparedRequest, context: Context): Layout {
  const streams = context.output === 'stream';
  const body = streams ? 'response.body_io' : 'response.body';
  const decodes = decodesResponse(request, context);
  const content = decodes ? 'content' : body;
  const text = streams ? `${content}.gets_to_end` : content;
  return statements(
    decodes && gunzip(body, context),
    context.checkStatus && `abort "#{response.status_code} #{${text}}" unless response.success?`,
    show(content, context),
  );
}
