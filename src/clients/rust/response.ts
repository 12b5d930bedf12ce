import type { Layout } from '../../code/layout';
import { block, braces, type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { findHeader } from '../shared/pairs';
import { repeatsOnRedirect } from '../shared/redirects';
import type { Context } from '../types';
import * as rust from './syntax';

/** Keeps reqwest from sending a key header on to another host. */
export function redirectPolicy(request: PreparedRequest, context: Context): Layout {
  const policy = rust.item('reqwest::redirect::Policy', context);
  if (!repeatsOnRedirect(request)) return `${policy}::none()`;
  const choice = [
    braces(
      'if attempt.url().origin() == attempt.previous()[0].origin()',
      'Policy::default().redirect(attempt)',
    ),
    braces(' else', 'attempt.stop()'),
  ];
  return block('Policy::custom(|attempt| {', choice, '})');
}

/** A new request, so it carries no credentials. */
export function fetchLocation(request: PreparedRequest, isRead: boolean, context: Context): Layout {
  const userAgent = findHeader(request, 'user-agent');
  const fetch = rust.methods('Client::builder()', [
    '.timeout(None)',
    userAgent && rust.call('.user_agent', rust.text(userAgent, context)),
    '.build()?',
    '.get(url)',
    '.send()?',
  ]);
  return statements(
    'let is_redirect = response.status().is_redirection();',
    braces(
      'if let (true, Some(location)) = (is_redirect, response.headers().get("Location"))',
      'let url = response.url().join(location.to_str()?)?;',
      [isRead ? 'response = ' : '', fetch, ';'],
    ),
  );
}

const STATUS_AND_TEXT = '"{} {}", response.status(), response.text()?';

function show(context: Context): Optional {
  switch (context.output) {
    case 'nothing':
      return undefined;
    case 'status':
      return `println!(${STATUS_AND_TEXT});`;
    case 'text':
      return 'println!("{}", response.text()?);';
    case 'json':
      return statements(
        `let result: ${rust.item('serde_json::Value', context)} = response.json()?;`,
        'println!("{result:#}");',
      );
    case 'stream':
      context.use('std::io::BufRead');
      return braces(
        `for line in ${rust.item('std::io::BufReader', context)}::new(response).lines()`,
        'println!("{}", line?);',
      );
    case 'file':
      return `${rust.item('std::fs', context)}::write(${rust.string(context.saveAs!)}, response.bytes()?)?;`;
  }
}

export function showResponse(context: Context): Layout {
  return statements(
    context.checkStatus &&
      braces(
        'if !response.status().is_success()',
        `return Err(format!(${STATUS_AND_TEXT}).into());`,
      ),
    show(context),
  );
}
