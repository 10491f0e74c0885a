/* Valhalla, installed for this benchmark alone, since it is large and has native code. Its tiles are kept beside it. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const PACKAGE = '@valhallajs/valhallajs';
const VALHALLA_VERSION = '3.9.2';
const HOME = resolve('node_modules/.cache/valhalla');

const run = (command, ...args) => execFileSync(command, args, { cwd: HOME, stdio: ['ignore', 'pipe', 'inherit'] });

function install() {
  mkdirSync(HOME, { recursive: true });
  writeFileSync(join(HOME, 'package.json'), JSON.stringify({ dependencies: { [PACKAGE]: VALHALLA_VERSION } }));
  run('npm', 'install', '--no-audit', '--no-fund', '--loglevel=error');
  return createRequire(join(HOME, 'package.json'))(PACKAGE);
}

/** Six decimal places, latitude first. */
function decoded(polyline) {
  const [path, at] = [[], [0, 0]];
  for (let i = 0, axis = 0; i < polyline.length; axis ^= 1) {
    let value = 0;
    for (let shift = 0, more = true; more; shift += 5) {
      const chunk = polyline.charCodeAt(i++) - 63;
      value |= (chunk & 31) << shift;
      more = chunk >= 32;
    }
    at[axis] += value & 1 ? ~(value >> 1) : value >> 1;
    if (axis === 1) path.push([at[1] / 1e6, at[0] / 1e6]);
  }
  return path;
}

export const pathOf = ({ trip }) => decoded(trip.legs[0].shape);

/** Gives a router on one extract, with Valhalla's own defaults. It answers with nothing where there is no route. */
export function valhallaOn(name, extract) {
  const { Actor } = install();
  const tileDir = join(HOME, `${name}-${VALHALLA_VERSION}`);
  const usual = JSON.parse(run('npx', 'valhalla', 'build_config', '--mjolnir-tile-dir', tileDir));
  const config = { ...usual, logging: { type: '' } };
  if (!existsSync(join(tileDir, 'done'))) {
    writeFileSync(join(HOME, 'config.json'), JSON.stringify(config));
    run('npx', 'valhalla', 'build_tiles', '-c', 'config.json', extract);
    writeFileSync(join(tileDir, 'done'), '');
  }
  const actor = new Actor(config);
  return (costing, { from, to }) =>
    actor
      .route({ costing, locations: [from, to].map(({ point: [lon, lat] }) => ({ lon, lat })) })
      .catch(() => undefined);
}
