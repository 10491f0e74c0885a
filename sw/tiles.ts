import type { City } from '../src/city/city.ts';
import { openPack } from '../src/city/pack.ts';
import { serveTile } from '../src/map/tiles/tile-server.ts';
import { storedPack } from '../src/storage/packs.ts';

/** Only the city last asked for stays open. The browser may stop this worker at any time, and it is then opened again. */
let open: { packId: string; city: Promise<City | undefined> } | undefined;

async function cityOf(packId: string): Promise<City | undefined> {
  if (open?.packId !== packId) {
    const city = storedPack(packId).then((pack) => pack && openPack(new Uint8Array(pack)));
    open = { packId, city: city.catch(() => undefined) };
  }
  const city = await open.city;
  if (!city) open = undefined;
  return city;
}

/** No content means that the pack is not stored, and the page must paint the tile from its own copy. */
export async function tileResponse(path: string): Promise<Response> {
  const png = await serveTile(path, cityOf);
  return png ? new Response(png, { headers: { 'Content-Type': 'image/png' } }) : new Response(null, { status: 204 });
}
