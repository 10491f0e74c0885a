/* Sites under one host name, as on GitHub Pages, share all of a browser's storage. This tells them apart. */

/** The site's folder, from any of its threads: the page and the service worker are in it, and other workers in `assets`. */
export function sitePath(): string {
  if (!('location' in globalThis)) return '/';
  return new URL('DedicatedWorkerGlobalScope' in globalThis ? '..' : '.', location.href).pathname;
}

/** For a cache, a channel, a lock or a key. */
export const nameOnSite = (name: string): string => (sitePath() === '/' ? name : `${name} ${sitePath()}`);
