/* Asking a server for one address, and saying in plain words why that failed. */
import { STATUS_CODES } from 'node:http';
import { EnvHttpProxyAgent, fetch, type Response } from 'undici';
import { once } from '../once.ts';
import { isPrivate, lookupAmong, PrivateHostError } from './private-hosts.ts';

/** What a server wants before it answers, and where in the request. */
export interface Key {
  value: string;
  parameter?: string;
  header?: string;
}

export interface Address {
  url: string;
  key?: Key;
  /** For messages. */
  name: string;
  /** It is asked unattended, so its redirects are held to more. */
  isLive?: boolean;
}

/** What lets a server say that a file has not changed. */
export interface Validators {
  etag?: string;
  modified?: string;
}

const LONGEST_PAUSE_SECONDS = 300;
const MOST_REDIRECTS = 20;
const KEY_PARAMETER = /key|token|secret|password|signature|^(k|auth|sig|code|app_?id)$/i;
const TO_PRIVATE = 'it redirects from a public server to a private address';

/** It reads `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY`. Plain requests are not tunnelled, as few proxies allow that. */
const agentFor = (hosts: 'any' | 'public'): EnvHttpProxyAgent =>
  new EnvHttpProxyAgent({ proxyTunnel: false, connect: { lookup: lookupAmong(hosts) } });
const agents = once(() => ({ any: agentFor('any'), public: agentFor('public') }));

/** The message completes "it could not be downloaded, as …". */
export class Failure extends Error {
  constructor(
    message: string,
    readonly mayPass: boolean,
    readonly askedPauseSeconds = 0,
    /** What the server answered, if it did. */
    readonly status?: number,
  ) {
    super(message);
  }
}

function refusal({ status, headers }: Response): Failure {
  const answer = `the server answered ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const mayPass = status >= 500 || status === 408 || status === 429;
  const asked = Math.min(Number(headers.get('retry-after')) || 0, LONGEST_PAUSE_SECONDS);
  return new Failure(
    status === 401 || status === 403 ? `${answer}, and may want you to sign in` : answer,
    mayPass,
    asked,
    status,
  );
}

export function networkFailure(error: unknown): Failure {
  if ((error as Error).cause instanceof PrivateHostError) return new Failure(TO_PRIVATE, false);
  const { code = '', message = '', cause } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
  const refused = /Proxy response \((\d+)\)|Proxy Authentication Required \((407)\)/.exec(
    `${message} ${(cause as Error | undefined)?.message}`,
  );
  if (refused) return new Failure(`the proxy answered ${refused[1] ?? refused[2]}`, false);
  if (/CERT|TLS|SSL/.test(code)) return new Failure(`the connection is not secure (${code})`, false);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return new Failure('the server cannot be found', true);
  return new Failure(code === 'ECONNREFUSED' ? 'the server refused the connection' : 'the connection broke', true);
}

/** Why a redirect may not be followed. `isFromPublic` says that a public server has had a say in where it goes. */
export function redirectFault({ url, key, isLive }: Address, to: URL, isFromPublic: boolean): string | undefined {
  const { origin, searchParams } = new URL(url);
  if (isFromPublic && isPrivate(to.hostname)) return TO_PRIVATE;
  if (!isLive || to.origin === origin) return undefined;
  const elsewhere = `it redirects to another server (${to.host})`;
  if (key || [...searchParams.keys()].some((name) => KEY_PARAMETER.test(name)))
    return `${elsewhere}, which its key is not for`;
  return to.protocol === 'https:' ? undefined : `${elsewhere} without HTTPS`;
}

/** Redirects are followed here, so that a key goes only to the server that it is for. */
async function following(address: Address, headers: Record<string, string>, signal: AbortSignal): Promise<Response> {
  const { url, key } = address;
  let next = new URL(url);
  let isFromPublic = false;
  const { origin } = next;
  if (key?.parameter) next.searchParams.set(key.parameter, key.value);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const own = key?.header && next.origin === origin ? { [key.header]: key.value } : {};
    const response = await fetch(next, {
      headers: { ...headers, ...own },
      signal,
      redirect: 'manual',
      dispatcher: agents()[isFromPublic ? 'public' : 'any'],
    });
    const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel();
    if (!URL.canParse(location, next.href) || !/^https?:$/.test(new URL(location, next).protocol))
      throw new Failure('it redirects to something that is not a web address', false);
    isFromPublic ||= !isPrivate(next.hostname);
    next = new URL(location, next);
    const fault = redirectFault(address, next, isFromPublic);
    if (fault) throw new Failure(fault, false);
  }
  throw new Failure('it redirects without end', false);
}

/** Throws a `Failure` for any answer but the file, or that it has not changed. */
export async function request(
  address: Address,
  { etag, modified }: Validators,
  signal: AbortSignal,
): Promise<Response | 'unchanged'> {
  const headers = {
    'User-Agent': 'Wayleaf',
    ...(etag && { 'If-None-Match': etag }),
    ...(modified && { 'If-Modified-Since': modified }),
  };
  const response = await following(address, headers, signal);
  if (response.status === 304 && (etag || modified)) return 'unchanged';
  if (response.status !== 200) throw refusal(response);
  return response;
}

export const validatorsOf = ({ headers }: Response): Validators => ({
  etag: headers.get('etag') ?? undefined,
  modified: headers.get('last-modified') ?? undefined,
});
