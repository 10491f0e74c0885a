/* Great Britain's buses, which come by region from the Bus Open Data Service, with stand letters from NaPTAN. */
import type { Bounds } from '../../city/geometry.ts';
import { covers, type Extract, gridOver } from './extracts.ts';

const BUSES = 'https://data.bus-data.dft.gov.uk/timetable/download/gtfs-file';
const STOPS = 'https://naptan.api.dft.gov.uk/v1/access-nodes?';
const TRAM_STOPS = '940';
/** A region's feed has every service that enters it, so one that only clips the box adds little for its size. */
const LEAST_SHARE = 0.1;

export const CODE_POINT_OPEN =
  'https://api.os.uk/downloads/v1/products/CodePointOpen/downloads?area=GB&format=CSV&redirect';
export const BRITISH_CREDIT =
  'Buses and stops: Bus Open Data Service and NaPTAN. Contains public sector information licensed under the Open Government Licence v3.0';

/** Each region's extracts, with the NaPTAN areas that they hold. */
const REGIONS: Record<string, string> = {
  east_anglia: 'cambridgeshire:050,059 norfolk:290 suffolk:390',
  east_midlands:
    'derbyshire:100,109 leicestershire:260,269 lincolnshire:270,227,228 northamptonshire:300 nottinghamshire:330,339 rutland:268',
  london: 'greater-london:490',
  north_east: 'durham:130,075,076,077 northumberland:310 tyne-and-wear:410',
  north_west: 'cheshire:060,061,068,069 cumbria:090 greater-manchester:180 lancashire:250,258,259 merseyside:280',
  scotland: 'scotland',
  south_east:
    'bedfordshire:020,021,029 berkshire:030,035,036,037,038,039 buckinghamshire:040,049 east-sussex:140,149 essex:150,158,159 hampshire:190,198,199 hertfordshire:210 isle-of-wight:230 kent:240,249 oxfordshire:340 surrey:400 west-sussex:440',
  south_west:
    'bristol:010 cornwall:080 devon:110,118,119 dorset:120,128,129 gloucestershire:160,017 somerset:360,018,019 wiltshire:460,468',
  wales: 'wales',
  west_midlands:
    'herefordshire:209 shropshire:350,359 staffordshire:380,389 warwickshire:420 west-midlands:430 worcestershire:200',
  yorkshire: 'east-yorkshire-with-hull:220,229 north-yorkshire:320,329,078,079 south-yorkshire:370 west-yorkshire:450',
};

const COUNTIES = new Map(
  Object.entries(REGIONS).flatMap(([region, counties]) =>
    counties.split(' ').map((county) => {
      const [id, areas] = county.split(':');
      return [id, { region, areas: areas as string | undefined }] as const;
    }),
  ),
);

export const isNationalFile = (url: string): boolean => url.startsWith(`${BUSES}/all`);

interface BritishSources {
  regions: { name: string; url: string }[];
  /** The choices for one table. */
  stops: string[];
}

/** Undefined for a box that is not in Great Britain. */
export function britishSources(all: readonly Extract[], box: Bounds): BritishSources | undefined {
  const counties = all.filter(({ id }) => COUNTIES.has(id));
  const inside = gridOver(box).flatMap((point) =>
    counties.filter((county) => covers(county, point)).map(({ id }) => COUNTIES.get(id)!),
  );
  if (inside.length === 0) return undefined;
  const shareOf = (name: string): number => inside.filter(({ region }) => region === name).length / inside.length;
  const regions = Object.keys(REGIONS)
    .filter((region) => shareOf(region) >= LEAST_SHARE)
    .toSorted((a, b) => shareOf(b) - shareOf(a));
  const areas = [...new Set(inside.map((county) => county.areas))];
  const [some, whole] = [`${STOPS}atcoAreaCodes=${[...areas, TRAM_STOPS]}&dataFormat=csv`, `${STOPS}dataFormat=csv`];
  return {
    regions: regions.map((region) => ({
      name: region.replace(/(^|_)(.)/g, (_, gap, letter) => (gap && ' ') + letter.toUpperCase()),
      url: `${BUSES}/${region}/`,
    })),
    stops: areas.includes(undefined) ? [whole] : [some, whole],
  };
}
