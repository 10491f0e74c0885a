import { Server } from 'node:http';
import { renderUnicodeCompact } from 'uqr';
import { afterEach, expect, test, vi } from 'vitest';
import { serve } from '../../src/cli/serve.ts';

const printed = vi.hoisted(() => []);
vi.mock('../../src/cli/terminal.ts', () => ({ print: (text) => printed.push(text), say: () => {} }));
vi.mock('node:os', async (original) => ({
  ...(await original()),
  networkInterfaces: () => ({
    lo: [{ address: '127.0.0.1', family: 'IPv4', internal: true }],
    wifi: [{ address: '192.0.2.7', family: 'IPv4', internal: false }],
  }),
}));
afterEach(() => vi.restoreAllMocks());

/** No socket is opened: this only notes what would have been. */
async function served(options) {
  const listen = vi.spyOn(Server.prototype, 'listen').mockImplementation(function () {
    setImmediate(() => this.emit('listening'));
    return this;
  });
  vi.spyOn(Server.prototype, 'address').mockReturnValue({ port: 4173 });
  await serve({ city: ['tests/formats/format-1.pack'], ...options });
  return { host: listen.mock.calls[0][1], text: printed.splice(0).join('\n') };
}

test('serve binds to loopback', async () => {
  expect(await served({})).toEqual({ host: '127.0.0.1', text: expect.stringMatching(/^Wayleaf is at [^\n]*$/) });
});

test('--lan opens it to the network, prints the address as a QR code, and says what plain HTTP cannot do', async () => {
  const { host, text } = await served({ lan: true });
  expect(host).toBe('0.0.0.0');
  expect(text).toContain(`http://192.0.2.7:4173/\n${renderUnicodeCompact('http://192.0.2.7:4173/', { border: 2 })}`);
  expect(text).toContain('but not install it');
});
