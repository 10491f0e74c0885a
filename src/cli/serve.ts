import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import sirv from 'sirv';
import { renderUnicodeCompact } from 'uqr';
import { liveFileOf } from '../city/live.ts';
import { InputError } from '../input-error.ts';
import { cityFiles, loadCities } from './city-files.ts';
import { built } from './disk.ts';
import type { RelayOptions } from './live/relay.ts';
import { print, say } from './terminal.ts';

interface ServeOptions extends RelayOptions {
  live?: string[];
  city?: string[];
  port?: number;
  lan?: boolean;
}

const DEFAULT_PORT = 4173;
const PORTS_TO_TRY = 20;

/** A port that was asked for is kept to. Otherwise the next free one will do. */
async function listen(server: Server, host: string, asked?: number): Promise<number> {
  if (asked !== undefined && !(Number.isInteger(asked) && asked >= 0 && asked <= 65_535)) {
    throw new InputError(`${asked} is not a port`, 'give a whole number up to 65535');
  }
  for (let port = asked ?? DEFAULT_PORT; ; port++) {
    try {
      await once(server.listen(port, host), 'listening');
      return (server.address() as AddressInfo).port;
    } catch (error) {
      const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (inUse && asked === undefined && port < DEFAULT_PORT + PORTS_TO_TRY) continue;
      throw new InputError(`Port ${port} ${inUse ? 'is in use' : 'cannot be opened'}`, 'choose another with --port');
    }
  }
}

/** No request, and no fault of the disk, may stop the server. */
function filesIn(folder: string): (request: IncomingMessage, response: ServerResponse) => void {
  const send = sirv(folder, { dev: true, etag: true });
  return (request, response) => {
    // sirv misreads ranges. The app asks for none, and HTTP lets a server answer one with the whole file.
    delete request.headers.range;
    // sirv neither listens for a file's errors, nor closes it when the reader has gone.
    response.on('pipe', (file) => {
      file.on('error', () => response.destroy());
      response.on('close', () => file.destroy());
    });
    try {
      send(request, response);
    } catch {
      response.destroy();
    }
  };
}

export async function serve({ city, port: asked, lan, live = [], ...options }: ServeOptions): Promise<void> {
  const cities = await loadCities(city);
  const files = cityFiles(cities);
  const polling = live.length > 0 || options.recipe ? await import('./live/relay.ts') : undefined;
  const feeds = await polling?.feedsOf(live, options);
  const app = filesIn(built('app'));
  const server = createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    const path = request.url!.slice(1).split('?')[0];
    const bytes = files.get(path);
    // The app asks every site for live times, and most have none.
    if (!bytes && path.endsWith(liveFileOf(''))) return response.writeHead(204).end();
    if (!bytes) return app(request, response);
    const type = path.endsWith('.json') ? 'application/json' : 'application/gzip';
    response
      .writeHead(200, { 'Content-Type': type, 'Content-Length': bytes.length, 'Cache-Control': 'no-cache' })
      .end(bytes);
  });

  const port = await listen(server, lan ? '0.0.0.0' : '127.0.0.1', asked);
  server.on('error', ({ message }) => say(`A connection was lost (${message}).`));
  print(`Wayleaf is at http://localhost:${port}/ (Ctrl+C stops it)`);
  if (lan) printAddresses(port);
  if (!polling) return;
  for (const problem of cities.map(polling.whyNot)) if (problem) say(problem);
  await polling.relay(
    feeds!,
    async () => cities,
    async (file, json) => files.set(file, Buffer.from(json)),
  );
}

function printAddresses(port: number): void {
  const addresses = Object.values(networkInterfaces())
    .flatMap((list) => list ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal);
  for (const { address } of addresses) {
    const url = `http://${address}:${port}/`;
    print(`\nOn this network: ${url}\n${renderUnicodeCompact(url, { border: 2 })}`);
  }
  print(
    addresses.length > 0
      ? 'Over plain HTTP a phone can use Wayleaf but not install it. To install, put "wayleaf site" on an HTTPS host.'
      : 'This computer is not on a network, so no other device can reach it.',
  );
}
