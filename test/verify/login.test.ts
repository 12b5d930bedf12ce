import { expect } from 'chai';
import {
  allPassed,
  api,
  BEARER,
  closeServersAfterEach,
  type Handler,
  takes,
  trial,
} from './support';

const SIGN_IN = takes({ user: 'ada', password: 'guess' }, { operationId: 'signIn' });
const READS = { 'GET /a': {}, 'GET /b': {}, 'GET /c': {}, 'GET /d': {} };
const LOGIN = {
  changes: 'none',
  env: { PATH: process.env.PATH, PASSWORD: 'open-sesame' },
  operations: { signIn: { fromEnv: { 'body.password': 'PASSWORD' } } },
  verify: { login: 'signIn/data/token', concurrency: 1 },
};

/** Each token is good for `uses` requests. */
function tokens(uses = Infinity): Handler {
  let issued = 0;
  let left = 0;
  return ({ path, json, headers }) => {
    if (path === '/login') {
      if (json.password !== 'open-sesame') return [401, { message: `${json.password} is wrong` }];
      left = uses;
      return [200, { data: { token: `issued-token-${++issued}` } }];
    }
    return headers.authorization === `Bearer issued-token-${issued}` && left-- > 0
      ? [200, {}]
      : [401];
  };
}

const failure = (promise) =>
  promise.then(
    () => 'no failure',
    ({ message }) => message,
  );

