import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { connect as connectTls } from 'node:tls';
import { WIRE_CASES } from '../cases';
import { inParallel, type Job, type Runner } from '../runner';

/** Does what the limits' messages tell a reader to do. */
function fillIn({ code, env, folder }: Job) {
  const split = code.indexOf('\r\n\r\n');
  const variables = (text, encode = String) =>
    text.replace(/\{\{([A-Z_]+)\}\}/g, (all, name) => (name in env ? encode(env[name]) : all));
  const head = variables(
    code.slice(0, split).replace(/^.*/, (line) => variables(line, encodeURIComponent)),
  ).replace(/(?<=^Authorization: Basic ).*:.*/m, (login) => Buffer.from(login).toString('base64'));
  const inJson = (value) => JSON.stringify(value).slice(1, -1);
  const encoders = {
    'application/json': inJson,
    'application/x-www-form-urlencoded': encodeURIComponent,
  };
  const body = variables(code.slice(split + 4), encoders[/^Content-Type: (\S*)/m.exec(head)?.[1]]);
  if (/^Content-Length:/m.test(head) || body === '') return `${head}\r\n\r\n${body}`;
  const bytes = Buffer.concat(
    body
      .split(/^< (.+)/m)
      .map((piece, index) => (index % 2 ? readFileSync(join(folder, piece)) : Buffer.from(piece))),
  );
  return Buffer.concat([Buffer.from(`${head}\r\nContent-Length: ${bytes.length}\r\n\r\n`), bytes]);
}

async function send(job: Job) {
  const { tls, request } = WIRE_CASES.find(({ name }) => name === job.name);
  const address = { host: '127.0.0.1', port: Number(/^Host: .*:(\d+)/m.exec(job.code)[1]) };
  const socket = tls ? connectTls({ ...address, rejectUnauthorized: false }) : connect(address);
  socket.setTimeout(10_000, () => socket.destroy(new Error('no answer'))).write(fillIn(job));
  try {
    const answer = await buffer(socket);
    const body = answer.subarray(answer.indexOf('\r\n\r\n') + 4);
    if (request.response?.kind === 'file')
      writeFileSync(join(job.folder, request.response.saveAs), body);
    return { exitCode: 0, stdout: body.toString(), stderr: '' };
  } catch (error) {
    return { exitCode: 1, stdout: '', stderr: error.message };
  }
}

export const runners: Runner[] = [
  {
    target: 'http_http1.1',
    tool: 'Node.js',
    version: () => 'a socket',
    run: (jobs) => inParallel(jobs, send),
    note: 'The text is written to a socket, with files and variables filled in as the limits say.',
  },
];
