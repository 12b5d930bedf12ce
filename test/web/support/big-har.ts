const START = Date.UTC(2025, 0, 1, 12);

const KINDS = [
  ['GET', 'api.example.com/v1/pets?species=dog&page=', 200, 'application/json'],
  ['GET', 'cdn.example.com/photos/', 200, 'image/webp'],
  ['POST', 'api.example.com/v1/orders?draft=', 201, 'application/json'],
  ['GET', 'cdn.example.com/assets/chunk-', 304, 'text/javascript'],
  ['PATCH', 'api.example.com/v1/pets/', 200, 'application/json'],
  ['GET', 'api.example.com/v1/orders/', 404, 'application/problem+json'],
  ['DELETE', 'api.example.com/v1/sessions/', 204, ''],
] as const;

const pairs = (headers: Record<string, string>) =>
  Object.entries(headers).map(([name, value]) => ({ name, value }));

function entry(index: number) {
  const [method, address, status, mimeType] = KINDS[index % KINDS.length];
  const text = JSON.stringify({ id: index, name: 'Rex', tags: ['good boy'], vaccinated: true });
  const timings = {
    connect: (index * 7) % 30,
    send: 1,
    wait: 20 + ((index * 53) % 170),
    receive: 4 + ((index * 29) % 90),
  };
  return {
    startedDateTime: new Date(START + index * 40).toISOString(),
    time: Object.values(timings).reduce((sum, part) => sum + part),
    timings,
    connection: String(100 + (index % 6)),
    request: {
      method,
      url: `https://${address}${index}`,
      headers: pairs({
        Accept: 'application/json',
        'Accept-Language': 'en-GB,en;q=0.9',
        Authorization: `Bearer token-${index}`,
        Cookie: 'session=4f1c9a',
        'User-Agent': 'petshop-app/2.4',
      }),
      ...(method.startsWith('P') && { postData: { mimeType: 'application/json', text } }),
    },
    response: {
      status,
      headers: pairs({
        'Cache-Control': 'no-store',
        'Content-Type': mimeType,
        'X-Request-Id': `r${index}`,
      }),
      content: {
        mimeType,
        ...(mimeType.endsWith('json') ? { text } : { size: (index * 7919) % 90_000 }),
      },
    },
  };
}

/** A log of any length, the same each time. */
export function bigHar(count: number) {
  return {
    log: { version: '1.2', entries: Array.from({ length: count }, (_, index) => entry(index)) },
  };
}