describe('verify: logging in', () => {
  closeServersAfterEach();
  const doc = api({ 'POST /login': SIGN_IN, ...READS }, BEARER);

  it('logs in once, also under --changes none, and masks the token', async () => {
    const { summary, lines, calls, har } = await trial(doc, tokens(), { ...LOGIN, har: true });
    expect(summary).to.deep.equal(allPassed(5));
    expect(lines().filter((line) => line === 'POST /login')).to.have.length(1);
    expect(calls[0].headers).to.not.have.property('authorization');
    expect(JSON.stringify(har)).to.not.match(/issued-token|open-sesame/);
  });

  for (const targets of [[], ['node_fetch']]) {
    it(`logs in again when the token expires ${targets.length ? 'under a snippet' : ''}`, async () => {
      const { results, lines } = await trial(doc, tokens(2), { ...LOGIN, targets });
      expect(results.slice(1).map(({ status }) => status)).to.deep.equal([200, 200, 200, 200]);
      expect(lines().filter((line) => line === 'POST /login')).to.have.length(2 + targets.length);
    });
  }

  it('does not log in for each request that refuses a fresh token', async () => {
    const { lines } = await trial(doc, tokens(0), LOGIN);
    expect(lines().filter((line) => line === 'POST /login').length).to.be.below(3);
  });

  describe('on a server with no accounts', () => {
    const account = { email: 'ada@example.com', password: 'Open-sesame-1' };
    const doc = api(
      {
        'POST /login': takes(account, { operationId: 'signIn', security: [] }),
        'POST /signup': takes(account),
        'GET /a': {},
      },
      BEARER,
    );
    const options = { changes: 'all', env: {}, verify: { login: 'signIn/token' } };
    const accounts = (isOpen = true): Handler => {
      let exists = false;
      return ({ path, headers }) => {
        if (path !== '/signup') return exists ? [200, { token: 'issued-token' }] : [401];
        if (headers.authorization) return [403, { message: 'The token is empty' }];
        if (exists || !isOpen) return [403, { message: 'Sign-ups are closed' }];
        exists = true;
        return [201, {}];
      };
    };

    it('signs up once, and then logs in', async () => {
      const { summary, lines } = await trial(doc, accounts(), options);
      expect(summary).to.deep.equal(allPassed(3));
      expect(lines().slice(0, 3)).to.deep.equal(['POST /login', 'POST /signup', 'POST /login']);
    });

    it('signs up though the filters leave that out, but not if the config skips it', async () => {
      const filter = ({ path }) => path === '/a';
      const { summary } = await trial(doc, accounts(), { ...options, filter });
      expect(summary).to.deep.equal(allPassed(1));
      const verify = { ...options.verify, operations: { 'POST /signup': { skip: true } } };
      expect(await failure(trial(doc, accounts(), { ...options, verify }))).to.match(/failed: 401/);
    });

    it('says why the sign-up failed', async () => {
      expect(await failure(trial(doc, accounts(false), options))).to.include(
        'The sign-up at POST /signup failed too: 403 Sign-ups are closed',
      );
    });

    it('opens no account that it could not remove', async () => {
      expect(await failure(trial(doc, accounts(), { ...options, changes: 'own' }))).to.include(
        'or use --changes all on a throw-away server',
      );
    });
  });

  for (const changes of ['none', 'own']) {
    it(`runs the login's own snippet under ${changes}`, async () => {
      const options = { ...LOGIN, changes, targets: ['shell_curl'] };
      const { result, calls } = await trial(doc, tokens(), options);
      expect(result('POST /login')).to.include({ outcome: 'passed', target: 'shell_curl' });
      expect(calls.at(-1).line).to.equal('POST /login');
      expect(calls.at(-1).headers['user-agent']).to.match(/^curl/);
    });
  }

  it('says why a login failed, without the password', async () => {
    expect(
      await failure(trial(doc, tokens(), { ...LOGIN, env: { PASSWORD: 'not-this-one' } })),
    ).to.equal('The login at POST /login failed: 401 YOUR_PASSWORD is wrong');
    expect(
      await failure(trial(doc, tokens(), { ...LOGIN, verify: { login: 'signIn/token' } })),
    ).to.include('has no "token". It has data.');
    expect(
      await failure(trial(doc, tokens(), { ...LOGIN, verify: { login: 'signOn/token' } })),
    ).to.include('signIn');
    expect(await failure(trial(doc, tokens(), { ...LOGIN, env: {} }))).to.include('Set PASSWORD');
  });

  const session: Handler = ({ path, headers }) => {
    if (path === '/login')
      return [
        200,
        {},
        { 'Set-Cookie': ['sid=abc123; Path=/; Secure', 'far=1; Path=/other', 'old=1; Max-Age=0'] },
      ];
    return headers.cookie === 'sid=abc123' ? [200] : [401];
  };

  it('keeps the cookies that a sample gets', async () => {
    const { summary } = await trial(api({ 'GET /login': {}, 'GET /a': {} }), session, {
      verify: { concurrency: 1 },
    });
    expect(summary).to.deep.equal(allPassed(2));
  });

  it('fills a cookie credential from the login', async () => {
    const components = {
      securitySchemes: { token: { type: 'apiKey', in: 'cookie', name: 'sid' } },
    };
    const { summary } = await trial({ ...doc, components }, session, {
      ...LOGIN,
      verify: { login: 'signIn' },
    });
    expect(summary).to.deep.equal(allPassed(5));
  });

  it("adds no cookie to a request with the user's own token", async () => {
    const { call } = await trial(doc, session, { env: { API_TOKEN: 'abcdef' } });
    expect(call('GET /a').headers).to.not.have.property('cookie');
  });

  function oauth(flow: string, tokenUrl: string) {
    const token = { type: 'oauth2', flows: { [flow]: { tokenUrl, scopes: {} } } };
    return api(
      { 'GET /a': {} },
      { security: [{ token: ['read'] }], components: { securitySchemes: { token } } },
    );
  }
  const CLIENT = { env: { CLIENT_ID: 'shop', CLIENT_SECRET: 'very-secret' } };
  const issuer: Handler = ({ method, headers, bytes }) => {
    if (method === 'GET') return headers.authorization === 'Bearer t0ken' ? [200] : [401];
    return /secret|password/.test(`${bytes}`) ? [200, { access_token: 't0ken' }] : [401];
  };

  it("fetches a token from the document's host, as --server stands for it", async () => {
    const { summary, calls } = await trial(
      oauth('clientCredentials', 'https://api.example.invalid/oauth/token'),
      issuer,
      CLIENT,
    );
    expect(summary).to.deep.equal(allPassed(1));
    expect(calls[0].line).to.equal('POST /oauth/token');
    expect(calls[0].headers.authorization).to.equal(`Basic ${btoa('shop:very-secret')}`);
    expect(`${calls[1].bytes}`).to.equal(
      'grant_type=client_credentials&scope=read&client_id=shop&client_secret=very-secret',
    );
  });

  it('uses the password flow without a client', async () => {
    const { summary, calls } = await trial(oauth('password', 'token'), issuer, {
      env: { API_USERNAME: 'ada', API_PASSWORD: 'a&b' },
    });
    expect(summary).to.deep.equal(allPassed(1));
    expect(`${calls[0].bytes}`).to.equal(
      'grant_type=password&username=ada&password=a%26b&scope=read',
    );
  });

  it('calls no token URL on a host that --server does not name', async () => {
    const doc = oauth('clientCredentials', 'https://auth.example.invalid/token');
    expect(await failure(trial(doc, issuer, CLIENT))).to.include('which --server does not name');
    expect(await failure(trial(doc, issuer, { env: {} }))).to.include(
      'With CLIENT_ID and CLIENT_SECRET',
    );
  });
});
