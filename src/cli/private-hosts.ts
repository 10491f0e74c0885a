/* Which hosts are this computer, or on a network that the public cannot reach. */
import { lookup } from 'node:dns';
import { BlockList, isIP, type LookupFunction } from 'node:net';

const RANGES = [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.0.0.0/24',
  '192.168.0.0/16',
  '224.0.0.0/3',
  '::/96',
  '64:ff9b:1::/48',
  'fc00::/6',
];

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 4 ? 'ipv4' : 'ipv6');

const PRIVATE = new BlockList();
for (const [address, bits] of RANGES.map((range) => range.split('/'))) {
  PRIVATE.addSubnet(address, Number(bits), familyOf(address));
  // NAT64 gives each IPv4 address one in IPv6.
  if (isIP(address) === 4) PRIVATE.addSubnet(`64:ff9b::${address}`, 96 + Number(bits), 'ipv6');
}

/** The names that led only to private addresses when they were last connected to. */
const privateNames = new Set<string>();

export function isPrivate(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return isIP(host) ? PRIVATE.check(host, familyOf(host)) : /(^|\.)localhost\.?$/.test(host) || privateNames.has(host);
}

export class PrivateHostError extends Error {}

/** A name is judged by the very addresses that are connected to, as a second look-up may be given others. */
export const lookupAmong =
  (hosts: 'any' | 'public'): LookupFunction =>
  (hostname, options, done) =>
    lookup(hostname, options, (error, found, family) => {
      if (error) return done(error, found);
      const addresses = typeof found === 'string' ? [found] : found.map(({ address }) => address);
      privateNames[addresses.every(isPrivate) ? 'add' : 'delete'](hostname);
      done(hosts === 'public' && addresses.some(isPrivate) ? new PrivateHostError() : null, found, family);
    });
