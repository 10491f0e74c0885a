/* MobilityData's list of the world's feeds. */
import type { Bounds } from '../../city/geometry.ts';
import { InputError } from '../../input-error.ts';
import Papa from 'papaparse';

export interface ListedFeed {
  id: string;
  provider: string;
  /** Which of its provider's feeds it is. */
  name: string;
  /** As listed, and often wrong. */
  country: string;
  subdivision: string;
  municipality: string;
  box?: Bounds;
  status: string;
  isOfficial: boolean;
  /** With no key in it. */
  url: string;
  mirror: string;
  licence: string;
  key?: { parameter?: string; header?: string; help: string };
}

const SIDES = ['minimum_longitude', 'minimum_latitude', 'maximum_longitude', 'maximum_latitude'];
const KEY_PARAMETER = /^(api[-_]?key|app_key|key|token|access_token|acl:consumerKey|subscription-key)$/i;
const isWebAddress = (text: string): boolean => /^https?:\/\/[^@/]+(\/|$)/i.test(text) && URL.canParse(text);

function accessOf(cell: (column: string) => string): Pick<ListedFeed, 'url' | 'key'> {
  const written = cell('urls.direct_download');
  if (!isWebAddress(written)) return { url: '' };
  const url = new URL(written);
  const inAddress = [...url.searchParams.keys()].filter((name) => KEY_PARAMETER.test(name));
  for (const name of inAddress) url.searchParams.delete(name);
  const [type, help] = [cell('urls.authentication_type'), cell('urls.authentication_info')];
  const name = cell('urls.api_key_parameter_name').replace(/[^\w.:-]/g, '') || (inAddress.at(0) ?? 'key');
  const key =
    type === '2'
      ? { header: name, help }
      : type === '1' || inAddress.length > 0
        ? { parameter: name, help }
        : undefined;
  return { url: inAddress.length > 0 ? url.href : written, key };
}

/** The timetables in it. */
export function parseFeeds(csv: string, file: string): ListedFeed[] {
  const { data, meta } = Papa.parse<Record<string, string | undefined>>(csv, {
    header: true,
    skipEmptyLines: true,
    transformHeader: (header) => header.trim().toLowerCase(),
  });
  if (!['data_type', 'urls.direct_download'].every((column) => meta.fields?.includes(column)))
    throw new InputError(`${file} is not a list of feeds`, `give MobilityData's feeds_v2.csv`);
  return data.flatMap((row) => {
    const cell = (column: string): string => row[column]?.replace(/\s+/g, ' ').trim() ?? '';
    if (cell('data_type') !== 'gtfs') return [];
    const [west, south, east, north] = SIDES.map((side) => parseFloat(cell(`location.bounding_box.${side}`)));
    return {
      id: cell('id') || cell('mdb_source_id'),
      provider: cell('provider'),
      name: cell('name'),
      country: cell('location.country_code'),
      subdivision: cell('location.subdivision_name'),
      municipality: cell('location.municipality'),
      box: west <= east && south <= north ? [west, south, east, north] : undefined,
      status: cell('status').toLowerCase(),
      isOfficial: /^true$/i.test(cell('is_official')),
      mirror: isWebAddress(cell('urls.latest')) ? cell('urls.latest') : '',
      licence: cell('urls.license'),
      ...accessOf(cell),
    };
  });
}
